using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class ApproachSignalTests
{
    private const string Rule = "approach-signal";

    // Over a power turnout, any other kind would be a home signal itself.
    private const string Distant = "'kind': 'distant'";

    private static Sketch Terminal => Unstated.Set("main", "'buffers': ['from']").Signal("H", 20_000, Home);

    [Fact]
    public void A_home_signal_with_nothing_in_rear_fails() => Terminal.Expect(Rule, "fail H");

    [Theory]
    [InlineData("'aspects': 'three-aspect'", "pass H from A")]
    [InlineData(Restricting, "pass H from A")]
    [InlineData("'aspects': 'two-aspect'", "fail H from A")]
    [InlineData("'aspects': {'*': 'stop'}", "fail H")]
    public void The_signal_in_rear_must_answer_the_Stop(string chart, string line) =>
        Terminal.Signal("A", 10_000, chart).Expect(Rule, line);

    [Theory]
    [InlineData("20", "pass H: 20 for 20")]
    [InlineData("20.1", "fail H: 20.1 for 20")]
    [InlineData("null", "unchecked H")]
    public void Leaving_a_yard_is_exempt_up_to_20_mph(string speed, string line) =>
        Terminal.Set("H", "'leavesYard': true").Set("main", $"'speed': {speed}").Expect(Rule, line);

    [Fact]
    public void A_slow_limit_that_starts_at_the_signal_is_not_a_slow_approach() =>
        Terminal
            .Set("H", "'leavesYard': true")
            .Set("main", "'speeds': [{'from': 20000, 'to': 21000, 'speed': 20}]")
            .Expect(Rule, "fail H: 50 for 20");

    [Fact]
    public void Slow_speed_alone_is_no_exemption() =>
        Assert.Contains(
            "leavesYard",
            Terminal.Set("main", "'speed': 20").Expect(Rule, "fail H")[0].Advice()[1],
            StringComparison.Ordinal
        );

    [Fact]
    public void A_siding_and_a_dwarf_that_shows_only_Restricting_need_none()
    {
        Terminal.Set("H", $"'kind': 'dwarf', {Restricting}").Expect(Rule);
        Terminal.Set("main", "'use': 'siding'").Expect(Rule);
    }

    [Fact]
    public void A_dwarf_that_shows_better_is_a_home_signal() =>
        Terminal.Set("H", "'kind': 'dwarf'").Expect(Rule, "fail H");

    [Fact]
    public void So_is_an_automatic_signal_but_only_over_a_power_turnout()
    {
        var sketch = Unstated.Set("main", "'buffers': ['from']").Junction("'kind': 'automatic'");
        sketch.Expect(Rule, "fail H");
        sketch.Set("1", "'operation': 'hand'").Expect(Rule);
    }

    [Fact]
    public void Each_kind_of_Stop_must_be_announced() =>
        Terminal
            .Set("H", "'aspects': {'stop': 'stop-and-proceed', '*': 'clear'}")
            .Signal("A", 10_000, "'aspects': {'stop': 'approach', 'stop-and-proceed': 'clear', '*': 'clear'}")
            .Expect(Rule, "fail H from A");

    [Fact]
    public void Main_track_that_joins_by_hand_is_named_as_left() =>
        Assert.Equal(
            ["236.310: the approach from main track that joins at a hand-throw switch (1)"],
            Terminal
                .Signal("A", 10_000)
                .Track("branch", 0, 9000, "'buffers': ['from']")
                .Turnout("1", 19_000, "down", "branch.to", "'operation': 'hand'")
                .LeftBy(Rule)
        );

    [Fact]
    public void An_approach_off_the_plan_is_outside() =>
        Unstated.Signal("H", 20_000, Home).ExpectEdges(Rule, "outside H");

    [Fact]
    public void Each_route_in_is_checked() =>
        Terminal
            .Signal("A", 10_000, Distant)
            .Track("branch", 0, 9000)
            .Turnout("1", 19_000, "down", "branch.to")
            .Signal("B", 1000, "'track': 'branch', 'aspects': {'*': 'medium-clear'}")
            .Expect(Rule, "pass H from A", "fail H from B");

    [Fact]
    public void A_train_of_20_mph_leaves_a_yard_slowly_whatever_the_limit() =>
        Terminal
            .Set("H", "'leavesYard': true")
            .Set("main", "'speed': null")
            .Set("freight", "'maxSpeed': 20")
            .Expect(Rule, "pass H: 20 for 20");

    [Fact]
    public void A_signal_that_has_its_approach_signal_needs_no_exemption() =>
        Terminal
            .Signal("A", 10_000)
            .Set("H", "'leavesYard': true")
            .Set("main", "'speed': 20")
            .Expect(Rule, "pass H from A");

    [Fact]
    public void The_yard_exemption_is_not_offered_at_speed() =>
        Assert.Equal(
            ["add an approach signal, stopping distance in rear of H"],
            Terminal.Expect(Rule, "fail H")[0].Advice()
        );

    [Theory]
    [InlineData(1000, "'buffers': ['from']", "", true)]
    [InlineData(999, "'buffers': ['from']", "", false)]
    [InlineData(9000, "'buffers': ['from'], 'use': 'siding'", "", false)]
    [InlineData(9000, "'buffers': ['from']", "'operation': 'hand'", false)]
    public void Main_track_that_joins_a_route_in_needs_a_signal_if_it_can_hold_a_train(
        int length,
        string track,
        string turnout,
        bool fails
    ) =>
        Terminal
            .Signal("A", 10_000, Distant)
            .Track("branch", 0, length, track)
            .Turnout("1", 19_000, "down", "branch.to", turnout)
            .Expect(Rule, fails ? ["pass H from A", "fail H"] : ["pass H from A"]);

    [Fact]
    public void Track_that_joins_from_the_edge_is_outside() =>
        Terminal
            .Signal("A", 10_000)
            .Track("branch", 0, 999)
            .Turnout("1", 19_000, "down", "branch.to")
            .ExpectEdges(Rule, "outside H");

    [Fact]
    public void The_track_with_no_signal_may_be_the_normal_leg() =>
        Terminal
            .Track("branch", 0, 9000)
            .Turnout("1", 19_000, "down", "branch.to")
            .Signal("B", 1000, "'track': 'branch'")
            .Expect(Rule, "pass H from B", "fail H");

    [Fact]
    public void A_signal_that_never_clears_holds_the_track_that_joins() =>
        Terminal
            .Signal("A", 10_000, Distant)
            .Track("branch", 0, 9000, "'buffers': ['from']")
            .Turnout("1", 19_000, "down", "branch.to")
            .Signal("B", 8000, "'track': 'branch', 'aspects': {'*': 'stop'}")
            .Expect(Rule, "pass H from A");
}
