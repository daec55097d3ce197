using System.Globalization;
using System.Text;
using CsvHelper;

namespace SignalAudit.Reports;

/// <summary>One flat table: for each plan its results, then its faults, its notices, its ledger and its verdict. The "record" column tells them apart.</summary>
internal static class CsvReport
{
    private static readonly Column<Line>[] Columns =
    [
        new("record", line => line.Record),
        new("file", line => line.Fault?.File ?? line.Of(line.Plan.FileOf) ?? line.Input?.File ?? line.Plan.File),
        new("plan", line => line.Plan.Plan?.Id),
        new("rule", line => line.Result?.Rule.Id),
        new("severity", line => line.Result?.Severity.Word()),
        new("outcome", line => line.Result?.Outcome.Word() ?? line.Input?.State.Word()),
        new("subject", line => line.Result?.Subject.Id),
        new("subjectKind", line => line.Result?.Subject.ElementKind),
        new("from", line => line.Result?.From?.Id),
        new("train", line => line.Result?.Finding.Train?.Id),
        new("required", line => Cell.Of(line.Result?.Required)),
        new("actual", line => Cell.Of(line.Result?.Actual)),
        new("margin", line => Cell.Of(line.Result?.Margin)),
        new("unit", line => line.Result?.Unit),
        new("message", line => line.Message),
        new("section", line => line.Of(result => string.Join(" ", CfrSections.CitedBy(result)))),
        new("path", line => line.Of(ResultText.Path)),
        new("working", line => line.Of(result => string.Join("; ", ResultText.Working(result)))),
        new("fix", line => line.Of(ResultText.Remedies) ?? RowsToAdd(line.Input)),
        new("waiver", line => line.Result?.WaivedAs),
        new("sheet", line => line.Location?.Sheet),
        new("line", line => Cell.Of(line.Location?.Line)),
        new("column", line => Cell.Of(line.Location?.Column)),
    ];

    public static void Write(Report report, Stream stream)
    {
        // Without the byte order mark, Excel reads the file in the local code page.
        using var writer = new StreamWriter(stream, new UTF8Encoding(true), 1 << 16, leaveOpen: true);
        using var csv = new CsvWriter(writer, CultureInfo.InvariantCulture);
        var own = report.Plans.SelectMany(plan => plan.Config.Columns).Distinct().Select(OwnColumn);
        Column<Line>[] columns = [.. Columns, .. own];
        Array.ForEach(columns, column => csv.WriteField(column.Heading));
        csv.NextRecord();
        foreach (var line in report.Plans.SelectMany(plan => Lines(report, plan)))
        {
            foreach (var cell in columns.Select(column => column.Value(line)))
            {
                csv.WriteField(
                    cell.Number?.ToString("0.#", CultureInfo.InvariantCulture)
                        ?? (cell.LooksLikeFormula ? "'" + cell.Text : cell.Text)
                );
            }

            csv.NextRecord();
        }
    }

    // The prefix keeps a key apart from the fixed columns, and from being taken for a formula.
    private static Column<Line> OwnColumn(string key) =>
        new($"properties.{PlainText.OneLine(key)}", line =>
            line.Result is { } result ? OwnColumns.CellOf(result, key) : ""
        );

    private static IEnumerable<Line> Lines(Report report, PlanReport plan) =>
        [
            .. report.Listed(plan).Select(result => new Line("result", plan, result.Message, result)),
            .. plan.Faults.Select(fault => new Line("fault", plan, fault.Message, Fault: fault)),
            .. plan.Notices.Select(notice => new Line("notice", plan, notice)),
            .. plan.Ledger.Select(entry => new Line("ledger", plan, entry.Description) { Input = entry }),
            new Line("verdict", plan, $"{PlanTables.VerdictWord(plan)}: {PlanTables.Summary(plan)}"),
        ];

    private static string? RowsToAdd(LedgerEntry? entry)
    {
        var tables = SettlingTable.Of(entry is null ? [] : [entry]);
        var rows = tables.SelectMany(table => table.Csv.Skip(1).Select(row => $"add to {table.Name}: {row}"));
        return tables.Count == 0 ? null : string.Join("; ", rows);
    }

    private sealed record Line(
        string Record,
        PlanReport Plan,
        string Message,
        Result? Result = null,
        Fault? Fault = null
    )
    {
        public LedgerEntry? Input { get; init; }

        public SourceLocation? Location => Result?.Location ?? Fault?.Location ?? Input?.Location;

        public string? Of(Func<Result, string> text) => Result is null ? null : text(Result);
    }
}
