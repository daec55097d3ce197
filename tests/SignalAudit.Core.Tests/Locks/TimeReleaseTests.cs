using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Locks.LockedSketches;

namespace SignalAudit.Core.Tests.Locks;

public class TimeReleaseTests
{
    private const string Rule = "time-release";

    private static string Time(double release) => FormattableString.Invariant($"'type': 'time', 'release': {release}");

    [Theory]
    [InlineData(315, "pass H from A: 315 for 315")]
    [InlineData(314.9, "fail H from A: 314.9 for 315")]
    public void Duttons_one_approach_signal_needs_315_s(double release, string line) =>
        Approached(Time(release)).Expect(Rule, line);

    [Fact]
    public void A_failure_shows_the_sum_every_method_and_a_setting_with_its_tolerance()
    {
        var result = Approached(Time(200)).Set("H", "'sighting': 400").Expect(Rule, "fail H from A: 200 for 396.8")[0];

        Assert.Equal("H is 196.8 s short of the time release needed", result.Message);
        Assert.Equal(
            "Dutton, from A, at the speed that stops in 400 ft: 15 s + (8,000 ft + 400 ft) / 22 ft/s = 396.8 s",
            result.Working.First()
        );
        Assert.Equal(
            ["dutton 396.8 s", "aar 215.9 s", "co 215.9 s", "prr 215.9 s", "atsf 240 s", "cnw 120 s"],
            result.Finding.Figures.Select(figure => $"{figure.Name} {figure.Value}")
        );
        Assert.Equal(["set the release to 441 s"], result.Advice());
    }

    [Fact]
    public void The_limit_at_the_approach_signal_caps_the_speed() =>
        // 15 + (8,000 + 400) / 22.
        Assert.Contains(
            "at the limit",
            Approached(Time(400))
                .Set("main", "'speeds': [{'from': 31000, 'to': 33000, 'speed': 15}]")
                .Expect(Rule, "pass H from A: 400 for 396.8")[0]
                .Working.First()
        );

    [Fact]
    public void With_several_approach_signals_the_longest_time_holds() =>
        // From A: 15 + (3,000 + 1,000) / 30 = 148.3 s. From C: 15 + (17,000 + 3,000) / 44 = 469.5 s.
        Approached(Time(500))
            .Set("A", "'at': 37000")
            .Set("C", "'aspects': 'four-aspect'")
            .Signal("D", 10_000)
            .Expect(Rule, "pass H from C: 500 for 469.5");

    [Fact]
    public void A_signal_that_drops_to_restricting_is_an_approach_signal() =>
        // From C: 15 + (17,000 + 7,000) / 66.
        Approached(Time(500))
            .Set("A", "'aspects': {'stop': 'restricting', '*': 'clear'}")
            .Expect(Rule, "pass H from C: 500 for 378.6");

    [Fact]
    public void Cab_signals_need_only_the_stopping_time() =>
        Assert.Equal(
            "Dutton, with cab signals, at the limit: 15 s + 2 × 7,000 ft / 66 ft/s = 227.1 s",
            Approached(Time(230))
                .Standard("'cabSignals': true")
                .Expect(Rule, "pass H from A: 230 for 227.1")[0]
                .Working.First()
        );

    [Theory]
    [InlineData(1000, 81.7)] // 15 + 2 × 1,000 / 30
    [InlineData(9000, 151.4)] // at medium speed: 15 + 2 × 3,000 / 44
    public void Behind_a_fixed_approach_signal_trains_run_on_sight(int sighting, double required) =>
        Approached(Time(200))
            .Set("A", "'aspects': 'fixed-approach'")
            .Set("H", $"'sighting': {sighting}")
            .Expect(Rule, FormattableString.Invariant($"pass H from A: 200 for {required}"));

    [Theory]
    [InlineData("", 15, "pass H: 100 for 51.4")] // 15 + 2 × 400 / 22
    [InlineData(", 'stopPoint': 400", 20, "pass H: 100 for 51.4")]
    [InlineData(", 'stopPoint': 0", 20, "pass H: 100 for 15")]
    public void With_no_approach_signal_the_limit_or_the_stop_point_sets_the_speed(
        string stopPoint,
        int limit,
        string line
    ) => Alone(Time(100) + stopPoint, limit).Expect(Rule, line);

    [Fact]
    public void A_buffer_is_a_stop_point() =>
        Alone(Time(100), 45).Set("main", "'from': 39000, 'buffers': ['from']").Expect(Rule, "pass H: 100 for 81.7");

