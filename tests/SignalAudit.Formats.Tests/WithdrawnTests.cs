using ClosedXML.Excel;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class WithdrawnTests
{
    [Fact]
    public void A_row_that_is_struck_through_is_left_out_and_every_report_says_so()
    {
        var imported = Book(signals =>
        {
            signals.Range("A3:C3").Style.Font.Strikethrough = true;
            signals.Cell("D3").Value = "removed";
        });
        Assert.Equal("A>C 8000", imported.Routes());
        Assert.Contains(
            "In Signals, what is struck through no longer holds, and is left out: row 3.",
            imported.Plan.Assumptions
        );
    }

    [Theory]
    [InlineData("B3", "[Signals]:3:2")]
    [InlineData("C3", "[Signals]:3:3")]
    [InlineData("B1", "[Signals]:1:2")]
    public void One_cell_that_is_struck_through_is_refused(string cell, string location) =>
        Book(signals => signals.Cell(cell).Style.Font.Strikethrough = true).IsRefused(location, "is struck through");

    [Fact]
    public void A_figure_that_is_partly_struck_through_is_refused() =>
        Book(signals =>
            {
                var text = signals.Cell("B3").SetValue("").GetRichText();
                text.AddText("1").SetStrikethrough();
                text.AddText("5000");
            })
            .IsRefused("[Signals]:3:2", "partly struck through");

    [Fact]
    public void A_remark_that_is_struck_through_says_nothing() =>
        Assert.Equal(
            "A>B 4000, B>C 4000",
            Book(signals => signals.Cell("D3").SetValue("removed").Style.Font.Strikethrough = true).Routes()
        );

    [Fact]
    public void A_braking_grid_is_refused_for_a_cell_that_is_struck_through() =>
        Book(signals =>
            {
                var grid = signals.Workbook.AddWorksheet("Braking");
                grid.Cell("A1")
                    .InsertData(new[] { new object[] { "Speed (mph)", "Goods (ft)" }, [30, 3000], [50, 8000] });
                grid.Row(2).Style.Font.Strikethrough = true;
            })
            .IsRefused("[Braking]:2:", "is struck through");

    [Fact]
    public void What_is_hidden_is_read_and_every_report_says_so()
    {
        var imported = Book(signals =>
        {
            signals.Row(3).Hide();
            signals.Row(9).Hide();
            signals.Columns("B:C").Hide();
        });
        Assert.Equal("A>B 4000, B>C 4000", imported.Routes());
        Assert.Equal(
            ["In Signals, what is hidden still holds: row 3.", "In Signals, what is hidden still holds: columns B, C."],
            imported.Plan.Assumptions.Where(line => line.Contains("hidden"))
        );
    }

    [Theory]
    [InlineData("Remarks", "Removed")]
    [InlineData("Status", "to be removed")]
    [InlineData("Name", "(retired 2019-05-01)")]
    [InlineData("Notes", "OUT OF SERVICE")]
    [InlineData("Removed?", "x")]
    [InlineData("Date removed", "2019")]
    [InlineData("In service", "No")]
    public void A_row_that_says_it_is_gone_is_refused(string header, string remark) =>
        Remarked(header, remark).IsRefused("[signals.csv]:3:4", "row 3 no longer holds");

    [Theory]
    [InlineData("Remarks", "crossing removed", true)]
    [InlineData("Remarks", "avoid the culvert", false)]
    [InlineData("Removed", "no", false)]
    [InlineData("Active", "yes", false)]
    [InlineData("Lit", "no", false)]
    public void A_remark_that_may_be_about_something_else_is_only_told_of(string header, string remark, bool isTold)
    {
        var imported = Remarked(header, remark);
        Assert.Equal(
            ("A>B 8000", isTold),
            (
                imported.Routes(),
                imported.Plan.Assumptions.Any(line => line.EndsWith("out of use: row 3.", StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public void A_sheet_of_what_is_gone_is_left_out()
    {
        var imported = Imported.Sheets(("retired_signals.csv", "Signal,At (ft),Direction\nX,5000,up"));
        Assert.Equal("A>B 8000", imported.Routes());
        Assert.Contains(
            "By its name, retired_signals.csv no longer holds, and is left out.",
            imported.Plan.Assumptions
        );
    }

    [Fact]
    public void A_railML_3_element_that_is_closed_is_told_of()
    {
        var xml = File.ReadAllText(Repository.PathOf("samples/railml/junction-3.2.railml"));
        var id = System.Text.RegularExpressions.Regex.Match(xml, "<signalIS id=\"([^\"]+)\"").Groups[1].Value;
        var states =
            $"<infrastructureStates><infrastructureState><elementState refersToElement='{id}' value='closed'/></infrastructureState></infrastructureStates>";
        Assert.Contains(
            $"What the file marks as closed or disabled still holds: signalIS \"{id}\".",
            Imported.Railml(xml.Replace("</infrastructure>", states + "</infrastructure>")).Plan.Assumptions
        );
    }

    private static Imported Remarked(string header, string remark) =>
        Imported.Sheets(("signals.csv", $"Signal,At (ft),Direction,{header}\nA,1000,up,\nB,9000,up,{remark}"));

    private static Imported Book(Action<IXLWorksheet> change)
    {
        using var book = new XLWorkbook();
        IXLWorksheet Add(string name, params object[][] rows) =>
            book.AddWorksheet(name).Cell("A1").InsertData(rows).Worksheet;
        Add("Speeds", ["From (ft)", "To (ft)", "Speed (mph)"], [0, 20_000, 50]);
        Add(
            "Trains",
            ["Train", "Class", "Length (ft)", "Max speed (mph)", "Braking rate (mph/s)"],
            ["F", "freight", 5000, 50, 0.3]
        );
        change(
            Add(
                "Signals",
                ["Signal", "At (ft)", "Direction", "Remarks"],
                ["A", 1000, "up"],
                ["B", 5000, "up"],
                ["C", 9000, "up"]
            )
        );
        return Imported.Bytes("a.xlsx", WorkbookTests.Saved(book));
    }
}
