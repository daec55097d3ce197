using ClosedXML.Excel;

namespace SignalAudit.Formats.Tests;

/// <summary>Sheets as a designer keeps them, read with no editing.</summary>
public class NaturalSheetTests
{
    private const string Range = "From (ft),To (ft)";
    private const string SwitchList = "Switch,Trk,Headblock (ft),Points Face,Leads To,Type,Diverging Speed (mph)";
    private static readonly ImportOptions East = new() { Up = "east" };

    private static readonly (string, string) DoubleTrack = (
        "signals.csv",
        "Signal,Trk No.,At (ft),Dir\nA,1,1000,EB\nB,1,9000,EB\nC,2,1000,EB\nD,2,9000,EB"
    );

    private static readonly (string, string) TwoCrossovers = (
        "switches.csv",
        $"{SwitchList}\n1A,1,2000,East,1B,Power,30\n1B,2,2400,West,1A,Power,30"
            + "\n3A,2,3000,East,3B,Power,30\n3B,1,3400,West,3A,Power,30"
    );

    [Theory]
    [InlineData("Signal,MP,Dir\nA,B 1.0,up\nB,B 2.5,do")]
    [InlineData("Signal,Miles,Chains,Dir\nA,1,00,up\nB,2,40,same")]
    [InlineData("Signal,M,Ch,Dir\nA,1,0,up\nB,2,40,\"\"\"\"")]
    [InlineData("Signal,Miles,Yards,Dir\nA,1,0,up\nB,2,880,up")]
    [InlineData("Signal,Mileage,Dir\nA,1m 00ch,up\nB,2 miles 880 yds,up")]
    [InlineData("Signal,Mileage (miles.chains),Dir\nA,1.00,up\nB,2.40,up")]
    [InlineData("Signal,Line,Mileage (miles.yards),Dir\nA,Up Main,1.0000,up\nB,ditto,2.0880,up")]
    [InlineData("Signal,MP,Dir\nMain 1\nA,1,up\nB,2.5,up")]
    public void A_mile_and_a_half_may_be_written_in_many_ways(string signals)
    {
        var imported = Imported.Sheets(("signals.csv", signals));
        Assert.Equal(("A>B 7920", ""), (imported.Routes(), imported.Unsettled));
    }

    [Theory]
    [InlineData("Signal,MP,Dir\nA,B 1.0,up\nB,C 2.5,up", "another prefix")]
    [InlineData("Signal,Miles,Chains,Dir\nA,1,85,up", "80 or more chains")]
    [InlineData("Signal,Mileage (miles.yards),Dir\nA,1.16,up", "needs 4 digits")]
    [InlineData("Signal,MP,Dir\nA,1,do", "repeats the cell above")]
    public void A_mileage_or_a_ditto_with_no_one_meaning_is_refused(string signals, string why) =>
        Imported.Sheets(("signals.csv", signals)).IsRefused(why);

    [Theory]
    [InlineData("1B", "1A")]
    [InlineData("Sw 1B", "Sw 1A")]
    [InlineData("Trk 2", "Trk 1")]
    [InlineData("Crossover", "Crossover")]
    public void A_crossover_needs_no_Tracks_table(string first, string second)
    {
        var imported = Imported.Sheets(
            East,
            DoubleTrack,
            ("switches.csv", $"{SwitchList}\n1A,1,2000,East,{first},Power,30\n1B,2,2400,West,{second},Power,25"),
            ("grades.csv", $"{Range},Grade %\n0,2100,0\n2100,20000,-0.5"),
            ("circuits.csv", "Circuit,Trk,West IJ (ft),East IJ (ft)\n1T,1,1000,9000\n2T,2,1000,9000")
        );
        Assert.Equal(("A>B 8000, A>D 8000, C>D 8000", ""), (imported.Routes(), imported.Unsettled));
        Assert.Equal(
            "[{from: 2000, to: 2400, speed: 30}, {from: 2000, to: 2400, speed: 25}]",
            imported.At("tracks/2/speeds")
        );
        Assert.Equal(
            "[{from: 2000, to: 2100, percent: 0}, {from: 2100, to: 2400, percent: -0.5}]",
            imported.At("tracks/2/grades")
        );
        Assert.Equal("{track: 1A to 1B, from: 2200, to: 2400}", imported.At("circuits/1/spans/1"));
    }

