using ClosedXML.Excel;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>Every column, title, sheet and file is used, set aside or unread, and a Columns table settles it.</summary>
public class AccountingTests
{
    private const string Range = "From (ft),To (ft)";
    private const string Train = "Train,Class,Length (ft),Max speed (mph),Braking rate (mph/s)";
    private static readonly ImportOptions Freight = new() { TrainClasses = ["freight"], TrainLengths = ["5000"] };

    [Fact]
    public void A_plain_line_leaves_nothing_open_and_says_which_column_fed_which_key()
    {
        var imported = Imported.Sheets();
        Assert.Equal("", imported.Unsettled);
        Assert.Contains("column \"At (ft)\" in signals.csv is used for signals.at", imported.Ledger);
    }

    [Fact]
    public void An_unknown_column_is_unread_and_kept_until_the_row_that_is_offered_settles_it()
    {
        var trains = ("trains.csv", $"{Train},Lag (s)\nF,freight,5000,50,0.3,25");
        var first = Imported.Sheets(trains);
        Assert.Equal("column \"Lag (s)\" in trains.csv is unread: it is no column of Trains", first.Unsettled);
        Assert.Equal("{Lag (s): 25}", first.At("trains/0/properties"));
        Assert.Equal(["Columns: trains,Lag (s),Delay"], first.Rows);

        var second = Imported.Sheets(trains, Columns("trains,Lag (s),Delay"));
        Assert.Equal(("", "25"), (second.Unsettled, second.At("trains/0/braking/delay")));
    }

    [Theory]
    [InlineData("Remarks", "", "{Remarks: 007}")]
    [InlineData("Drawing No.", "", "{Drawing No.: 007}")]
    [InlineData("Bungalow", "signals,Bungalow,property", "{Bungalow: 007}")]
    [InlineData("Bungalow", "*,bungalow,property: hut", "{hut: 007}")]
    [InlineData("", "signals.csv,column D,property", "{column D: 007}")]
    public void A_column_that_is_set_aside_costs_no_step_and_is_kept(string header, string row, string properties)
    {
        var imported = Imported.Sheets(
            ("signals.csv", $"Signal,At (ft),Direction,{header}\nA,1000,up,007"),
            Columns(row)
        );
        Assert.Equal(("", properties), (imported.Unsettled, imported.At("signals/0/properties")));
        Assert.Contains("is set aside", imported.Ledger);
    }

    [Fact]
    public void A_file_named_by_the_flag_maps_sheets_headers_and_values()
    {
        using var scratch = new Scratch();
        var template = scratch.Write(
            "ours.csv",
            "Sheet,Header,Means\nMasts,,Signals\n,Plate,Signal\n,Spot,At (m)\nMasts,Way,Direction\n,Way,outbound = up"
        );
        var imported = Imported.Sheets(
            new ImportOptions { Columns = template, Units = "us" },
            ("signals.csv", null),
            ("Masts.csv", "Plate,Spot,Way\nA,304.8,outbound\nB,609.6,outbound")
        );
        Assert.Equal(("", "A>B 1000"), (imported.Unsettled, imported.Routes()));
    }

    [Theory]
    [InlineData("Sheet,Header,Means\ntrains,Hvy,freight")]
    [InlineData("Sheet,Header,Means\ntrains,Class,Hvy = freight")]
    [InlineData("Sheet,Header,Value,Means\ntrains,Class,Hvy,freight")]
    public void A_value_is_mapped_in_any_of_three_forms(string table) =>
        Assert.Equal(
            "freight",
            Imported.Sheets(("trains.csv", $"{Train}\nF,Hvy,5000,50,0.3"), ("Columns.csv", table)).At("trains/0/class")
        );

    [Fact]
    public void A_public_milepost_table_loads_through_the_rows_that_are_offered()
    {
        var grades = (
            "grades.csv",
            "BEG_MP,END_MP,LENGTH_MI,LENGTH_FT,GRADE_TO_NEXT\n0,2,2,10560,-0.5\n2,4,2,10560,0.3"
        );
        var curves = ("curves.csv", "BEG_MP,END_MP,DEGREE,DIRECTION,SPEED\n1,1.2,2.5,Left,40\n2,2.1,3,R,35");
        Assert.Equal(["Columns: grades,GRADE_TO_NEXT,Grade"], Imported.Sheets(grades, curves).Rows);

        var imported = Imported.Sheets(grades, curves, Columns("grades,GRADE_TO_NEXT,Grade"));
        Assert.Equal(
            ("", "-0.5", "2.5"),
            (imported.Unsettled, imported.At("tracks/0/grades/0/percent"), imported.At("tracks/0/curves/0/degrees"))
        );
    }

