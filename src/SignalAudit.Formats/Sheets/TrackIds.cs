namespace SignalAudit.Formats;

/// <summary>The ids of the lines, and the ways in which a cell may name them.</summary>
internal sealed class TrackIds
{
    private const string Unnamed = "main";

    private readonly CellReader cells;
    private readonly HashSet<string> known;

    public TrackIds(Workbook book, List<Row> stated, CellReader cells)
    {
        this.cells = cells;
        All = stated.Count > 0 ? [.. stated.Select(row => cells.Text(row["Track"]) ?? "")] : Implied(book);
        known = [.. All];
    }

    /// <summary>In the order of the Tracks table, if there is one.</summary>
    public List<string> All { get; }

    public bool Has(string id) => known.Contains(id);

    /// <summary>The id that a cell names, in any letter case; refused if there is none.</summary>
    public string? One(Field field, string id) => Like(id) ?? Unknown(field, id);

    /// <summary>The ids that a cell names: one, several or all. No cell means all.</summary>
    public List<string> In(Field? field, bool refuse = true)
    {
        if (field is null || cells.Text(field) is not { } text)
        {
            return field is null ? All : [];
        }

        var listed =
            Like(text) is { } one ? [one]
            : CellWords.Among(text, "both") is not null ? All
            : text.Replace(" and ", ",", StringComparison.OrdinalIgnoreCase)
                .Split([',', ';', '&', '/'], StringSplitOptions.TrimEntries)
                .Select(Like)
                .ToList()!;
        if (listed.Contains(null!) && refuse)
        {
            Unknown(field, text);
        }

        return listed.Contains(null!) ? [] : [.. listed.Distinct()];
    }

    private List<string> Implied(Workbook book)
    {
        List<string> Of(params Table[] tables) =>
            [
                .. tables
                    .SelectMany(book.Rows)
                    .Select(row => cells.Text(row["Track"]))
                    .OfType<string>()
                    .Distinct(StringComparer.OrdinalIgnoreCase),
            ];
        return Of(Tables.Signals) is { Count: > 0 } named ? named
            : Of(Tables.Speeds, Tables.Grades).FindAll(id => CellWords.Among(id, "both") is null)
                is { Count: > 0 } others
                ? others
            : [Unnamed];
    }

    private string? Like(string id) =>
        known.Contains(id) ? id
        : All.Count < 1000 && All.FindAll(other => other.Equals(id, StringComparison.OrdinalIgnoreCase)) is [var only]
            ? only
        : null;

    private string? Unknown(Field field, string id) =>
        cells
            .Refuse(
                field,
                $"is no track of the Tracks table, or of the signals where there is none{(All.Count < 1000 ? Spelling.Hint(id, All) : "")}",
                (field.Owner, id)
            )
            .AsText();
}
