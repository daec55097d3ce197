using System.Text.RegularExpressions;
using ClosedXML.Excel;
using SignalAudit.Reports;
using SignalAudit.Testing;

namespace SignalAudit.Office.Tests;

/// <summary>The workbook's formulas, as LibreOffice works them out, against the audit's own figures.</summary>
public class RecalculationTests
{
    private const string Staged = """
        'model': 'staged', 'overspeed': 3, 'rate': 1.6, 'marginPercent': 10, 'overhang': 12, 'stages': [
          {'name': '=1+1', 'time': 3, 'acceleration': 1.2}, {'name': 'coast', 'time': 2},
          {'name': 'build-up', 'time': 25, 'rate': 1.3}, {'name': 'slip', 'time': 2, 'acceleration': 0.2}]
        """;

    private const string ByGrade = """
        'model': 'table', 'delay': 9, 'points': [
          {'speed': 25, 'distance': 2600, 'grade': -2}, {'speed': 60, 'distance': 9900, 'grade': -2},
          {'speed': 20, 'distance': 1100}, {'speed': 45, 'distance': 3900}, {'speed': 60, 'distance': 6400},
          {'speed': 60, 'distance': 6000, 'grade': 0.3}]
        """;

    private static readonly string[] Methods = ["dutton", "aar", "co", "prr", "atsf", "cnw"];

    [Fact]
    public void Every_sum_comes_to_the_figure_of_the_audit()
    {
        var samples = Directory.GetFiles(Repository.PathOf("samples"), "*.plan.json").Order().Select(File.ReadAllText);
        var lines = Methods.Select(method => Line().Standard($"'locking': '{method}'"));
        Sketch[] others =
        [
            Line().With("'units': 'metric'"),
            Line().With("'cab': {'delay': 6}"),
            Line().Standard("'cabSignals': true"),
        ];
        var audits = samples
            .Concat(lines.Concat(others).Select(sketch => sketch.Json))
            .Select(json => Audits.Run(json));
        var report = ReportOf([.. audits]);

        using var book = LibreOffice.Recalculate(Workbook(report));

        AssertSameFigures(report, book);
        var steps = book.Worksheet("Braking sums").Column(1).CellsUsed().Select(cell => cell.GetText()).ToHashSet();
        Assert.Superset(
            new HashSet<string>
            {
                "the longer sum",
                "distance saved",
                "whole delay",
                "distance with the cab delay",
                "time in slip",
                "=1+1 time",
            },
            steps
        );
    }

    [Fact]
    public void A_changed_figure_of_a_train_gives_the_sums_of_the_changed_plan()
    {
        using var book = new XLWorkbook(
            new MemoryStream(Workbook(ReportOf(Audits.Run(Line().Json, "signal-spacing"))))
        );
        Change(book, "coach", "braking rate", 0.9);
        Change(book, "metro", "build-up rate", 0.4);
        Change(book, "freight", "table (50 mph, level)", 9000);
        using var changed = new MemoryStream();
        book.SaveAs(changed);
        var plan = Line()
            .Json.Replace("\"rate\": 1.1", "\"rate\": 0.9", StringComparison.Ordinal)
            .Replace("\"rate\": 1.3", "\"rate\": 0.4", StringComparison.Ordinal)
            .Replace("8600", "9000", StringComparison.Ordinal);

        using var recalculated = LibreOffice.Recalculate(changed.ToArray());

        // The train that governs may change, and with it the order of the rows.
        string[] headings = ["To", "Train", "Needed (ft)"];
        var audit = Audits.Run(plan, "signal-spacing");
        var table = new CalculationSheets(audit, audit.Plan).Braking;
        var expected = table.Rows.Select(row =>
            string.Join(' ', headings.Select(heading => CellOf(table, row, heading)))
        );
        var sheet = recalculated.Worksheet("Braking sheet");
        var actual = RowsOf(sheet).Select(row => string.Join(' ', headings.Select(heading => TextOf(row, heading))));
        Assert.Equal(expected.Order(), actual.Order());
    }

