namespace SignalAudit.Formats;

/// <summary>
/// Finds which table a sheet holds and where its header is, under any title and in any order of columns.
/// </summary>
internal sealed class HeaderSearch
{
    public const int RowsSearched = 40;
    private const int ShortestPhrase = 10;

    private static readonly Table[] Profile = [Tables.Speeds, Tables.Grades, Tables.Curves];

    private readonly Sheet sheet;
    private readonly Workbook book;
    private readonly List<HeaderRows> candidates;
    private readonly Table? named;
    private readonly string[] words;

    private HeaderSearch(Sheet sheet, Workbook book)
    {
        (this.sheet, this.book) = (sheet, book);
        words = Heading.Of(sheet.Title).Words;
        named = book.NamedTable(sheet) is { } table && table != Tables.Settings ? table : null;
        if (IsHinted(Tables.Conflicts))
        {
            MatrixColumns.FillCorner(sheet);
        }

        candidates = HeaderRows.In(sheet, book.Map);

        // A sheet of stations with services and dwells is those services' stops.
        named = named == Tables.Stations && Best(Tables.Stops) is { Lacks: [] } ? Tables.Stops : named;
    }

    private PlanDraft Draft => book.Draft;

    /// <summary>
    /// The tables in a sheet: usually one, but a track chart may give speeds and grades side by side.
    /// </summary>
    /// <param name="sheet">A sheet with at least one row.</param>
    /// <param name="book">The workbook, whose ledger is told of all that the sheet holds.</param>
    public static List<TableSheet> Find(Sheet sheet, Workbook book) => new HeaderSearch(sheet, book).Find();

    private List<TableSheet> Find()
    {
        var matches = Tables.All.Where(IsPossible).Select(Best).OfType<HeaderMatch>().ToList();
        var best = matches
            .Where(match =>
                match.Lacks.Count == 0 && match.Count >= LeastColumns(match) && (IsHinted(match.Table) || match.HasSign)
            )
            .OrderBy(match => match.Table.IsLater && match.Table != named)
            .ThenByDescending(match => match.Count + (IsHinted(match.Table) && !match.Table.IsLater ? 1 : 0))
            .ThenBy(match => match.Table != named && match.Table.IsLater)
            .FirstOrDefault();
        if (MayBeGrid(best) && BrakingGrid.Find(sheet, book) is { } grid)
        {
            return [grid];
        }

        return best is null ? Unrecognised(matches) : Take(best);
    }

    // A list of control points may be only their names.
    private int LeastColumns(HeaderMatch match) => match.Table == named && named == Tables.Interlockings ? 1 : 2;

    // Release 1.0 knew a sheet that bears a later table's name by its headers, so it may still be one of the first.
    private bool IsPossible(Table table)
    {
        if (named is null)
        {
            return !table.IsLater || IsHinted(table) || table.Signs.Length > 0;
        }

        var isOnlyByName = book.Map.OfSheet(sheet) is null;
        var mayBeFirst = named is { IsLater: true, IsExtra: false } || named == Tables.Conflicts;
        return table == named
            || (isOnlyByName && mayBeFirst && !table.IsLater)
            || (isOnlyByName && named == Tables.Aspects && table == Tables.Masts);
    }

    // Such as "CP Bay Control Table".
    private bool HoldsNameOf(Table table) =>
        table is { IsLater: true, FeatureKind: null }
        && table.Names.Any(name =>
            name.Length >= ShortestPhrase && string.Concat(words).Contains(name, StringComparison.Ordinal)
        );

    private bool IsHinted(Table table) =>
        table == named
        || words.Any(table.Names.Contains)
        || HoldsNameOf(table)
        || (book.ExpectsBraking && (table == Tables.Braking || table == Tables.Trains));

    private bool MayBeGrid(HeaderMatch? best)
    {
        var isUnsettled =
            best is null
            || (best.Table.IsLater && named is null)
            || (best.Table == Tables.Trains && named is null)
            || (best.Table == Tables.Braking && IsCorner(best));
        return isUnsettled
            && (
                IsHinted(Tables.Braking)
                || named == Tables.Trains
                || (best is null && named is null or { IsLater: true } && IsTitledBraking())
            );
    }

