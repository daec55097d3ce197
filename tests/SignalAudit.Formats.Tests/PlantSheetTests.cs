using static SignalAudit.Formats.Tests.CrossoverSheets;

namespace SignalAudit.Formats.Tests;

public class PlantSheetTests
{
    private const string Spurs = "Switch,Track,At (ft),Facing,Leads To\n3,1,11000,up,A\n5,1,12000,up,B\n7,1,13000,up,C";
    private const string SpurTracks = "Track,From (ft),To (ft)\nA,11000,11500\nB,12000,12500\nC,13000,13500";

    [Theory]
    [InlineData("\"3N, 5R, 7R\"")]
    [InlineData("3N 5R 7R")]
    [InlineData("3 N; 5 rev; 7-R")]
    [InlineData("N3 R5 R7")]
    [InlineData("3 (5) (7)")]
    [InlineData("\"3, (5, 7)\"")]
    [InlineData("3(5)(7)")]
    [InlineData("3(N) 5(R) & 7(R)")]
    [InlineData("\"Sw 3 Normal\n#5 Reverse and 7R\"")]
    public void Switches_are_read_as_designers_write_them(string cell)
    {
        var imported = With(
            ("switches.csv", Spurs),
            ("tracks.csv", SpurTracks),
            ("Control Table.csv", $"Signal,Switches\nASH 2E,{cell}")
        );

        Assert.Equal("", imported.Unsettled);
        Assert.Equal("[{signal: ASH 2E, normal: [3], reverse: [5, 7]}]", imported.At("controlTable"));
    }

    [Theory]
    [InlineData(
        "Control Table",
        "Location,Signal,Switches,Track Circuits,Conflicting Signals\nCP ASH,2E,1R,1T 2T,\"2W, 4W\""
    )]
    [InlineData("CP Ash Locking Table", "Entrance,Normal,Reverse,Tracks Clear,Locks Out\n2E,-,1,1T & 2T,2W 4W")]
    [InlineData("Sheet7", "Signal,Switches,Circuits,Conflicts\nASH 2E,(1),ASH 1T,ASH 2W\n,,ASH 2T,ASH 4W")]
    [InlineData("Route Table", "Signal,1,1T,2T,2W,4E,4W\nCP ASH 2E,R,X,X,X,,X")]
    public void A_control_table_may_be_laid_out_in_many_ways(string name, string sheet)
    {
        var imported = With(($"{name}.csv", sheet));

        Assert.Equal("", imported.Unsettled);
        Assert.Equal(
            "[{signal: ASH 2E, reverse: [1], circuits: [ASH 1T, ASH 2T], conflicts: [ASH 2W, ASH 4W]}]",
            imported.At("controlTable")
        );
    }

    [Fact]
    public void Routes_are_listed_by_their_labels()
    {
        var imported = With(
            (
                "Control Table.csv",
                "Route,Signal,Exit,Switches,Conflicting Routes\n1,ASH 2E,BAY 2E,1N,3\n2,,Trk 2,1R,None\n3,2W,Off plan,1N,1"
            )
        );

        Assert.Equal(
            "[{id: 1, signal: ASH 2E, to: BAY 2E, normal: [1], conflicts: [3]}, {id: 2, signal: ASH 2E, reverse: [1], conflicts: []}, "
                + "{id: 3, signal: ASH 2W, normal: [1], conflicts: [1]}]",
            imported.At("controlTable")
        );
    }

    [Fact]
    public void A_whole_number_may_be_written_with_a_point() =>
        Assert.Equal(
            "[3.0]",
            With(("Control Table.csv", "Route,Signal,Conflicts\n2.0,4E,3\n3.0,4W,2")).At("controlTable/0/conflicts")
        );

    [Fact]
    public void A_control_table_may_give_the_locking() =>
        Assert.Equal(
            "{type: time, release: 300, routeCircuits: [ASH 1T]}",
            With(
                    (
                        "Control Table.csv",
                        "Signal,Switches,Locking,Time,Route Locking\nASH 2E,1N,Time,5:00,1T\nASH 2E,1R,Time,5:00,1T"
                    )
                )
                .At("signals/0/locking")
        );

    [Theory]
    [InlineData("Conflict Matrix", ",ASH 2E,4E,2W\nASH 2E,-,,X\n4E,,-,\n2W,x,,-")]
    [InlineData("CP ASH conflicts", "Route \\ Route,2E,4E,2W\n2E,X,0,1\n4E,0,X,0\n2W,1,0,X")]
    [InlineData("Conflicts", "Signal,Conflicts with\nASH 2E,2W\n4E,\n2W,2E")]
    [InlineData("Locking", "Signal,Locking,Conflicting Signals\nASH 2E,Time,2W\n4E,Time,\n2W,Time,2E")]
    public void Conflicts_alone_give_a_row_to_each_signal(string name, string sheet)
    {
        var imported = With(($"{name}.csv", sheet));

        Assert.Equal("", imported.Unsettled);
        Assert.Equal(
            "[{signal: ASH 2E, conflicts: [ASH 2W]}, {signal: ASH 4E}, {signal: ASH 2W, conflicts: [ASH 2E]}]",
            imported.At("controlTable")
        );
    }