    [Theory]
    [InlineData("Drainage.csv", "a,b\n1,2", "Drainage,,ignore")]
    [InlineData("equations.csv", "", "equations,,ignore")]
    [InlineData("Diamonds.csv", "Colour,Size\n1,2", "Diamonds,,ignore")]
    [InlineData("more.xlsx", "x", "more.xlsx,,ignore")]
    [InlineData("old/signals.csv", "x", "old,,ignore")]
    public void A_file_that_is_not_read_is_unread_until_it_is_set_aside(string name, string text, string row)
    {
        Assert.Equal([$"Columns: {row}"], Imported.Sheets((name, text)).Rows);
        Assert.Equal("", Imported.Sheets((name, text), Columns(row)).Unsettled);
    }

    [Theory]
    [InlineData("README.md", "x")]
    [InlineData("Notes.csv", "Surveyed in May")]
    [InlineData("signalaudit.json", "{}")]
    [InlineData("report.csv", "record,file,plan,rule,severity")]
    public void A_harmless_file_is_listed(string name, string text)
    {
        var imported = Imported.Sheets((name, text));
        Assert.Equal("", imported.Unsettled);
        Assert.Contains($"\"{name}\" is set aside", imported.Ledger);
    }

    [Theory]
    [InlineData("speeds.csv", $"{Range},mph,Direction\n0,9000,30,down\n9000,20000,30,", "a blank may mean")]
    [InlineData("grades.csv", $"{Range},Grade %,Sense\n0,9000,0.2,falling\n9000,20000,0.6,", "a blank may mean")]
    [InlineData("grades.csv", $"{Range},Grade %,Sense\n0,9000,0.2,rising\n9000,20000,0.6,", "a blank may mean")]
    [InlineData("grades.csv", $"Descending grades\n{Range},Grade %\n0,20000,0.6", "names a descent")]
    [InlineData("grades.csv", $"{Range},Grade %,Remarks\n0,20000,0.6,descending to the river", "names a descent")]
    [InlineData("speeds.csv", $"{Range},mph,Remarks\n0,20000,30,westbound only", "names a direction")]
    [InlineData("speeds.csv", $"{Range},mph,Remarks\n0,20000,30,in km/h", "names a unit")]
    [InlineData("speeds.csv", $"Speeds in km/h\n{Range},mph\n0,20000,30", "names the unit km/h")]
    [InlineData("speeds.csv", $"Down direction\n{Range},mph\n0,20000,30", "names a direction")]
    [InlineData("speeds.csv", $"{Range},Psgr,Frt,Civil (mph)\n0,20000,79,50,30", "no train has that class")]
    [InlineData("speeds.csv", $"0,500,20\n{Range},mph\n500,20000,30", "stands above the header")]
    [InlineData("trains.csv", $"Emergency rates\n{Train}\nF,freight,5000,50,0.3", "names emergency braking")]
    [InlineData("trains.csv", $"{Train},Reaction time\nF,freight,5000,50,0.3,see note", "is not a time")]
    [InlineData(
        "signals.csv",
        "Signal,Track,At (ft),Dir\nA,East,1000,up\nB,Esat,5000,up\nC,East,9000,up",
        "holds only signal B"
    )]
    [InlineData("signals.csv", "Signal,Track,At (ft),Dir\nA,Main 1,1000,up\nB,main1,5000,up", "is written otherwise")]
    [InlineData("signals.csv", "Signal,MP,Dir\nA,1.0,up\nB,2.5M,up", "may be in metres")]
    [InlineData("signals.csv", "Signal,Mileage,Dir\nA,1.0200,up\nB,2.1600,up", "may be miles and yards")]
    [InlineData("signals.csv", "Signal,MP,Dir,Remarks\nA,1,up,\"new\nB,2,up,lens 8\"", "seems to hold a whole row")]
    public void What_has_two_readings_stands_between_the_plan_and_a_pass(string name, string text, string why)
    {
        var imported = Imported.Sheets((name, text));
        Assert.Null(imported.Faults);
        Assert.Contains(why, imported.Unsettled);
    }

    [Fact]
    public void A_blank_is_settled_by_the_row_that_is_offered()
    {
        var grades = ("grades.csv", $"{Range},Grade %,Sense\n0,9000,0.2,falling\n9000,20000,0.6,");
        Assert.Equal(["Columns: grades,Sense,(blank) = same"], Imported.Sheets(grades).Rows);

        var imported = Imported.Sheets(grades, Columns("grades,Sense,(blank) = same"));
        Assert.Equal(("", "-0.6"), (imported.Unsettled, imported.At("tracks/0/grades/1/percent")));
    }

    [Theory]
    [InlineData("Stopping distances in metres", "{speed: 30, distance: 1000}")]
    [InlineData("Rev M: distances (m) on a 1% descending grade", "{speed: 30, distance: 1000, grade: -1}")]
    public void A_title_is_obeyed(string title, string point)
    {
        var imported = Imported.Sheets(
            Freight,
            ("trains.csv", null),
            ("braking.csv", $"{title}\nSpeed (mph),Distance\n30,304.8")
        );
        Assert.Equal(("", point), (imported.Unsettled, imported.At("trains/0/braking/points/0")));
    }