    private List<TableSheet> Take(HeaderMatch best)
    {
        List<HeaderMatch> read = [best];
        if (Profile.Contains(best.Table))
        {
            var beside = Profile
                .Where(table => table != best.Table)
                .Select(table => HeaderMatch.Of(table, sheet, best.Rows, book));
            read.AddRange(beside.Where(match => match.Lacks.Count == 0));
        }

        var above = Titles.Above(sheet, best.Rows.First, book.Map);
        if (
            best.Table == Tables.Speeds
            && above.Find(title => Remarks.NamesTemporaryLimits(title.Text)) is { } temporary
        )
        {
            Draft.Ledger.SetAside(
                InputKind.Sheet,
                sheet.Name,
                temporary.Origin,
                "temporary limits earn no braking credit"
            );
            return [];
        }

        read = [.. read.SelectMany(SpeedColumns.Split)];
        read.ForEach(match => new TableRows(match, book).Take());
        var found = read.ConvertAll(match => match.Found);
        new Titles(found, book).Enter(best.Rows.First);
        var body = found.SelectMany(table => table.Body).DistinctBy(row => row.Number);
        new ColumnAccounts(found, book).Enter(best.Rows.Headers, [.. read.SelectMany(match => match.Claimed)], body);
        return found;
    }

    private List<TableSheet> Unrecognised(List<HeaderMatch> matches)
    {
        var nearest = matches
            .Where(match => named is null ? match.Count >= 2 && IsHinted(match.Table) : match.Table == named)
            .MaxBy(match => match.Count);
        var equations = sheet.Rows.FindAll(row => row.Cells.Exists(cell => Equation.IsWritten(cell.Text)));
        if ((named ?? nearest?.Table) == Tables.Equations && equations.Count > 0)
        {
            return [LooseEquations(equations, nearest)];
        }

        foreach (var cell in equations.SelectMany(row => row.Cells).Where(cell => Equation.IsWritten(cell.Text)))
        {
            Draft.Warn(
                cell.Origin,
                $"cell {cell.Name} holds an equation, but this sheet is not read; "
                    + "if it is on the line, put it in an Equations table"
            );
        }

        if (Unmodelled.IsHarmless(sheet) && equations.Count == 0)
        {
            Draft.Ledger.SetAside(InputKind.Sheet, sheet.Name, sheet.Start, "it holds notes, and no table");
            return [];
        }

        LeaveUnread(nearest ?? Likeliest(matches.FindAll(match => !match.Table.IsLater || IsHinted(match.Table))));
        if (named is { IsLater: false } && !named.LaterNames.Contains(Heading.KeyOf(sheet.OwnTitle)))
        {
            RefuseLacking(named, nearest);
        }

        return [];
    }

    private TableSheet LooseEquations(List<SheetRow> rows, HeaderMatch? nearest)
    {
        var (loose, track) = (new TableSheet(Tables.Equations, sheet), Tables.Equations["Track"]);
        if (nearest?.Found.Headers.GetValueOrDefault(track) is { } headers)
        {
            loose.Headers[track] = headers;
        }

        loose.Rows.AddRange(rows.Select(row => new Row(loose, row)));
        foreach (
            var row in sheet
                .Rows.Except(rows)
                .Where(row => row.Cells.Count(cell => Figure.Parse(cell.Text) is not null) > 1)
        )
        {
            Draft.Ledger.Unread(
                InputKind.Row,
                Wording.Digits(row.Number),
                row.Cells[0].Origin,
                "it is no equation; write it as 7.6 back = 9.2 ahead"
            );
        }

        return loose;
    }

    private HeaderMatch? Likeliest(List<HeaderMatch> matches) =>
        matches
            .Where(match =>
                (match.Count >= 2 || IsHinted(match.Table))
                && Guesses(match).Count == match.Lacks.Count
                && (match.Lacks.Count > 0 || match.Count > 2)
            )
            .MaxBy(match => match.Count + match.Lacks.Count);

