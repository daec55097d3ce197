using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class LockingPresentTests
{
    private const string Rule = "locking-present";
    private const string None = "'locking': {'type': 'none'}";

    [Theory]
    [InlineData("{'type': 'time', 'release': 0.1}", "pass H")]
    [InlineData("{'type': 'approach', 'release': 300, 'circuits': ['T']}", "pass H")]
    [InlineData("{'type': 'none'}", "fail H")]
    [InlineData("{'type': 'time', 'release': 0}", "fail H")]
    [InlineData("{'type': 'approach', 'release': 300, 'circuits': []}", "fail H")]
    [InlineData("{'type': 'approach', 'release': 300}", "unchecked H")]
    [InlineData("{'type': 'time'}", "unchecked H")]
    [InlineData("null", "unchecked H")]
    public void Locking_must_be_able_to_hold_the_route(string locking, string line) =>
        TrafficControl.Circuit("T", 0, 20_000).Junction($"'locking': {locking}").Expect(Rule, line);

    [Fact]
    public void The_territory_picks_the_section()
    {
        Assert.Equal("236.407", TrafficControl.Junction(None).Expect(Rule, "fail H")[0].Finding.Section);
        Assert.Equal("236.305", AutomaticBlock.Junction(None).Expect(Rule, "fail H")[0].Finding.Section);
        Assert.Null(Unstated.Junction(None).Expect(Rule, "fail H")[0].Finding.Section);
    }

    [Fact]
    public void Restricting_needs_it_only_in_traffic_control()
    {
        TrafficControl.Junction($"{None}, {Restricting}").Expect(Rule, "fail H");
        AutomaticBlock.Junction($"{None}, {Restricting}").Expect(Rule);
        Assert.Contains(
            "\"territory\"",
            Unstated.Junction($"{None}, {Restricting}").Expect(Rule, "unchecked H")[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Restricting_with_no_turnout_needs_it_only_where_traffic_can_be_turned()
    {
        var sketch = TrafficControl.Signal("H", 20_000, $"{Home}, {None}, {Restricting}");
        sketch.Expect(Rule);
        sketch.Signal("W", 30_000, Down).Expect(Rule, "fail H");
    }

    [Fact]
    public void One_diverging_route_better_than_Restricting_is_enough() =>
        AutomaticBlock
            .Junction($"{None}, {Restricting}, 'routes': [{{'via': ['1'], 'aspects': {{'*': 'slow-approach'}}}}]")
            .Expect(Rule, "fail H");

    [Fact]
    public void An_automatic_signal_over_a_power_turnout_is_controlled() =>
        AutomaticBlock.Junction($"{None}, 'kind': 'automatic'").Signal("A", 10_000).Expect(Rule, "fail H");

    [Fact]
    public void A_dwarf_at_a_hand_throw_switch_is_not() =>
        TrafficControl
            .Track("spur", 0, 2000)
            .Turnout("9", 30_000, "down", "spur.to", "'operation': 'hand'")
            .Signal("D", 1800, $"'track': 'spur', 'kind': 'dwarf', {None}")
            .Expect(Rule);

    [Theory]
    [InlineData("'kind': 'automatic'")]
    [InlineData(Restricting)]
    public void One_route_that_clears_over_the_turnout_is_enough(string keys) =>
        TrafficControl
            .Junction($"{None}, {keys}, 'routes': [{{'via': ['1'], 'aspects': {{'*': 'stop'}}}}]")
            .Expect(Rule, "fail H");

    [Fact]
    public void Restricting_falls_only_under_the_section_for_traffic_control() =>
        Assert.Equal(
            "236.407",
            Unstated.Junction($"{None}, {Restricting}").Expect(Rule, "unchecked H")[0].Finding.Section
        );

    [Fact]
    public void Traffic_control_never_falls_under_the_section_for_interlockings() =>
        Assert.Equal(
            "236.407",
            TrafficControl.Signal("H", 20_000, $"{Home}, {None}").Expect(Rule, "fail H")[0].Finding.Section
        );

    [Theory]
    [InlineData(None, "shows better than Restricting")]
    [InlineData(None + ", " + Restricting, "its route or direction can be changed")]
    public void The_working_says_why_it_is_needed(string keys, string why) =>
        Assert.Equal(
            [$"H is a controlled signal, and {why}"],
            TrafficControl.Junction(keys).Expect(Rule, "fail H")[0].Working
        );

    [Theory]
    [InlineData("'type': 'time'", "H has time locking, with a release of 300 s")]
    [InlineData("'type': 'approach', 'circuits': ['T']", "H has approach locking, with a release of 300 s")]
    public void A_pass_names_the_locking(string keys, string message) =>
        Assert.Equal(
            message,
            TrafficControl
                .Circuit("T", 0, 20_000)
                .Junction($"'locking': {{{keys}, 'release': 300}}")
                .Expect(Rule, "pass H")[0]
                .Message
        );
}
