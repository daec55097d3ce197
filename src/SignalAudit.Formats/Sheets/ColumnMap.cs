namespace SignalAudit.Formats;

/// <summary>A row of the Columns table.</summary>
/// <param name="Sheet">The sheet or file that it is about; empty for every one.</param>
/// <param name="Header">A header or a title; empty for the whole sheet.</param>
/// <param name="Value">What a cell under that header holds, if the row is about a value.</param>
/// <param name="Means">A column, a table, a value, "property" or "ignore".</param>
/// <param name="Origin">Where the row stands.</param>
internal sealed record Meaning(string Sheet, string Header, string? Value, string Means, Origin Origin)
{
    public const string Ignore = "ignore";
    public const string Property = "property";
    public const string Blank = "(blank)";

    public bool IsIgnored => Heading.KeyOf(Means) == Ignore;
    public bool IsProperty => Heading.KeyOf(Means.Split(':')[0]) == Property;
    public bool IsSetAside => IsIgnored || IsProperty;

    /// <summary>The warningTime of "property: warningTime".</summary>
    public string? PropertyKey =>
        IsProperty && Means.Split(':', 2, StringSplitOptions.TrimEntries) is [_, { Length: > 0 } key] ? key : null;
}

/// <summary>The Columns table, in which a person says what a sheet, a header, a title or a value means.</summary>
internal sealed class ColumnMap
{
    public const string Name = "Columns";
    public const string Why = "the Columns table says so";

    private readonly Dictionary<string, List<Meaning>> byHeader = [];
    private readonly Dictionary<string, List<Meaning>> byValue = [];

    /// <summary>The row that says what a header, a title or (with no header) the sheet means.</summary>
    public static SettlingRow Row(Sheet sheet, string header, string means) =>
        SettlingRow.Columns(sheet.Title, header, means);

    /// <summary>The row that says what a value under a header means.</summary>
    public static SettlingRow Row(Header header, string value, string means) =>
        Row(header.Cell.Sheet, header.Cell.Text, $"{value} = {means}");

    /// <summary>How a column with no header is named.</summary>
    public static string Unheaded(int column) => $"column {Cell.Letters(column)}";

    /// <summary>
    /// Takes in the rows of a sheet, if it is a Columns table. Of two rows that disagree, the earlier holds.
    /// </summary>
    public bool TryRead(Sheet sheet, PlanDraft draft)
    {
        var header = sheet.Rows.Take(HeaderSearch.RowsSearched).FirstOrDefault(IsHeader);
        if (header is null)
        {
            return false;
        }

        int ColumnOf(string key) => header.Cells.Find(cell => Heading.KeyOf(cell.Text) == key)?.Column ?? 0;
        var (sheets, headers, values, means) = (
            ColumnOf("sheet"),
            ColumnOf("header"),
            ColumnOf("value"),
            ColumnOf("means")
        );
        foreach (
            var row in sheet.Rows.Where(row => row.Number > header.Number && !IsHeader(row) && !TableRows.IsRemark(row))
        )
        {
            if (row[means] is not { } said)
            {
                draft.Refuse(
                    row.Cells[0].Origin,
                    $"row {row.Number} says nothing under Means; give a column, a table, property or ignore"
                );
                continue;
            }

            var about = row[sheets]?.Text is { } named and not "*" ? named : "";
            Add(new Meaning(about, row[headers]?.Text ?? "", row[values]?.Text, said.Text, said.Origin));
        }

        draft.Ledger.Used(InputKind.Sheet, sheet.Name, sheet.Start, "the meaning of other sheets");
        return true;
    }

    /// <summary>Takes in the file that --columns names, if it names one.</summary>
    public void ReadFile(string? file, PlanDraft draft)
    {
        if (file is null)
        {
            return;
        }

        var tables = SheetFiles.Read(file, draft).Sheets.Where(sheet => TryRead(sheet, draft)).ToList();
        if (tables.Count == 0)
        {
            const string Fix = "head its columns Sheet, Header and Means";
            throw new InputException(file, null, $"the file holds no Columns table; {Fix}");
        }
    }

    /// <summary>Takes a row that was only offered as if the table held it.</summary>
    public void Add(SettlingRow guess, Origin origin) =>
        Add(new Meaning(guess.Cells[0].Text, guess.Cells[1].Text, null, guess.Cells[2].Text, origin));

    /// <summary>What a file that is no sheet is said to be.</summary>
    public Meaning? OfFile(string name) =>
        About("")
            .Find(row =>
                row.Value is null
                && (IsSame(row.Sheet, name) || IsSame(row.Sheet, Path.GetFileNameWithoutExtension(name)))
            );

    public Meaning? OfSheet(Sheet sheet) =>
        About("").Find(row => row.Value is null && row.Sheet.Length > 0 && IsAbout(row, sheet));

    /// <summary>What a title or a header means. A row that names the sheet comes before one for every sheet.</summary>
    public Meaning? Of(Sheet sheet, string text) =>
        byHeader.Count == 0 || text.Length == 0
            ? null
            : About(text)
                .Where(row => row.Value is null && IsAbout(row, sheet))
                .OrderBy(row => (row.Sheet.Length == 0, row.Header != text))
                .FirstOrDefault();

    public Meaning? OfHeader(Cell header) => Of(header.Sheet, Unheaded(header.Column)) ?? Of(header.Sheet, header.Text);

    /// <summary>What a value under a header is said to mean, if anything is said of it.</summary>
    public string? OfValue(Header header, string value)
    {
        if (byValue.Count == 0 || !byValue.TryGetValue(Figure.Fold(value), out var rows))
        {
            return null;
        }

        return rows.Find(row =>
            IsAbout(row, header.Cell.Sheet) && (row.Header is "" or "*" || IsSame(row.Header, header.Cell.Text))
        )?.Means;
    }

    private static bool IsHeader(SheetRow row) =>
        row.Cells.Take(8).Select(cell => Heading.KeyOf(cell.Text)).ToHashSet().IsSupersetOf(["header", "means"]);

    private static bool IsAbout(Meaning row, Sheet sheet) =>
        row.Sheet.Length == 0
        || IsSame(row.Sheet, sheet.Name)
        || IsSame(row.Sheet, sheet.Title)
        || IsSame(row.Sheet, sheet.OwnTitle);

    private static bool IsSame(string a, string b) => KeyOf(a) == KeyOf(b);

    // A header such as # or % has no letters to go by.
    private static string KeyOf(string text) => Heading.KeyOf(text) is { Length: > 0 } key ? key : text;

    private static void File(Dictionary<string, List<Meaning>> index, string key, Meaning row)
    {
        index.TryAdd(key, []);
        index[key].Add(row);
    }

    private List<Meaning> About(string header) => byHeader.GetValueOrDefault(KeyOf(header)) ?? [];

    private void Add(Meaning row)
    {
        if (row.Value is null && !row.IsProperty && row.Means.LastIndexOf('=') is > 0 and var at)
        {
            row = row with { Value = row.Means[..at].Trim(), Means = row.Means[(at + 1)..].Trim() };
        }

        if (row.Value is not null)
        {
            File(byValue, Figure.Fold(row.Value), row);
            return;
        }

        File(byHeader, KeyOf(row.Header), row);

        // "Psgr means passenger" may be said of a header or of a cell.
        if (row.Header.Length > 0 && !row.IsSetAside && !Tables.HasTitle(Heading.Of(row.Means)))
        {
            File(byValue, Figure.Fold(row.Header), row with { Header = "", Value = row.Header });
        }
    }
}
