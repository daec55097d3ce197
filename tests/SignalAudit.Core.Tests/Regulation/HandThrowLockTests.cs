using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class HandThrowLockTests
{
    private const string Rule = "hand-throw-lock";
    private const string GiveALock = "give 9 an electric lock with approach or time locking";
    private const string Timed = "'locking': {'type': 'time', 'release': 300}";
    private const string None = "'locking': {'type': 'none'}";
    private const string SlowDown = "limit trains to 20 mph over it";

    [Theory]
    [InlineData("", "fail 9: 50 for 20")]
    [InlineData("'locking': {'type': 'none'}", "fail 9: 50 for 20")]
    [InlineData("'locking': {'type': 'time', 'release': 0}", "fail 9: 50 for 20")]
    [InlineData("'locking': {'type': 'time', 'release': 300}", "pass 9")]
    [InlineData("'locking': {'type': 'time'}", "unchecked 9")]
    [InlineData("'noClearing': true", "pass 9")]
    public void Traffic_control_demands_a_lock(string keys, string line) =>
        Assert.Equal("236.410", Spur(TrafficControl).Set("9", keys).Expect(Rule, line)[0].Finding.Section);

    [Theory]
    [InlineData("'speed': 20", "pass 9: 20 for 20")]
    [InlineData("'speed': 20.1", "fail 9: 20.1 for 20")]
    [InlineData("'speeds': [{'from': 20000, 'to': 21000, 'speed': 20, 'direction': 'up'}]", "fail 9: 50 for 20")]
    [InlineData("'speed': null", "unchecked 9")]
    public void It_is_exempt_at_20_mph_both_ways(string limits, string line) =>
        Spur(TrafficControl).Set("main", limits).Expect(Rule, line);

    [Theory]
    [InlineData(Down + ", " + Timed, "pass 9")]
    [InlineData(Down + ", " + None, "fail 9: 50 for 20")]
    [InlineData(Down + ", 'locking': {'type': 'time', 'release': 0}", "fail 9: 50 for 20")]
    [InlineData(Down, "unchecked 9")]
    [InlineData("'direction': 'up', " + Timed, "fail 9: 50 for 20")]
    [InlineData(Down + ", 'kind': 'distant'", "fail 9: 50 for 20")]
    public void A_locked_signal_on_the_way_out_exempts_it(string keys, string line) =>
        Spur(TrafficControl).Signal("D", 200, $"'track': 'spur', {keys}").Expect(Rule, line);

    [Fact]
    public void A_signal_that_leads_into_the_auxiliary_track_does_not()
    {
        var loop = Spur(TrafficControl)
            .Set("spur", "'buffers': null")
            .Turnout("1", 22_500, "down", "spur.to")
            .Signal("W", 22_600, $"{Home}, {Down}, {Timed}");

        Assert.Equal(
            ["trains may clear the main track there, and W governs the way into spur, not the way out"],
            loop.Expect(Rule, "fail 9: 50 for 20")[0].Working
        );
        loop.Signal("D", 200, $"'track': 'spur', {Down}, {Timed}").Expect(Rule, "pass 9");
    }

    // The freight is 1,000 ft long.
    [Theory]
    [InlineData(2000, "pass 9")]
    [InlineData(2001, "fail 9: 50 for 20")]
    public void Nor_does_one_that_a_train_can_stand_beyond(int at, string line) =>
        Spur(TrafficControl)
            .Set("spur", "'to': 3000")
            .Signal("D", at, $"'track': 'spur', {Down}, {Timed}")
            .Expect(Rule, line);

    [Fact]
    public void Every_track_that_leads_out_needs_its_signal()
    {
        var yard = Spur(TrafficControl)
            .Track("lead", 0, 2000, "'use': 'yard', 'buffers': ['to']")
            .Turnout("7", 200, "up", "lead.from", "'track': 'spur', 'operation': 'hand'")
            .Signal("D", 400, $"'track': 'spur', {Down}, {Timed}, {Restricting}");

        yard.Expect(Rule, "fail 9: 50 for 20");
        yard.Signal("E", 200, $"'track': 'lead', {Down}, {Timed}, {Restricting}").Expect(Rule, "pass 9");
        yard.Set("E", None).Expect(Rule, "fail 9: 50 for 20");
    }

    [Fact]
    public void A_lock_in_automatic_block_must_hold_at_any_speed_and_under_Restricting()
    {
        Spur(AutomaticBlock).Set("9", None).Set("main", "'speed': 10").Expect(Rule, "fail 9");
        Spur(AutomaticBlock)
            .Set("9", None)
            .Set("main", "'use': 'siding'")
            .Signal("S", 10_000, Restricting)
            .Expect(Rule, "fail 9");
    }

    [Theory]
    [InlineData(20, "unchecked 9")]
    [InlineData(50, "fail 9")]
    public void A_lock_that_holds_nothing_needs_the_territory_only_at_slow_speed(int speed, string line) =>
        Spur(Unstated).Set("9", None).Set("main", $"'speed': {speed}").Expect(Rule, line);

    [Fact]
    public void A_siding_is_as_fast_as_the_fastest_of_its_tracks() =>
        Siding("'speed': 30").East().Set("east", "'use': 'siding', 'speed': 40").Expect(Rule, "fail 9: 30 for 20");

    [Theory]
    [InlineData(30, "home", "pass 9: 30 for 30")]
    [InlineData(31, "home", "fail 9: 31 for 20")]
    [InlineData(30, "automatic", "fail 9: 30 for 20")]
    public void A_siding_is_exempt_at_30_mph_with_no_intermediate_signal(int speed, string kind, string line) =>
        Spur(TrafficControl)
            .Set("main", $"'use': 'siding', 'speed': {speed}")
            .Signal("S", 10_000, $"'kind': '{kind}'")
            .Expect(Rule, line);

    [Fact]
    public void Track_that_is_neither_main_nor_signalled_gives_no_result() =>
        Spur(TrafficControl).Set("main", "'use': 'yard'").Expect(Rule);

    [Fact]
    public void Within_interlocking_limits_only_the_speed_exempts_it()
    {
        var sketch = Spur(AutomaticBlock)
            .Set("9", "'noClearing': true")
            .Signal("H", 20_000, Home)
            .Signal("W", 21_000, $"{Home}, {Down}");
        Assert.Equal("236.314", sketch.Expect(Rule, "fail 9: 50 for 20")[0].Finding.Section);
        sketch.Set("W", "'at': 20400").Expect(Rule);
    }

    [Fact]
    public void Automatic_block_demands_no_lock_but_one_that_is_there_must_hold()
    {
        Spur(AutomaticBlock).Expect(Rule);
        Assert.Equal(
            "236.207",
            Spur(AutomaticBlock).Set("9", "'locking': {'type': 'none'}").Expect(Rule, "fail 9")[0].Finding.Section
        );
    }

    [Fact]
    public void The_territory_is_asked_for_only_where_it_decides()
    {
        Assert.Contains(
            "\"territory\"",
            Spur(Unstated).Expect(Rule, "unchecked 9")[0].Message,
            StringComparison.Ordinal
        );
        Spur(Unstated).Set("9", "'noClearing': true").Expect(Rule, "pass 9");
        Spur(AutomaticBlock).Set("main", "'territory': 'traffic-control'").Expect(Rule, "fail 9: 50 for 20");
    }

    [Fact]
    public void A_train_of_20_mph_needs_no_lock_whatever_the_limit() =>
        Assert.Equal(
            "9 needs no lock: trains pass over it at 20 mph or less",
            Spur(TrafficControl)
                .Set("main", "'speed': null")
                .Set("freight", "'maxSpeed': 20")
                .Expect(Rule, "pass 9: 20 for 20")[0]
                .Message
        );

    [Fact]
    public void Interlocking_limits_reach_the_last_power_turnout()
    {
        var result = Spur(AutomaticBlock).Set("9", "'at': 20200").Junction().Expect(Rule, "fail 9: 50 for 20")[0];

        Assert.Equal(
            "hand-throw switch 9 has no lock, within interlocking limits where trains pass at 50 mph",
            result.Message
        );
        Assert.Equal([GiveALock, SlowDown], result.Advice());
    }

    [Fact]
    public void A_switch_right_at_the_opposing_home_signal_is_within_the_limits() =>
        Spur(AutomaticBlock)
            .Signal("H", 20_000, Home)
            .Signal("W", 20_500, $"{Home}, {Down}, 'aspects': {{'*': 'stop'}}")
            .Expect(Rule, "fail 9: 50 for 20");

    [Fact]
    public void A_route_that_never_clears_marks_no_limits() =>
        Spur(AutomaticBlock).Set("9", "'at': 20200").Junction("'aspects': {'*': 'stop'}").Expect(Rule);

    [Fact]
    public void In_traffic_control_every_exemption_is_offered()
    {
        var result = Spur(TrafficControl).Expect(Rule, "fail 9: 50 for 20")[0];

        Assert.Equal("hand-throw switch 9 has no lock, in traffic control where trains pass at 50 mph", result.Message);
        Assert.Equal(
            ["trains may clear the main track there, and no signal governs the way out of spur"],
            result.Working
        );
        Assert.Equal(
            [
                GiveALock,
                SlowDown,
                "put a signal with approach or time locking on the way out of its branch",
                "forbid trains to clear the main track there (\"noClearing\": true)",
            ],
            result.Advice()
        );
    }

    [Fact]
    public void In_automatic_block_the_lock_may_be_left_out()
    {
        var result = Spur(AutomaticBlock).Set("9", None).Expect(Rule, "fail 9")[0];

        Assert.Equal("9 has neither approach nor time locking", result.Message);
        Assert.Equal([GiveALock, "if it has no lock at all, leave out its \"locking\""], result.Advice());
    }

    [Fact]
    public void An_exempt_siding_gives_its_speed() =>
        Assert.Equal(
            "9 needs no lock: it is on a siding of 30 mph with no intermediate signal",
            Siding("'speed': 30").Expect(Rule, "pass 9: 30 for 30")[0].Message
        );

    [Fact]
    public void A_siding_is_as_fast_as_its_faster_direction() =>
        Assert.Equal(
            ["the siding is good for 40 mph, and is exempt only at 30 mph or less"],
            Siding("'speed': 40, 'speeds': [{'from': 0, 'to': 100000, 'speed': 30, 'direction': 'up'}]")
                .Expect(Rule, "fail 9: 40 for 20")[0]
                .Working
        );

    [Fact]
    public void A_siding_whose_limit_is_known_only_at_the_switch_asks_for_the_rest() =>
        Assert.Contains(
            "\"speed",
            Siding("'speed': null, 'speeds': [{'from': 20000, 'to': 21000, 'speed': 25}]")
                .Expect(Rule, "unchecked 9")[0]
                .Message,
            StringComparison.Ordinal
        );

    private static Sketch Siding(string limits) =>
        Spur(TrafficControl).Set("main", $"'use': 'siding', {limits}").Signal("S", 10_000, Home);

    private static Sketch Spur(Sketch sketch) =>
        sketch
            .Track("spur", 0, 2000, "'use': 'yard', 'buffers': ['to']")
            .Turnout("9", 20_500, "up", "spur.from", "'operation': 'hand'");
}