    [Fact]
    public void Half_a_matrix_is_a_doubt_until_the_Plan_table_settles_it()
    {
        var half = ("Conflicts.csv", ",4E,4W\n4E,,X\n4W,,");

        Assert.Equal(["Plan: Conflict matrix,half"], With(half).Rows);
        Assert.Equal("[ASH 4E]", With(half, ("Plan.csv", "Conflict matrix,half")).At("controlTable/1/conflicts"));
        Assert.Equal("{signal: ASH 4W}", With(half, ("Plan.csv", "Conflict matrix,whole")).At("controlTable/1"));
    }

    [Theory]
    [InlineData("Clearance Pt (ft)", "10450", "10260")]
    [InlineData("Clearance Point", "104+50", "102+60")]
    [InlineData("Clearance (ft)", "250", "240")]
    [InlineData("Fouling Point (ft)", "250", "240")]
    [InlineData("Clearance (m)", "76.2", "73.152")]
    public void A_clearance_is_a_position_or_a_distance(string header, string first, string second)
    {
        var imported = With(
            ("switches.csv", $"{SwitchHeaders},{header}\n,1A,1,10200,up,1B,{first}\n,1B,2,10500,down,1A,{second}")
        );

        Assert.Equal(
            ("", "250", "240"),
            (imported.Unsettled, imported.At("turnouts/0/clearance"), imported.At("turnouts/1/clearance"))
        );
    }

    [Theory]
    [InlineData("", "", "", "3A", "3B", "3 3")]
    [InlineData("", "", "", "3E", "3W", " ")]
    [InlineData(",Lever", ",7", ",7", "3", "5", "ASH 7 BAY 7")]
    [InlineData(",Lever", ",", ",", "3A", "3B", " ")]
    public void Levers_are_stated_or_follow_from_the_numbers(
        string header,
        string first,
        string second,
        string one,
        string other,
        string levers
    )
    {
        var place = header.Length > 0 ? "CP BAY" : "CP ASH";
        var switches =
            $"{SwitchHeaders}{header}\nCP ASH,{one},1,11000,up,A{first}\n{place},{other},1,12000,up,B{second}";
        var imported = With(
            ("switches.csv", switches),
            ("tracks.csv", "Track,From (ft),To (ft)\nA,11000,11500\nB,12000,12500")
        );

        Assert.Equal(levers, string.Join(' ', imported.Plan.Turnouts.Select(turnout => turnout.Lever)));
    }

    [Theory]
    [InlineData("Spring")]
    [InlineData("Spring switch w/ FPL")]
    [InlineData("Hand (spring)")]
    public void A_spring_switch_is_one(string type) =>
        Assert.Equal(
            "spring",
            With(("switches.csv", $"{SwitchHeaders},Type\n,1,1,10200,up,2A,{type}\n,2A,2,10500,down,1,Hand"))
                .At("turnouts/0/operation")
        );

    [Theory]
    [InlineData("Location,Trk,Sta,Crosses,At (ft),Clearance (ft)\nCP ASH,1,103+00,2,10300,90")]
    [InlineData("Diamond,Track 1,Track 2,Position (ft),Clearance Pt (ft)\nASH,1,2,10300,10210")]
    public void A_diamond_is_read_under_a_designers_headers(string sheet)
    {
        var imported = With(("Diamonds.csv", sheet));

        var diamond = Assert.Single(imported.Plan.Diamonds);
        Assert.Equal(
            ("", "ASH", "2", "90"),
            (imported.Unsettled, diamond.Id, imported.At("diamonds/0/b/track"), imported.At("diamonds/0/clearance"))
        );
    }

    [Theory]
    [InlineData("Control Point,Type,Switches\nCP ASH,CP,1")]
    [InlineData("Interlocking,Kind,Signals,Turnouts\nCP ASH,control point,2E 4E 2W 4W,\"1A, 1B\"")]
    public void An_interlocking_has_the_signals_that_it_lists_or_those_of_its_location(string sheet) =>
        Assert.Equal(
            "[{id: CP ASH, kind: control-point, signals: [ASH 2E, ASH 4E, ASH 2W, ASH 4W], turnouts: [1A, 1B]}]",
            With(("Interlockings.csv", sheet)).At("interlockings")
        );

    [Fact]
    public void A_row_that_reads_like_a_header_hides_none_above_it() =>
        Assert.Contains("taken for its header", With(("Interlockings.csv", "Site,Sort\nASH,Interlocking")).Unsettled);

    [Fact]
    public void A_missing_header_hides_no_later_doubt()
    {
        var imported = With(
            ("signals.csv", Signals.Replace("At (ft)", "Whereabouts (ft)")),
            ("Control Table.csv", "Signal,Circuits\n2W,9T")
        );

        imported.IsRefused("no column is headed \"At\"");
        Assert.Contains("Columns: signals,Whereabouts (ft),At", imported.Rows);
        Assert.Contains("\"9T\", is no circuit", imported.Unsettled);
    }

    [Fact]
    public void A_spur_with_no_length_hides_no_later_doubt()
    {
        var imported = With(
            ("switches.csv", $"{SwitchHeaders}\n,3,1,10200,up,Mill"),
            ("Aspects.csv", "Signal,Switches,Next,Shows\nASH 2E,Normal,*,Approach")
        );

        imported.IsRefused("nothing shows how far track \"Mill\" runs");
        Assert.Equal(["Tracks: Mill,10200,(where it ends)", "Plan: Unlisted routes,never clear"], imported.Rows);
    }
}