    private void LeaveUnread(HeaderMatch? match)
    {
        var isSettings = match is null && SettingsSheet.LooksLikeOne(sheet);
        var guesses = match is null ? [] : Guesses(match);
        var table = match is not null && guesses.Count == match.Lacks.Count ? match.Table : null;
        var means = isSettings ? Tables.Settings.Name : table?.Name ?? Meaning.Ignore;
        SettlingRow[] rows =
            named is not null && (table is not null || guesses.Count > 0)
                ? [.. guesses]
                : [ColumnMap.Row(sheet, "", means), .. table is null ? [] : guesses];
        Draft.Ledger.Unread(InputKind.Sheet, sheet.Name, sheet.Start, WhyUnread(match), rows);
    }

    private string WhyUnread(HeaderMatch? match)
    {
        if (match is { Lacks.Count: > 0 })
        {
            return $"it looks like the {match.Table.Name} table, but no column is headed {Titled(match.Lacks)}";
        }

        if (named is { IsLater: true, IsExtra: false })
        {
            var needed = named.Columns.Where(column => column.IsRequired).Select(column => column.Title);
            return $"the {named.Name} table needs the columns {string.Join(", ", needed)}";
        }

        return "it is no table that is known";
    }

    private List<SettlingRow> Guesses(HeaderMatch match)
    {
        List<SettlingRow> rows = [];
        List<Column> lacks = [.. match.Lacks];
        foreach (var header in match.Rows.Headers.Where(header => !match.Claimed.Contains(header.Cell.Column)))
        {
            var cells = sheet.Rows.Skip(match.Rows.Last + 1).Take(RowsSearched).Select(row => row[header.Cell.Column]);
            if (ColumnGuess.Among(lacks, header, [.. cells.OfType<Cell>()]) is { } column)
            {
                lacks.Remove(column);
                rows.Add(ColumnMap.Row(sheet, header.Cell.Text, column.Title));
            }
        }

        return rows;
    }

    private void RefuseLacking(Table table, HeaderMatch? nearest)
    {
        var lacks = nearest is { Lacks.Count: > 0 }
            ? nearest.Lacks
            : [.. table.Columns.Where(column => column.IsRequired)];
        Draft.Refuse(
            nearest?.Rows.Headers[0].Cell.Origin ?? sheet.Start,
            $"this looks like the {table.Name} table, but no column is headed {Titled(lacks)}; "
                + (lacks.Exists(column => column.Title == "At") ? "MP, km, Sta or Chainage will do for At; " : "")
                + "add the header, or say in a Columns table which one it is"
        );
    }

    private static string Titled(List<Column> columns) =>
        string.Join(" or ", columns.Select(column => PlainText.Quote(column.Title)));

    private bool IsTitledBraking()
    {
        var figures = sheet
            .Rows.Take(RowsSearched)
            .Count(row =>
                row.Cells.Count > 1 && row.Cells.TrueForAll(cell => Figure.ParseGrade(cell.Text) is not null)
            );
        return figures > 1
            && sheet.Rows[0].Cells is [var title]
            && Heading.Of(title.Text).Words.Any(Tables.Braking.Names.Contains);
    }

    // The corner of a grid may name the same things as the header of a long table.
    private bool IsCorner(HeaderMatch braking) =>
        braking.Found.Headers[Tables.Braking["Distance"]] is not [var distance]
        || (
            sheet.Rows.ElementAtOrDefault(braking.Rows.Last + 1)?[distance.Cell.Column] is { } cell
            && Tables.Knows(Heading.Of(cell.Text))
        );

    private HeaderMatch? Best(Table table) =>
        candidates
            .Select(candidate => HeaderMatch.Of(table, sheet, candidate, book))
            .Where(match => match.Count > 0)
            .OrderBy(match => match.Lacks.Count)
            .ThenByDescending(match => match.Count)
            .ThenByDescending(match => match.UnitCount)
            .ThenByDescending(match =>
                match.Rows.Last > match.Rows.First && TableRows.IsUnits(sheet.Rows[match.Rows.Last])
            )
            .FirstOrDefault();
}
