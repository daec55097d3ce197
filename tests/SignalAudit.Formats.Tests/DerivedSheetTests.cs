using ClosedXML.Excel;
using SignalAudit.Testing;
using static SignalAudit.Formats.Tests.CrossoverSheets;

namespace SignalAudit.Formats.Tests;

public class DerivedSheetTests
{
    private const string Derived = "Derived control table";

    [Fact]
    public void A_plan_with_no_table_is_given_the_one_that_its_track_calls_for()
    {
        using var book = Export(With());

        Assert.Equal("Route|Signal|To|Switches|Circuits|Conflicts|Traffic|Derived", Row(book, Derived, "Route"));
        Assert.Equal("ASH 2E/2|ASH 2E||1R|ASH 1T, ASH 2T|ASH 4W/2||yes", Row(book, Derived, "ASH 2E/2"));
        Assert.Equal(
            "turnouts 1A, 1B|ASH 2E/1|ASH 2E/2|ASH 4E|ASH 2W|ASH 4W/1|ASH 4W/2",
            Row(book, "Derived conflicts", "turnouts 1A, 1B")
        );
        Assert.Equal("ASH 2E/2|-|-|S|S|S|X", Row(book, "Derived conflicts", "ASH 2E/2"));
    }

    [Fact]
    public void It_is_no_part_of_the_plan_until_it_is_adopted_and_is_then_still_marked()
    {
        using var book = Export(With());
        var untouched = Read(book);
        book.Worksheet("Control table").Delete();
        book.Worksheet(Derived).Name = "Control table";

        var adopted = Read(book);

        Assert.Equal(("", ""), (untouched.Unsettled, adopted.Unsettled));
        Assert.Empty(untouched.Plan.ControlTable);
        Assert.Equal(7, adopted.Plan.ControlTable.Count(row => row.IsDerived));
        using var again = Export(adopted);
        Assert.Equal(7, Read(again).Plan.ControlTable.Count(row => row.IsDerived));
        Assert.DoesNotContain(
            Audits.Run(adopted.Text, "route-conflicts", "route-switches", "route-circuits").Results,
            result => result.Outcome == Outcome.Fail
        );
    }

    [Fact]
    public void An_edit_to_it_is_not_skipped_in_silence()
    {
        using var book = Export(With());
        book.Worksheet(Derived).Cell("D3").Value = "1R";

        Assert.Equal(["Columns: Derived control table,,Control table"], Read(book).Rows);
    }

    [Fact]
    public void A_designers_table_stands_beside_it_with_the_differences()
    {
        using var book = Export(With(("Control Table.csv", "Signal,Switches,Circuits,Conflicts\nASH 2E,1R,1T BT,4W")));

        Assert.EndsWith(
            "|1 (ASH 2E)|1R|ASH 1T, BT|ASH 4W||circuits ASH 2T|circuits BT",
            Row(book, Derived, "ASH 2E/2")
        );
        Assert.EndsWith("|a row for this route", Row(book, Derived, "ASH 2W"));
    }

    private static XLWorkbook Export(Imported imported)
    {
        var stream = new MemoryStream();
        PlanWorkbook.Write(Audits.Text(imported.Text), "a.xlsx", stream);
        return new XLWorkbook(stream);
    }

    private static Imported Read(XLWorkbook book) => Imported.Bytes("a.xlsx", WorkbookTests.Saved(book));

    private static string Row(XLWorkbook book, string sheet, string first)
    {
        var row = book.Worksheet(sheet).RowsUsed().First(row => row.Cell(1).GetString() == first);
        return string.Join('|', row.Cells(1, row.LastCellUsed().Address.ColumnNumber).Select(cell => cell.GetString()));
    }
}
