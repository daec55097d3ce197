using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Locks.LockedSketches;

namespace SignalAudit.Core.Tests.Locks;

public class ApproachSectionTests
{
    private const string Rule = "approach-section";
    private const string Listed = "'type': 'approach', 'release': 400, 'circuits': ['AT']";

    [Theory]
    [InlineData(22_500, "pass H from A: 17500 for 17500")]
    [InlineData(22_501, "fail H from A: 17499 for 17500")]
    public void Duttons_section_reaches_500_ft_behind_the_first_clear_signal(int from, string line) =>
        Assert.Equal(
            ["17,000 ft to C + 500 ft = 17,500 ft"],
            Approached(Listed).Circuit("AT", from, 40_000).Expect(Rule, line)[0].Working
        );

    [Fact]
    public void The_remedy_names_the_circuits_to_add() =>
        Assert.Equal(
            ["add BT, CT to the approach section"],
            Approached(Listed)
                .Circuit("AT", 32_000, 40_000)
                .Circuit("BT", 23_000, 32_000)
                .Circuit("CT", 20_000, 23_000)
                .Circuit("DT", 0, 20_000)
                .Expect(Rule, "fail H from A: 8000 for 17500")[0]
                .Advice()
        );

    [Theory]
    [InlineData(35, "pass H from A: 20000 for 17500")]
    [InlineData(
        36,
        "fail H from A: 8000 for 17500",
        "lay track circuits back from 32,000 ft on main, and add them to the section",
        "use time locking"
    )]
    public void A_gap_of_over_35_ft_ends_the_section(int gap, string line, params string[] advice) =>
        Assert.Equal(
            advice,
            Approached("'type': 'approach', 'circuits': ['AT', 'BT']")
                .Circuit("AT", 32_000, 40_000)
                .Circuit("BT", 20_000, 32_000 - gap)
                .Expect(Rule, line)[0]
                .Advice()
        );

    [Theory]
    [InlineData("aar", 9500)]
    [InlineData("co", 9500)]
    [InlineData("prr", 9500)]
    [InlineData("cnw", 9500)]
    [InlineData("atsf", 10_640)]
    public void The_railroads_measure_from_the_farthest_approach_signal(string method, int required) =>
        Approached(Listed)
            .Standard($"'locking': '{method}'")
            .Circuit("AT", 29_000, 40_000)
            .Expect(Rule, $"pass H from A: 11000 for {required}");

    [Fact]
    public void Every_way_back_needs_cover_and_one_with_no_clear_signal_takes_1500_ft() =>
        Approached(Listed)
            .Converging()
            .Circuit("AT", 20_000, 40_000)
            .Expect(Rule, "pass H from A: 20000 for 17500", "fail H from B: 1000 for 7500");

    [Theory]
    [InlineData(4000, "", 730)] // 400 + 15 × 22
    [InlineData(600, "", 600)]
    [InlineData(4000, ", 'stopPoint': 500", 500)]
    public void With_no_approach_signal_the_least_of_three_distances_will_do(
        int sighting,
        string stopPoint,
        int required
    ) =>
        Alone(Listed + stopPoint)
            .Set("H", $"'sighting': {sighting}")
            .Circuit("AT", 39_000, 40_000)
            .Expect(Rule, $"pass H: 1000 for {required}");

    [Fact]
    public void Behind_a_fixed_approach_signal_the_top_speed_is_medium() =>
        Assert.Equal(
            ["the least of 4,000 ft (the sighting distance or stop point), and 3,000 ft to stop plus 15 s at 30 mph"],
            Approached(Listed)
                .Set("A", "'aspects': 'fixed-approach'")
                .Circuit("AT", 37_000, 40_000)
                .Expect(Rule, "fail H from A: 3000 for 3660")[0]
                .Working
        );

    [Theory]
    [InlineData("'buffers': ['from']", 22_800, "pass H from A: 17200 for 17200")]
    [InlineData("'name': 'open'", 22_800, "outside H from A: 17200 for 17500")]
    [InlineData("'name': 'open'", 22_900, "fail H from A: 17100 for 17500")]
    public void A_buffer_shortens_the_demand_and_an_open_end_leaves_it_outside(string end, int from, string line) =>
        Approached(Listed).Set("main", $"'from': 22800, {end}").Circuit("AT", from, 40_000).Expect(Rule, line);

    [Fact]
    public void The_section_of_a_locked_switch_starts_at_the_switch()
    {
        HandThrow(Listed).Circuit("AT", 22_500, 40_000).Expect(Rule, "pass 1 from B: 17500 for 17500");
        HandThrow(Listed).Circuit("AT", 22_500, 39_000).Expect(Rule, "fail 1 from B: 0 for 17500");
    }

    [Fact]
    public void Time_locking_needs_no_section() => Approached("'type': 'time', 'release': 400").Expect(Rule);

