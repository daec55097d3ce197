using System.Globalization;
using ClosedXML.Excel;
using CsvHelper;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class SpreadsheetTests
{
    [Theory]
    [InlineData("=1+1")]
    [InlineData("+A1")]
    [InlineData("-2")]
    [InlineData("@SUM(A1)")]
    [InlineData("'quoted")]
    [InlineData("007")]
    [InlineData("1E3")]
    [InlineData("a_x0041_b")]
    public void A_name_stays_text_in_a_workbook(string name)
    {
        using var book = new XLWorkbook(new MemoryStream(Named(name).Bytes(".xlsx")));

        var subject = book.Worksheet("Findings").Cell("F2");

        Assert.Equal((XLDataType.Text, name), (subject.DataType, subject.GetText()));
        Assert.Equal(FormulasOf(Named("B")), FormulasOf(Named(name)));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" +A1", "' +A1")]
    [InlineData("-2", "'-2")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a\",=1", "a\",=1")]
    public void A_name_is_no_formula_in_csv_and_a_negative_margin_is_still_a_number(string name, string field)
    {
        using var csv = new CsvReader(
            new StringReader(ReadBack.Text(Named(name).Bytes(".csv"))),
            CultureInfo.InvariantCulture
        );

        Assert.True(csv.Read() && csv.ReadHeader() && csv.Read());
        Assert.Equal((field, "-600"), (csv["subject"], csv["margin"]));
    }

    [Fact]
    public void Plans_share_a_sheet_unless_their_units_differ()
    {
        var metric = Audits.Run(
            new Sketch().With("'units': 'metric'").Signal("P", 1000).Signal("Q", 9000).Json,
            "signal-spacing"
        );

        using var book = new XLWorkbook(
            new MemoryStream(
                Report(MillAudit() with { File = "a" }, metric with { File = "b" }, MillAudit() with { File = "c" })
                    .Bytes(".xlsx")
            )
        );

        IEnumerable<string> Files(string sheet) =>
            book.Worksheet(sheet).Column(1).CellsUsed().Select(cell => cell.GetText()).Distinct();
        Assert.Equal(["Plan file", "a", "c"], Files("Braking sheet"));
        Assert.Equal(["Plan file", "b"], Files("Braking sheet 2"));
    }

    [Fact]
    public void The_workbook_is_valid_open_xml()
    {
        using var package = SpreadsheetDocument.Open(
            new MemoryStream(Report(MillAudit()).Bytes(".xlsx")),
            isEditable: false
        );

        Assert.Empty(new OpenXmlValidator().Validate(package).Select(error => error.Description));
        Assert.Equal(new DateTime(2030, 6, 1), package.PackageProperties.Created.Value.ToUniversalTime());
    }

    [Fact]
    public void A_cut_sheet_says_so() =>
        Assert.Contains(
            "\nCut: 3 of 4 rows are shown, those that most need attention.\n== Braking sums",
            ReadBack.Workbook(Bytes(stream => WorkbookReport.Write(Report(MillAudit()), stream, mostRows: 3))),
            StringComparison.Ordinal
        );

    [Fact]
    public void Text_that_is_too_long_for_a_cell_is_cut_and_says_so()
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("own"), run => run.Report(run.Plan, null, Finding.Fail(new string('x', 40_000))))
        );

        Assert.Contains("x… (cut: 40,000 characters in all)", Report(audit).Words(".xlsx"), StringComparison.Ordinal);
    }

    private static List<string> FormulasOf(Report report)
    {
        using var book = new XLWorkbook(new MemoryStream(report.Bytes(".xlsx")));
        var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed());
        return [.. cells.Where(cell => cell.HasFormula).Select(cell => $"{cell.Address} {cell.FormulaA1}")];
    }

    private static Report Named(string name) =>
        Report(
            Audits.Run(
                new Sketch()
                    .Signal("A", 0)
                    .Signal("NAME", 8000)
                    .Json.Replace(
                        "\"NAME\"",
                        System.Text.Json.JsonSerializer.Serialize(name),
                        StringComparison.Ordinal
                    ),
                "signal-spacing"
            )
        );
}