    [Fact]
    public void A_spur_that_no_row_measures_needs_one_row_of_a_Tracks_table()
    {
        var spur = ("switches.csv", $"{SwitchList}\n5,2,5000,East,Mill Spur,Spring,10");
        Assert.Equal(["Tracks: Mill Spur,5000,(where it ends)"], Imported.Sheets(East, DoubleTrack, spur).Rows);

        var imported = Imported.Sheets(
            East,
            DoubleTrack,
            spur,
            ("tracks.csv", $"Track,{Range},Buffers\nMill Spur,5000,5600,to")
        );
        Assert.Equal(
            ("{track: Mill Spur, end: from}", "5600"),
            (imported.At("turnouts/0/branch"), imported.At("tracks/0/to"))
        );
    }

    [Fact]
    public void Switches_that_face_away_from_each_other_are_refused() =>
        Imported
            .Sheets(
                East,
                DoubleTrack,
                ("switches.csv", $"{SwitchList}\n1A,1,2000,West,1B,Power,30\n1B,2,2400,East,1A,Power,30")
            )
            .IsRefused("do not face each other");

    [Theory]
    [InlineData("West IJ (ft),East IJ (ft)\n1T,1000,9000", "A>B 8000")]
    [InlineData("West IJ (ft),East IJ (ft)\n1T,9000,1000", "B>A 8000")]
    public void The_joints_show_which_way_positions_rise(string circuits, string routes) =>
        Assert.Equal(
            routes,
            Imported
                .Sheets(
                    ("signals.csv", "Signal,At (ft),Dir\nA,1000,EB\nB,9000,EB"),
                    ("circuits.csv", $"Circuit,{circuits}")
                )
                .Routes()
        );

    [Fact]
    public void One_run_finds_the_doubts_that_lie_behind_a_compass_direction() =>
        Assert.Equal(
            ["Plan: Up,east", "Columns: aspects,,Aproach = approach"],
            Imported.Sheets(DoubleTrack, ("aspects.csv", "Signal,Next,Shows\nA,*,Aproach")).Rows
        );

    [Theory]
    [InlineData(
        "Signal,Switches,Next Signal,Next Signal Aspect,Aspect\nA,Normal,B,STOP "
            + "SIGNAL,Approach\n,,,Clear,clear\n,1R,D,Stop,Restricting"
    )]
    [InlineData("Signal,Switches,Next Signal,Stop Signal,Clear\nA,1N 3N,B,Approach,Clear\n,1A Rev,D,Restricting,-")]
    public void A_Switches_cell_is_exact(string chart)
    {
        var imported = Imported.Sheets(East, DoubleTrack, TwoCrossovers, ("Route and Aspect.csv", chart));
        Assert.Equal(
            "[{via: [1A, 1B, 3A, 3B], to: B, aspects: {}}, {via: [1A, 1B], to: D, aspects: {stop: restricting}}, {to: "
                + "B, aspects: {stop: approach, clear: clear}}]",
            imported.At("signals/0/routes")
        );
        Assert.Equal(["Plan: Unlisted routes,never clear"], imported.Rows);

        var settled = Imported.Sheets(
            East,
            DoubleTrack,
            TwoCrossovers,
            ("Route and Aspect.csv", chart),
            ("plan.csv", "Unlisted routes,never clear")
        );
        Assert.Equal(("{*: stop}", ""), (settled.At("signals/0/routes/0/aspects"), settled.Unsettled));
    }

    [Fact]
    public void A_charted_route_that_the_track_lacks_is_unread() =>
        Assert.Contains(
            "row 2 in aspects.csv is unread: it is none of the routes of A",
            Imported
                .Sheets(
                    East,
                    DoubleTrack,
                    TwoCrossovers,
                    ("aspects.csv", "Signal,Switches,Next Signal,Next Aspect,Aspect\nA,Normal,D,*,Clear")
                )
                .Unsettled
        );

    [Theory]
    [InlineData("Location,Signal,Trk,At (ft),Dir\nCP Ash,2E,1,1000,up\nCP Bay,2E,1,9000,up", "Ash 2E>Bay 2E 8000")]
    [InlineData("Signal,Trk,At (ft),Dir\nCP Ash\n2E,1,1000,up\nCP Bay\n2E,1,9000,up", "Ash 2E>Bay 2E 8000")]
    [InlineData(
        "Signal,Trk,At (ft),Dir\n10,1,1000,up\n90,1,9000,up\n10,2,1000,up\n92,2,9000,up",
        "10/1>90 8000, 10/2>92 8000"
    )]
    public void An_id_that_repeats_takes_its_location_or_its_track(string signals, string routes) =>
        Assert.Equal(routes, Imported.Sheets(("signals.csv", signals)).Routes());

    [Theory]
    [InlineData("Time (min:sec)", "8:00", "480")]
    [InlineData("Release", "0:02:30", "150")]
    [InlineData("Release", "2 min 30 s", "150")]
    public void A_time_may_be_in_minutes_and_seconds(string header, string cell, string seconds) =>
        Assert.Equal(
            seconds,
            Imported.Sheets(("locking.csv", $"Signal,Locking,{header}\nA,Time,{cell}")).At("signals/0/locking/release")
        );

