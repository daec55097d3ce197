using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class Railml2Tests
{
    private const string Profiles = """
        <speedProfiles><speedProfile id="base" influence="increasing"/><speedProfile id="tilt" influence="increasing"/>
        <speedProfile id="bridge" influence="decreasing"/>
        <speedProfile id="works" name="temporary" influence="decreasing"/></speedProfiles>
        """;

    [Theory]
    [InlineData("\uFEFF<railml xmlns='urn:any'><infrastructure>{0}</infrastructure></railml>")]
    [InlineData("\n\n  <?xml version='1.0' encoding='UTF-8'?><infrastructure>{0}</infrastructure>")]
    [InlineData(
        "<r:railml xmlns:r='urn:any'><r:infrastructure>{0}</r:infrastructure><timetable><track/></timetable></r:railml>"
    )]
    public void Any_root_and_namespace_is_read_and_pos_is_the_distance(string frame) =>
        Assert.Equal(
            "A>B 700",
            Imported
                .Railml(
                    frame.Replace(
                        "{0}",
                        Track(
                            "t",
                            "<signal id='A' name='Hs' pos='100' absPos='5100' dir='up' type='main'/>"
                                + "<signal id='B' name='Hs' pos='800' absPos='9900' dir='up' type='combined'/>"
                        )
                    )
                )
                .Routes()
        );

    [Fact]
    public void A_track_begins_at_0_unless_it_says_otherwise() =>
        Assert.Equal(
            "0",
            Imported
                .Railml(
                    """<infrastructure><track name="t"><trackBegin/><trackEnd pos="350"/></track></infrastructure>"""
                )
                .At("tracks/0/from")
        );

    [Fact]
    public void A_main_signal_is_two_aspect_only_on_its_routes_to_a_distant()
    {
        var imported = Import(
            Track(
                "t",
                Signal("A", 100)
                    + Switch("c", 200, "outgoing", "b")
                    + Signal("a", 500, "distant")
                    + Signal("R", 600, "repeater")
                    + Signal("B", 900)
                    + Signal("b2", 900, "distant")
            ),
            Track("s", Signal("C", 500), begin: "<connection id='b' ref='c'/>")
        );
        Assert.Equal(
            ("three-aspect", "[{to: a, aspects: two-aspect}]"),
            (imported.At("signals/0/aspects"), imported.At("signals/0/routes"))
        );
        Assert.Equal("A>C 600, A>a 400, a>B 400", imported.Routes());
        Assert.Equal(
            ("repeater", "distant-head", "neutral"),
            (imported.At("features/0/kind"), imported.At("features/1/kind"), imported.At("standard/rulebook"))
        );
    }

    [Theory]
    [InlineData("type='doubleSwitchCrossing'", "", "A>B 800, A>D 600, C>B 700, C>D 500", 2, 0)]
    [InlineData("type='simpleSwitchCrossing'", "", "A>B 800, A>D 600, C>B 700, C>D 500", 2, 0)]
    [InlineData("type='simpleSwitchCrossing'", "passable='false'", "A>B 800, A>D 600, C>D 500", 2, 1)]
    [InlineData("type='simpleCrossing'", "", "A>B 800, C>D 500", 0, 1)]
    public void A_slip_joins_the_lines_and_a_diamond_does_not(
        string type,
        string incoming,
        string routes,
        int turnouts,
        int diamonds
    )
    {
        var imported = Crossing($"{type} clearancePosOffset='40'", incoming);

        var plan = imported.Plan;
        Assert.Equal(routes, imported.Routes());
        Assert.Equal(
            Enumerable.Repeat(40.0, turnouts),
            plan.Turnouts.Select(turnout => turnout.Clearance.Value.Metres)
        );
        Assert.Equal(
            Enumerable.Repeat(40.0, diamonds),
            plan.Diamonds.Select(diamond => diamond.Clearance.Value.Metres)
        );
        Assert.True(RouteConflicts.In(plan).Conflict(plan.Signals[0].Routes[0], plan.Signals[2].Routes[0]));
        Assert.Empty(imported.Open());
    }

    [Theory]
    [InlineData("clearancePosOffset='-4'", "crossing with a fault")]
    [InlineData("clearancePosOffset='far'", "crossing with a fault")]
    [InlineData("remoteOperated='false'", "switch worked on the spot")]
    public void What_is_doubtful_about_a_slip_keeps_it_from_passing(string attribute, string name) =>
        Assert.Equal([name], Crossing($"type='doubleSwitchCrossing' {attribute}", "").Open());

    [Fact]
    public void A_crossing_that_both_tracks_hold_is_one_diamond()
    {
        static string Side(string own, string other, int pos) =>
            $"<crossing id='x{own}' pos='{pos}'><connection id='{own}1' ref='{other}1'/><connection id='{own}2' ref='{other}2'/></crossing>";

        var imported = Import(Track("t", Side("t", "u", 500)), Track("u", Side("u", "t", 300)));

        Assert.Equal("[{id: xt, a: {track: t, at: 500}, b: {track: u, at: 300}}]", imported.At("diamonds"));
    }

    [Fact]
    public void A_track_may_cross_two_others_with_no_length_between()
    {
        var imported = Import(
            Track(
                "s",
                "<crossing id='x' pos='100'><connection id='x1' ref='u1'/><connection id='x2' ref='y1'/></crossing>"
            ),
            Track(
                "t",
                "<crossing id='y' pos='200'><connection id='y1' ref='x2'/><connection id='y2' ref='v0'/></crossing>"
            ),
            Track("u", "", end: "<connection id='u1' ref='x1'/>"),
            Track("v", "", begin: "<connection id='v0' ref='y2'/>")
        );

        Assert.Equal(["s u", "t u"], imported.Plan.Diamonds.Select(diamond => $"{diamond.A.Track} {diamond.B.Track}"));
    }

    [Fact]
    public void A_derailer_is_a_derail_and_a_crossing_of_nothing_is_unread()
    {
        var imported = Import(Track("t", "<derailer id='v' pos='50' derailSide='left'/><crossing id='x' pos='70'/>"));

        Assert.Equal("[{id: v, track: t, at: 50}]", imported.At("derails"));
        Assert.Equal(["crossing with no place"], imported.Open());
    }

    [Theory]
    [InlineData("<states><state disabled='true'/></states>", true)]
    [InlineData("<state status='closed'/>", true)]
    [InlineData("<states><state disabled='false' status='planned'/></states>", false)]
    public void A_signal_that_is_out_of_use_is_told_of(string state, bool isTold) =>
        Assert.Equal(
            isTold,
            Import(Track("t", $"<signal id='A' pos='100' dir='up' type='main'>{state}</signal>"))
                .At("assumptions")
                .Contains("closed or disabled still holds: signal \\A\\.")
        );

    [Fact]
    public void A_name_stands_in_for_an_id_that_is_left_out() =>
        Assert.Equal(
            "A>A-2 700",
            Import(Track("t", Signal("A", 100) + Signal("A", 800)).Replace(" id=", " name=")).Routes()
        );

    [Fact]
    public void Two_switches_may_meet_with_no_track_between() =>
        Assert.Equal(
            "A>B 700",
            Import(
                    Track("t", Signal("A", 100) + Switch("c", 400, "outgoing", "d")),
                    Track("u", Switch("d", 500, "incoming", "c") + Signal("B", 900))
                )
                .Routes()
        );

    [Fact]
    public void Speeds_hold_in_their_own_direction_and_run_on_over_a_join()
    {
        var imported = Import(
            Track(
                "t",
                "<speedChange id='1' pos='200' dir='up' vMax='100'/><speedChange id='2' "
                    + "pos='600' dir='down' vMax='60'/><gradientChange id='g' pos='300' slope='-12.5'/>",
                end: "<connection id='a' ref='b'/>"
            ),
            Track("u", "<speedChange id='3' pos='400' dir='up' vMax='end'/>", begin: "<connection id='b' ref='a'/>")
        );
        Assert.Equal(
            "[{from: 200, to: 1000, speed: 100, direction: up}, {from: 0, to: 600, speed: 60, direction: down}]",
            imported.At("tracks/0/speeds")
        );
        Assert.Equal("[{from: 0, to: 400, speed: 100, direction: up}]", imported.At("tracks/1/speeds"));
        Assert.Equal("[{from: 300, to: 1000, percent: -1.25}]", imported.At("tracks/0/grades"));
        Assert.Contains("stays unknown", imported.Notes);
    }

    [Theory]
    [InlineData("", "0 120, 200 40, 300 120")]
    [InlineData("base", "0 80, 200 40, 300 80")]
    [InlineData("base works", "0 80, 200 40, 300 80, 600 20")]
    [InlineData("freight=base", "0 {freight: 80, passenger: 120}, 200 40, 300 {freight: 80, passenger: 120}")]
    public void The_highest_profile_holds_under_lasting_restrictions_unless_one_is_chosen(string chosen, string limits)
    {
        var changes = new[]
        {
            ("base", 0, "80"),
            ("tilt", 0, "120"),
            ("bridge", 200, "40"),
            ("bridge", 300, "end"),
            ("works", 600, "20"),
        }.Select(change =>
            $"<speedChange profileRef='{change.Item1}' pos='{change.Item2}' vMax='{change.Item3}' dir='up'/>"
        );
        var imported = Imported.Railml(
            $"<infrastructure>{Track("t", string.Concat(changes))}{Profiles}</infrastructure>",
            new() { SpeedProfiles = chosen.Split(' ', StringSplitOptions.RemoveEmptyEntries) }
        );
        Assert.Equal(
            limits,
            string.Join(
                ", ",
                imported
                    .Json["tracks"][0]["speeds"]
                    .AsArray()
                    .Select(
                        (_, i) =>
                            $"{imported.At($"tracks/0/speeds/{i}/from")} {imported.At($"tracks/0/speeds/{i}/speed")}"
                    )
            )
        );
    }

    [Theory]
    [InlineData("goods", "passenger", "{freight: 80, passenger: 120}")]
    [InlineData("225", "160", "120")]
    public void Limits_by_category_overrule_a_changes_own_vMax(string slow, string fast, string speed) =>
        Assert.Equal(
            speed,
            Import(
                    $"<infraAttributes id='p'><speeds><speed trainCategory='{slow}' vMax='80'/>"
                        + $"<speed trainCategory='{fast}' vMax='120'/></speeds></infraAttributes>",
                    Track("t", "<speedChange id='1' pos='0' dir='up' profileRef='p' vMax='220'/>")
                )
                .At("tracks/0/speeds/0/speed")
        );

    [Fact]
    public void Every_fault_of_a_broken_file_is_listed_with_its_line()
    {
        var imported = Imported.Railml(
            string.Join(
                '\n',
                "",
                "<infrastructure>",
                Track("t", end: "<connection id='a' ref='undefined'/>"),
                Track("t"),
                Track("u", Signal("S", 1700)),
                Track("v", "<signal id='N' pos='1' type='main'/>"),
                Track("w", "<gradientChange pos='0' slope='2,5'/>"),
                "</infrastructure>"
            )
        );
        Assert.Collection(
            imported.Faults.Split('\n'),
            fault => Assert.Matches(":3:.*dangling.*undefined", fault),
            fault => Assert.Matches(":4:1:.*repeated", fault),
            fault => Assert.Matches(":5:.*1700 m, off track", fault),
            fault => Assert.Matches(":6:.*direction", fault),
            fault => Assert.Matches(":7:.*not a number", fault)
        );
    }

    [Fact]
    public void No_entity_is_resolved()
    {
        using var scratch = new Scratch();
        var imported = Imported.Railml(
            $"<!DOCTYPE r [<!ENTITY e SYSTEM '{new Uri(scratch.Write("own.txt", "private"))}'>]>"
                + $"<infrastructure>&e;{Track("t")}</infrastructure>"
        );
        imported.IsRefused(":1:1", "DOCTYPE");
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        Imported.Railml(string.Concat(Enumerable.Repeat("<a>", 100_000))).IsRefused("nested past the limit");

    private static Imported Crossing(string attributes, string incoming) =>
        Import(
            Track(
                "t",
                Signal("A", 100)
                    + Signal("B", 900)
                    + $"<crossing id='x' pos='500' {attributes}><connection id='i' ref='u1' orientation='incoming' {incoming}/>"
                    + "<connection id='o' ref='v0' orientation='outgoing'/></crossing>"
            ),
            Track("u", Signal("C", 700), end: "<connection id='u1' ref='i'/>"),
            Track("v", Signal("D", 200), begin: "<connection id='v0' ref='o'/>")
        );

    private static Imported Import(params string[] parts) =>
        Imported.Railml($"<infrastructure>{string.Concat(parts)}</infrastructure>");

    private static string Track(string id, string inside = "", string begin = "", string end = "") =>
        $"<track id='{id}'><trackTopology><trackBegin pos='0'>{begin}</trackBegin>"
        + $"<trackEnd pos='1000'>{end}</trackEnd></trackTopology>{inside}</track>";

    private static string Signal(string id, int pos, string type = "main") =>
        $"<signal id='{id}' pos='{pos}' dir='up' type='{type}'/>";

    private static string Switch(string id, int pos, string orientation, string to) =>
        $"<switch id='sw-{id}' pos='{pos}'><connection id='{id}' ref='{to}' orientation='{orientation}'/></switch>";
}
