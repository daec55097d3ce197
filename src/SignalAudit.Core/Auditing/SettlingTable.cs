namespace SignalAudit;

/// <summary>The rows to add to one table, each once, that would settle what is unread or in doubt.</summary>
/// <param name="Name">Columns, or Plan.</param>
/// <param name="Headers">Those that any of the rows fills.</param>
/// <param name="Rows">Each has a cell for every header.</param>
internal sealed record SettlingTable(string Name, IReadOnlyList<string> Headers, IReadOnlyList<string[]> Rows)
{
    public string Advice =>
        $"To settle what is unread or in doubt, add these rows to the {Name} table. They are guesses, so check each:";

    /// <summary>The header and the rows as CSV, ready to paste.</summary>
    public IEnumerable<string> Csv => Rows.Prepend([.. Headers]).Select(row => string.Join(',', row.Select(Field)));

    public IEnumerable<string> Lines => Csv.Prepend(Advice);

    /// <summary>For all that is open and not waived.</summary>
    public static IReadOnlyList<SettlingTable> Of(PlanReport report)
    {
        var waived = report.Results.Where(result => result.Waiver is not null).Select(result => result.Subject);
        return Of(report.Ledger.Except(waived.OfType<LedgerEntry>()));
    }

    public static IReadOnlyList<SettlingTable> Of(IEnumerable<LedgerEntry> ledger) =>
        [
            .. ledger
                .Where(entry => entry.IsOpen)
                .SelectMany(entry => entry.Settling)
                .GroupBy(row => row.Table)
                .Select(Of),
        ];

    private static SettlingTable Of(IGrouping<string, SettlingRow> rows)
    {
        List<string> headers = [.. rows.SelectMany(row => row.Cells).Select(cell => cell.Header).Distinct()];
        string[] CellsOf(SettlingRow row) =>
            [.. headers.Select(header => row.Cells.FirstOrDefault(cell => cell.Header == header).Text ?? "")];
        return new(rows.Key, headers, [.. rows.Select(CellsOf).DistinctBy(cells => string.Join('\0', cells))]);
    }

    // A header that wraps in its cell is the same header on one line.
    private static string Field(string cell)
    {
        var text = PlainText.OneLine(cell.ReplaceLineEndings(" "));
        var needsQuotes = text.AsSpan().ContainsAny(",;\"") || text != text.Trim();
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