    [Fact]
    public void Speeds_may_have_a_column_for_each_of_the_plans_own_classes() =>
        Assert.Equal(
            "{tilting: 110, Unit coal: 40}",
            Imported
                .Sheets(
                    (
                        "trains.csv",
                        "Train,Class,Length (ft),MAS,Brake rate (mphps)\nT,tilting,600,110,2\nC,Unit coal,7000,40,0.3"
                    ),
                    ("speeds.csv", $"{Range},Tilting,Unit Coal\n0,20000,110,40")
                )
                .At("tracks/0/speeds/0/speed")
        );

    [Theory]
    [InlineData("Trk 1,Trk 2\n0,20000,60,40", "40")]
    [InlineData("Main 1 (mph),Main 2 (mph)\n0,20000,60/50,40/30", "{passenger: 40, freight: 30}")]
    [InlineData(
        "Track 1 Psgr,Track 1 Frt,Track 2 Psgr,Track 2 Frt\n0,20000,60,50,40,30",
        "{passenger: 40, freight: 30}"
    )]
    public void Speeds_may_have_a_column_for_each_track(string speeds, string second)
    {
        var imported = Imported.Sheets(East, DoubleTrack, ("speeds.csv", $"{Range},{speeds}"));
        Assert.Equal(
            ($"[{{from: 0, to: 20000, speed: {second}}}]", ""),
            (imported.At("tracks/1/speeds"), imported.Unsettled)
        );
    }

    [Fact]
    public void Grades_may_ascend_in_one_column_and_descend_in_another() =>
        Assert.Equal(
            "[{from: 0, to: 9000, percent: 0.2}, {from: 9000, to: 20000, percent: -0.4}]",
            Imported
                .Sheets(("grades.csv", $"{Range},Ascending (%),Descending (%)\n0,9000,0.2,0\n9000,20000,,0.4"))
                .At("tracks/0/grades")
        );

    [Fact]
    public void Territory_may_change_along_a_line()
    {
        var imported = Imported.Sheets(("Territory.csv", $"{Range},Method of Operation\n0,5000,ABS\n5000,20000,CTC"));
        Assert.Equal(
            ["0 5000 automatic-block", "5000 20000 traffic-control"],
            imported.Json["tracks"].AsArray().Select(track => $"{track["from"]} {track["to"]} {track["territory"]}")
        );
        Assert.Equal("A>B 8000", imported.Routes());
    }

    [Fact]
    public void A_sheet_of_crossings_is_features_and_never_keeps_the_plan_from_opening()
    {
        var imported = Imported.Sheets(
            ("Crossings.csv", "Street,At (ft),Warning Time (s)\nElm St,4000,30\nOak St,by the mill,25")
        );
        Assert.Equal(
            "[{id: Elm St, kind: grade-crossing, track: main, at: 4000, properties: {Warning Time (s): 30}}]",
            imported.At("features")
        );
        Assert.Contains("cell B3", imported.Unsettled);
    }

    [Fact]
    public void A_workbook_gives_what_its_cells_show()
    {
        using var book = new XLWorkbook();
        IXLWorksheet Add(string name, params object[][] rows) =>
            book.AddWorksheet(name).Cell("A1").InsertData(rows).Worksheet;
        Add(
            "Trains",
            ["Train", "Class", "Length (ft)", "MAS (mph)", "Brake rate (mphps)"],
            ["P", "Psgr", 600, 79, 1],
            ["F", "Frt", 5000, 50, 0.3]
        );
        Add("Speeds", ["From (ft)", "To (ft)", "Psgr", "Frt"], [0, 20_000, 45]).Range("C2:D2").Merge();
        var signals = Add(
            "Signals",
            ["Signal", "At (ft)", "Dir"],
            [7, 1000, "up"],
            [12.1, 5000, "up"],
            ["1E5", 9000, "up"]
        );
        (signals.Cell("A2").Style.NumberFormat.Format, signals.Cell("A3").Style.NumberFormat.Format) = ("000", "0.00");
        Add("Locking", ["Signal", "Locking", "Time"], ["007", "Time", 8 / 24.0]).Cell("C2").Style.NumberFormat.Format =
            "h:mm";

        var imported = Imported.Bytes("a.xlsx", WorkbookTests.Saved(book));
        Assert.Equal("007>12.10 4000, 12.10>1E5 4000", imported.Routes());
        Assert.Equal(
            ("{passenger: 45, freight: 45}", "480"),
            (imported.At("tracks/0/speeds/0/speed"), imported.At("signals/0/locking/release"))
        );
    }
}
