using ClosedXML.Excel;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class BrakingSheetTests
{
    [Fact]
    public void Every_train_has_a_row_and_the_one_that_governs_is_marked() =>
        Assert.Equal(
            [
                "pass | B | freight | yes | 8,600 | 400",
                "pass | B | coach |  | 1,650 | 7,350",
                "fail (error) | C | freight | yes | 8,600 | -6,600",
                "pass | C | coach |  | 1,650 | 350",
            ],
            Sheet(TwoTrains()).Lines("Result", "To", "Train", "Governs", "Needed (ft)", "Margin (ft)")
        );

    [Fact]
    public void A_train_that_could_not_be_checked_says_why()
    {
        var audit = TwoTrains(
            Line().Train("ore", "'braking': {'model': 'table', 'points': [{'speed': 20, 'distance': 900}]}")
        );

        Assert.Contains(Sheet(audit).Lines("Result", "To", "Train", "Working"), line =>
            line.StartsWith(
                "unchecked | C | ore | the braking table of train ore stops at 20 mph",
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void A_cut_keeps_a_finding_with_its_trains_before_any_pass() =>
        Assert.Equal(["B | freight", "C | freight", "C | coach"], Sheet(TwoTrains()).Cut(3).Lines("To", "Train"));

    [Fact]
    public void The_pdf_shows_the_other_trains() =>
        Assert.Contains(
            "coach | 30 | 0 | 0 | 2,000 | 1,650 | 350",
            Report(TwoTrains()).Words(".pdf"),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_formula_is_saved_with_its_value()
    {
        using var book = new XLWorkbook(new MemoryStream(Report(TwoTrains()).Bytes(".xlsx")));

        var needed = book.Worksheet("Braking sheet").Cell("L3");

        Assert.Equal((true, 1650), (needed.HasFormula, needed.CachedValue.GetNumber()));
    }

    [Fact]
    public void Passes_leave_room_for_the_sums_of_findings_and_say_that_they_have_none()
    {
        var bytes = Bytes(stream => WorkbookReport.Write(Report(TwoTrains()), stream, mostRows: 100, mostSums: 2));
        using var book = new XLWorkbook(new MemoryStream(bytes));

        var remarks = book.Worksheet("Braking sheet")
            .Column("N")
            .CellsUsed()
            .Select(cell => cell.GetText().Split(',')[0]);

        const string Full = "no formula: Braking sums is full";
        Assert.Equal(["Sum", "Braking sums", Full, "Braking sums", Full], remarks);
    }

    [Fact]
    public void A_train_that_cannot_stop_has_no_formula_and_says_so()
    {
        var audit = TwoTrains(Line().Set("main", "'grade': -4"));

        Assert.Contains(
            "cannot stop |  | no formula: no figure would be enough",
            ReadBack.Workbook(Report(audit).Bytes(".xlsx"))
        );
    }

    // The coach runs at 44 ft/s, and brakes at 0.75 mph/s = 1.1 ft/s²: 1.25 × (44 × 10 + 44² / 2.2) = 1,650 ft.
    private static Sketch Line() =>
        new Sketch()
            .Train(
                "coach",
                "'maxSpeed': 30, 'braking': {'model': 'deceleration', 'rate': 0.75, 'delay': 10, 'marginPercent': 25}"
            )
            .Signal("A", 2000)
            .Signal("B", 11_000)
            .Signal("C", 13_000);

    private static PlanReport TwoTrains(Sketch sketch = null) => Audits.Run((sketch ?? Line()).Json, "signal-spacing");

    private static Table Sheet(PlanReport audit) => new CalculationSheets(audit, audit.Plan).Braking;
}