    [Theory]
    [InlineData("null", "unchecked H")]
    [InlineData("{'type': 'approach'}", "unchecked H from A")]
    public void A_section_that_is_not_stated_is_unchecked(string locking, string line) =>
        Approached("").Set("H", $"'locking': {locking}").Expect(Rule, line);

    [Theory]
    [InlineData(22_500, 39_000, "BT")] // It ends just at the demand.
    [InlineData(22_520, 39_000, "BT, CT")]
    [InlineData(20_000, 38_965, "BT")] // A gap of 35 ft.
    public void The_remedy_adds_no_more_and_no_less_than_is_needed(int from, int to, string added) =>
        Assert.Equal(
            [$"add {added} to the approach section"],
            Approached(Listed)
                .Circuit("AT", 39_000, 40_000)
                .Circuit("BT", from, to)
                .Circuit("CT", 0, from)
                .Expect(Rule, "fail H from A: 1000 for 17500")[0]
                .Advice()
        );

    [Fact]
    public void The_remedy_passes_over_a_circuit_short_enough_to_be_a_gap() =>
        Assert.Equal(
            ["add BT to the approach section"],
            Approached(Listed)
                .Circuit("AT", 32_000, 40_000)
                .Circuit("XT", 31_980, 32_000)
                .Circuit("BT", 20_000, 31_980)
                .Expect(Rule, "fail H from A: 8000 for 17500")[0]
                .Advice()
        );

    [Fact]
    public void The_remedy_stops_at_the_plans_edge() =>
        Assert.Equal(
            ["add BT to the approach section"],
            Approached(Listed)
                .Set("main", "'from': 22800")
                .Circuit("AT", 32_000, 40_000)
                .Circuit("BT", 22_800, 32_000)
                .Expect(Rule, "fail H from A: 8000 for 17500")[0]
                .Advice()
        );

    [Fact]
    public void The_working_says_where_a_buffer_ends_the_track() =>
        Assert.Equal(
            ["17,000 ft to C + 500 ft = 17,500 ft", "a buffer ends the track at 17,200 ft"],
            Approached(Listed)
                .Set("main", "'from': 22800, 'buffers': ['from']")
                .Circuit("AT", 22_800, 40_000)
                .Expect(Rule, "pass H from A: 17200 for 17200")[0]
                .Working
        );

    // The signal behind A is H itself, so there is no first Clear signal: 3,000 + 1,500.
    [Fact]
    public void A_ring_that_is_covered_all_round_gives_what_is_needed() =>
        Alone(Listed)
            .Set("main", "'to': 6000")
            .Join("main.to", "main.from")
            .Set("H", "'at': 4000")
            .Signal("A", 1000)
            .Circuit("AT", 0, 6000)
            .Expect(Rule, "pass H from A: 4500 for 4500");

    // H is on a way out of the ring, 2,000 ft from B and 5,000 from A. Behind A comes B again.
    [Fact]
    public void An_approach_signal_is_not_also_the_first_clear_signal() =>
        Alone(Listed)
            .Set("main", "'to': 9000")
            .Join("main.to", "main.from")
            .Track("exit", 0, 9000)
            .Turnout("1", 5000, "up", "exit.from")
            .Set("H", "'track': 'exit', 'at': 1000")
            .Signal("A", 1000, "'aspects': 'four-aspect'")
            .Signal("B", 4000)
            .Circuit("AT", 0, 1000, "exit")
            .Expect(Rule, "fail H from A: 1000 for 6500", "unchecked B");

    // From 44 ft/s it stops in 1,400 + 3,600 × 4 / 35 = 1,811.4 ft, and runs 660 ft in 15 s.
    [Fact]
    public void On_sight_the_run_from_the_signal_to_a_locked_switch_is_added()
    {
        var sketch = HandThrow(Listed)
            .Set("A", "'aspects': 'fixed-approach'")
            .Set("S", "'sighting': 4000")
            .Circuit("AT", 36_000, 40_000);

        Assert.Equal(
            [
                "the least of 4,000 ft (the sighting distance or stop point), and 1,811.4 ft to stop plus 15 s at 30 mph; plus 1,000 ft to the turnout",
            ],
            sketch.Expect(Rule, "pass 1 from B: 4000 for 3471.4")[0].Working
        );

        // The signal comes into view at 35,000 ft.
        sketch
            .Set("main", "'grade': null, 'grades': [{'from': 35500, 'to': 50000, 'percent': 0}]")
            .Expect(Rule, "unchecked 1 from B");
    }

    [Fact]
    public void A_buffer_behind_a_locked_switch_is_measured_from_its_signal() =>
        Assert.StartsWith(
            "the least of 300 ft ",
            new Sketch()
                .Set("main", "'from': 38700, 'buffers': ['from']")
                .Signal("S", 39_000, "'sighting': 400")
                .Circuit("AT", 38_700, 40_000)
                .Track("spur", 0, 900)
                .Turnout("1", 40_000, "up", "spur.from", $"'operation': 'hand', 'locking': {{{Listed}}}")
                .Expect(Rule, "pass 1: 1300 for 1300")[0]
                .Working.Single()
        );
}