    [Theory]
    [InlineData("aar", -0.5, "215.9", "A.A.R.: (8,000 ft + 1,500 ft) at 30 mph = 215.9 s")]
    [InlineData("co", 0, "215.9", "C&O: (8,000 ft + 1,500 ft) at 30 mph = 215.9 s")]
    [InlineData("prr", -0.49, "215.9", "Pennsylvania: (8,000 ft + 1,500 ft) at 30 mph = 215.9 s")]
    [InlineData("prr", -0.5, "316.7", "Pennsylvania, on -0.5%: (8,000 ft + 1,500 ft) at 20.45 mph = 316.7 s")]
    [InlineData("atsf", 0, "240", "Santa Fe: 30 s for each 1,000 ft of 8,000 ft, and 120 s at least")]
    [InlineData("cnw", 0, "120", "C&NW: two minutes")]
    public void Each_railroad_has_its_formula(string method, double grade, string required, string working) =>
        Assert.Equal(
            [working],
            Approached(Time(400))
                .Standard($"'locking': '{method}'")
                .Set("main", FormattableString.Invariant($"'grade': {grade}"))
                .Expect(Rule, $"pass H from A: 400 for {required}")[0]
                .Working
        );

    [Fact]
    public void The_santa_fe_never_goes_under_two_minutes() =>
        Approached(Time(119))
            .Standard("'locking': 'atsf'")
            .Set("A", "'at': 37000")
            .Expect(Rule, "fail H from A: 119 for 120");

    [Theory]
    [InlineData("co", "dwarf", "20")]
    [InlineData("prr", "dwarf", "12")]
    [InlineData("co", "home", "51.4")]
    [InlineData("aar", "dwarf", "51.4")]
    public void A_slow_dwarf_has_a_fixed_time_and_otherwise_duttons_applies(
        string method,
        string kind,
        string required
    ) =>
        Alone(Time(60))
            .Standard($"'locking': '{method}'")
            .Set("H", $"'kind': '{kind}'")
            .Expect(Rule, $"pass H: 60 for {required}");

    [Fact]
    public void Each_way_back_is_its_own_result() =>
        // 15 + (6,000 + 1,000) / 30.
        Approached(Time(300)).Converging().Expect(Rule, "fail H from A: 300 for 315", "pass H from B: 300 for 248.3");

    [Theory]
    [InlineData("H", "'locking': null", "unchecked H", "\"locking\"")]
    [InlineData("H", "'locking': {'type': 'time'}", "unchecked H from A", "\"release\"")]
    [InlineData("H", "'sighting': null", "unchecked H from A", "\"sighting\"")]
    [InlineData("main", "'grade': null", "unchecked H from A", "\"grade\"")]
    [InlineData("main", "'speed': null", "unchecked H from A", "\"speed\"")]
    public void Missing_data_is_unchecked_and_names_the_key(string id, string keys, string line, string key) =>
        Assert.Contains(key, Approached(Time(900)).Set(id, keys).Expect(Rule, line)[0].Message);

    [Fact]
    public void No_setting_is_enough_for_a_train_that_cannot_stop() =>
        Approached(Time(900)).Set("main", "'grade': -4").Expect(Rule, "fail H from A: 900 for ever");

    [Fact]
    public void No_locking_is_a_release_of_nothing_over_a_power_turnout_only()
    {
        var sketch = Approached("'type': 'none'");
        sketch.Expect(Rule);

        sketch.Track("branch", 0, 9000).Turnout("1", 40_100, "up", "branch.from");
        Assert.StartsWith(
            "add time locking with a release of 35",
            sketch.Expect(Rule, "fail H from A: 0 for 315")[0].Advice()[0]
        );

        sketch.Set("H", "'kind': null, 'locking': null").Expect(Rule, "unchecked H");
        sketch.Set("H", "'aspects': {'*': 'restricting'}").Expect(Rule);
        sketch.Set("H", "'kind': 'distant', 'aspects': 'three-aspect'").Expect(Rule);
    }

    [Fact]
    public void An_approach_beyond_the_plan_is_outside() => Alone(Time(1), 45).ExpectEdges(Rule, "outside H");

    [Theory]
    [InlineData(315, "outside H from A: 315 for 315")]
    [InlineData(300, "fail H from A: 300 for 315")]
    public void No_pass_is_claimed_when_more_approach_signals_lie_off_the_plan(int release, string line) =>
        Alone(Time(release), 45).Signal("A", 32_000, "'aspects': 'four-aspect'").Expect(Rule, line);

    [Fact]
    public void Duttons_locked_switch_needs_202_s() =>
        HandThrow(Time(200) + ", 'sighting': 200").Expect(Rule, "fail 1 from B: 200 for 201.7");