    // Invented: a train of each model, over grades that change within the blocks, up to a locked diverging route.
    private static Sketch Line() =>
        new Sketch()
            .Standard("'sighting': 1000")
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'delay': 20, 'gradeFactor': {{'down': 4, 'up': 6}}}}")
            .Train("coach", "'braking': {'model': 'deceleration', 'rate': 1.1, 'delay': 8, 'marginPercent': 25}")
            .Train("held", "'braking': {'model': 'deceleration', 'rate': 1.4, 'delay': 6, 'holdsSpeed': true}")
            .Train("metro", $"'braking': {{{Staged}}}")
            .Train("ore", $"'maxSpeed': 42, 'braking': {{{ByGrade}}}")
            .Train("local", $"'maxSpeed': 35, 'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
            .Set(
                "main",
                """
                'grades': [{'from': 10000, 'to': 10700, 'percent': 1}, {'from': 10700, 'to': 21000, 'percent': -0.8},
                  {'from': 30000, 'to': 42000, 'percent': 0.6}, {'from': 42000, 'to': 52000, 'percent': -0.6}]
                """
            )
            .Track("siding", 0, 6000, "'buffers': ['to']")
            .Turnout("1", 50_200, "up", "siding.from")
            .Signal("A", 2000)
            .Signal("B", 10_000)
            .Signal("C", 21_000)
            .Signal("D", 31_000, "'kind': 'home', 'locking': {'type': 'time', 'release': 300}")
            .Signal("E", 41_000, "'aspects': {'stop': 'approach', 'medium-approach': 'approach-medium', '*': 'clear'}")
            .Signal(
                "H",
                50_000,
                "'kind': 'home', 'routes': [{'via': ['1'], 'aspects': {'*': 'medium-approach'}}], 'locking': {'type': 'time', 'release': 400}"
            );

    private static Report ReportOf(params PlanReport[] audits) =>
        new([.. audits.Select((audit, i) => audit with { File = $"plan {i}" })], ListsAll: false, Audits.Today);

    private static byte[] Workbook(Report report)
    {
        using var stream = new MemoryStream();
        WorkbookReport.Write(report, stream);
        return stream.ToArray();
    }

    private static void Change(XLWorkbook book, string train, string figure, double value)
    {
        var rows = RowsOf(book.Worksheet("Train figures"));
        rows.Single(row => row.Cell(1).GetText() == train && row.Cell(2).GetText() == figure).Cell(3).Value = value;
    }

    private static void AssertSameFigures(Report report, XLWorkbook book)
    {
        foreach (var audit in report.Plans)
        {
            var sheets = new CalculationSheets(audit, audit.Plan);
            foreach (var table in new[] { sheets.Braking, sheets.Locking })
            {
                var tabs = book.Worksheets.Where(sheet => sheet.Name.StartsWith(table.Title, StringComparison.Ordinal));
                var rows = tabs.SelectMany(RowsOf).Where(row => row.Cell(1).GetText() == audit.File).ToList();
                Assert.Equal(table.Total, rows.Count);
                foreach (var (ours, theirs) in table.Rows.Zip(rows))
                {
                    AssertSameFigures(ours.Cells.Single(cell => cell.SumOf is not null).SumOf, theirs);
                }
            }
        }
    }

    private static void AssertSameFigures(Result result, IXLRow row)
    {
        var sum = CellUnder(row, "Sum");
        var (needed, margin) = (sum.CellLeft(2), sum.CellLeft(1));
        if (!needed.HasFormula)
        {
            Assert.StartsWith("no formula: ", sum.GetText(), StringComparison.Ordinal);
            Assert.False(result.Finding is { Required: not null, Actual.Dimension: Dimension.Time }, result.Message);
            return;
        }

        var exact = result.Notation.Number(result.Finding.Required!.Value);
        Assert.Equal(exact, Unrounded(needed), 0.001);
        Assert.Equal(result.Notation.Number(result.Finding.Margin!.Value), Unrounded(margin), 0.001);

        // The sheet rounds to the safe side, as the PDF does.
        Assert.InRange(needed.CachedValue.GetNumber() - exact, -0.0501, 1);
        Assert.Equal(PrintedFigures.Of(result).Needed!.Value, needed.CachedValue.GetNumber(), 0.0501);
        Assert.Equal(PrintedFigures.Of(result).Margin!.Value, margin.CachedValue.GetNumber(), 0.0501);
    }

    // The line of the sum that a cell rounds. A margin's is the lowest that its formula names.
    private static double Unrounded(IXLCell cell)
    {
        var named = Regex.Matches(cell.FormulaA1, @"'([^']+)'!\$?B\$?(\d+)");
        var lines = named.Select(name =>
            cell.Worksheet.Workbook.Worksheet(name.Groups[1].Value).Cell("B" + name.Groups[2].Value)
        );
        return lines.MaxBy(line => line.Address.RowNumber).CachedValue.GetNumber();
    }

    private static IEnumerable<IXLRow> RowsOf(IXLWorksheet sheet) => sheet.RowsUsed().Skip(1);

    private static IXLCell CellUnder(IXLRow row, string heading) =>
        row.Cell(row.Worksheet.Row(1).CellsUsed().Single(cell => cell.GetText() == heading).Address.ColumnNumber);

    private static object TextOf(IXLRow row, string heading)
    {
        var value = CellUnder(row, heading).CachedValue;
        return value.IsNumber ? value.GetNumber() : value.GetText();
    }

    private static object CellOf(Table table, Row row, string heading)
    {
        var cell = row.Cells[table.Columns.Index().Single(column => column.Item.Heading == heading).Index];
        return cell.Number is null ? cell.Text : PrintedFigures.Of(cell.SumOf).Needed;
    }
}