    [Fact]
    public void A_row_that_says_temporary_earns_no_credit()
    {
        var imported = Imported.Sheets(("speeds.csv", $"{Range},mph,Remarks\n0,20000,50,\n2000,8000,10,temporary"));
        Assert.Equal("[{from: 0, to: 20000, speed: 50}]", imported.At("tracks/0/speeds"));
        Assert.Contains("row 3 in speeds.csv is set aside", imported.Ledger);
    }

    [Theory]
    [InlineData("Safety factor", "1.35", "35")]
    [InlineData("Safety factor", "25%", "25")]
    [InlineData("Margin", "0.2", "20")]
    [InlineData("Margin (%)", "1.5", "1.5")]
    public void A_margin_is_read_in_the_one_way_that_is_not_absurd(string header, string cell, string percent) =>
        Assert.Equal(
            percent,
            Imported
                .Sheets(("trains.csv", $"{Train},{header}\nF,freight,5000,50,0.3,{cell}"))
                .At("trains/0/braking/marginPercent")
        );

    [Theory]
    [InlineData("1.06")]
    [InlineData("6%")]
    public void A_rotating_mass_is_a_factor_or_a_percentage(string cell) =>
        Assert.Equal(
            "1.06",
            Imported
                .Sheets(("trains.csv", $"{Train},Rotating mass\nF,freight,5000,50,0.3,{cell}"))
                .At("trains/0/rotatingMass")
        );

    [Fact]
    public void A_braking_table_titled_for_another_train_is_in_doubt() =>
        Assert.Contains(
            "it names train Railcar, but the table is read as that of Goods",
            Imported
                .Sheets(
                    ("trains.csv", $"{Train}\nGoods,freight,5000,50,\nRailcar,passenger,200,50,1"),
                    ("braking.csv", "Railcar\nSpeed (mph),Distance (ft)\n50,2000")
                )
                .Unsettled
        );

    [Fact]
    public void A_column_with_no_unit_is_offered_one() =>
        Assert.Equal(
            ["Columns: signals,Position,At (mile)"],
            Imported.Sheets(("signals.csv", "Signal,Position,Dir\nA,1.5,up\nB,2.5,up")).Rows
        );

    [Fact]
    public void One_fault_down_a_column_is_one_message()
    {
        var rows = Enumerable.Range(1, 200).Select(i => $"S{i},about {i},up");
        var faults = Imported.Sheets(("signals.csv", "Signal,At (ft),Direction\n" + string.Join('\n', rows))).Faults;
        Assert.Contains("likewise in rows 3, 4, 5, 6, 7, 8, 9, 10 and 191 more", Assert.Single(faults.Split('\n')));
    }

    [Fact]
    public void An_export_writes_kept_columns_back_and_leaves_no_blank_direction()
    {
        var first = Imported.Sheets(
            ("signals.csv", "Signal,At (ft),Direction,Remarks,Hut\nA,1000,up,same old mast,12\nB,9000,up,,007")
        );
        using var stream = new MemoryStream();
        PlanWorkbook.Write(Audits.Text(first.Text), "a.xlsx", stream);
        var again = Imported.Bytes("a.xlsx", stream.ToArray());
        Assert.Equal(first.Railway, again.Railway);
        Assert.Equal("", again.Unsettled);
        Assert.Single(again.Plan.Ledger, entry => entry.IsOpen);

        using var book = new XLWorkbook(stream);
        Assert.Equal(
            ["Hut", "12", "007"],
            book.Worksheet("Signals").LastColumnUsed().CellsUsed().Select(cell => cell.GetString())
        );
        Assert.Equal("both", book.Worksheet("Speeds").Cell("E2").GetString());
    }

    [Fact]
    public void A_workbook_of_the_first_release_has_nothing_unread() =>
        Assert.Equal(
            "",
            Imported.Of(Repository.PathOf("tests/SignalAudit.Cli.Tests/Frozen/v1/junction.plan.xlsx"), new()).Ledger
        );

    [Fact]
    public void A_hidden_sheet_is_unread()
    {
        using var book = new XLWorkbook(new MemoryStream(WorkbookTests.SampleBytes));
        book.Worksheet("Grades").Hide();
        Assert.Contains(
            "sheet \"Grades\" is unread: it is hidden",
            Imported.Bytes("a.xlsx", WorkbookTests.Saved(book)).Unsettled
        );
    }

    [Theory]
    [InlineData("a.ods")]
    [InlineData("a.xls")]
    public void Another_kind_of_workbook_is_told_how_to_be_saved(string name) =>
        Imported.Bytes(name, "sheets"u8.ToArray()).IsRefused("save it as .xlsx");

    private static (string, string) Columns(string row) => ("Columns.csv", $"Sheet,Header,Means\n{row}");
}