    [Fact]
    public void The_case_from_the_protecting_signal_can_govern_a_switch() =>
        // 50 ft is the stop from 3.75 ft/s: 15 + (1,000 + 50) / 3.75.
        HandThrow(Time(300) + ", 'sighting': 50").Expect(Rule, "pass 1 from B: 300 for 295");

    [Fact]
    public void A_lock_that_no_signal_protects_is_unchecked()
    {
        Assert.Contains(
            "a distant signal",
            HandThrow(Time(900)).Set("S", "'kind': 'distant'").Expect(Rule, "unchecked 1")[0].Message
        );
        Assert.Contains(
            "no route runs over",
            HandThrow(Time(900)).Set("1", "'at': 100").Expect(Rule, "unchecked 1")[0].Message
        );
        HandThrow("'type': 'none'").Expect(Rule);
    }

    [Fact]
    public void Duttons_constants_are_options() =>
        // 20 + (8,000 + 400) / 22.
        Approached(Time(400))
            .Expect(
                Audits.ConfigOf(
                    """{"formatVersion": 1, "rules": {"time-release": {"options": {"noticeTime": 20, "longestSighting": "400 ft"}}}}"""
                ),
                Rule,
                "fail H from A: 400 for 401.8"
            );

    [Theory]
    [InlineData(150, "pass H from A: 135 for 135")]
    [InlineData(149, "fail H from A: 134.1 for 135")]
    [InlineData(134)]
    public void A_timer_that_passes_must_pass_at_nine_tenths_too(int release, params string[] lines) =>
        // Santa Fe: 0.03 × 4,500 ft.
        Approached(Time(release))
            .Standard("'locking': 'atsf'")
            .Set("A", "'at': 35500")
            .Expect("timer-tolerance", lines);

    [Fact]
    public void The_tolerance_is_held_on_each_way_back_and_not_where_data_is_missing()
    {
        var sketch = Approached(Time(320)).Converging();

        sketch.Expect("timer-tolerance", "fail H from A: 288 for 315", "pass H from B: 288 for 248.3");
        sketch.Set("H", "'sighting': null").Expect("timer-tolerance");
    }

    // V(4,000) is 33.75 mph, which is over medium: 15 + 2 × 4,000 / 49.5.
    [Theory]
    [InlineData("'two-aspect'")]
    [InlineData("{'*': 'restricting'}")]
    public void A_signal_that_shows_one_aspect_and_announces_nothing_is_no_approach_signal(string chart) =>
        Approached(Time(200)).Set("A", $"'aspects': {chart}").Expect(Rule, "pass H: 200 for 176.6");

    [Fact]
    public void An_open_end_is_no_stop_point() =>
        Alone(Time(100)).Set("main", "'from': 39800").Expect(Rule, "pass H: 100 for 51.4");

    [Fact]
    public void One_signalled_route_over_a_power_turnout_calls_for_locking() =>
        Approached("")
            .Set("H", "'kind': null, 'locking': null, 'routes': [{'via': ['1'], 'aspects': {'*': 'restricting'}}]")
            .Track("branch", 0, 9000)
            .Turnout("1", 40_100, "up", "branch.from")
            .Expect(Rule, "unchecked H");

    // A protects the switch, and C is 16,000 ft from it: (16,000 + 1,500) / 44. B comes in by the branch.
    [Fact]
    public void Only_a_route_over_its_normal_leg_protects_a_locked_switch() =>
        Approached(Time(400))
            .Standard("'locking': 'aar'")
            .Converging()
            .Set("1", $"'locking': {{{Time(400)}}}")
            .Expect(
                Rule,
                "pass 1 from C: 400 for 397.7",
                "pass H from A: 400 for 215.9",
                "pass H from B: 400 for 170.5"
            );

    // (8,000 + 1,000 + 1,500) / 44; the loop is 200 ft longer. S governs power turnouts, and states no locking.
    [Fact]
    public void Routes_to_a_locked_switch_count_apart_only_if_they_part_before_it()
    {
        var sketch = HandThrow(Time(300))
            .Standard("'locking': 'aar'")
            .Track("branch", 0, 9000)
            .Turnout("2", 41_000, "up", "branch.from");
        sketch.Expect(Rule, "pass 1 from B: 300 for 238.6", "unchecked S");

        sketch
            .Track("loop", 0, 600)
            .Turnout("3", 39_200, "up", "loop.from")
            .Turnout("4", 39_600, "down", "loop.to")
            .Expect(Rule, "pass 1 from B: 300 for 238.6", "pass 1 from B: 300 for 243.2", "unchecked S");
    }
}
