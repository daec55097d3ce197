using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class RouteLockingTests
{
    private const string Rule = "route-locking";
    private const string Locked = "'locking': {'type': 'time', 'release': 300, 'routeCircuits': ['1T']}";

    [Theory]
    [InlineData(19_900, "pass H: 0 for 13")]
    [InlineData(20_013, "pass H: 13 for 13")]
    [InlineData(20_014, "fail H: 14 for 13")]
    public void It_takes_effect_within_13_ft_on_both_routes(int from, string line) =>
        Assert.Equal(
            "236.408",
            TrafficControl.Circuit("1T", from, 21_000).Junction(Locked).Expect(Rule, line, line)[0].Finding.Section
        );

    [Fact]
    public void A_circuit_that_is_there_but_not_listed_is_offered()
    {
        var results = AutomaticBlock
            .Circuit("0T", 20_000, 20_200)
            .Circuit("1T", 20_200, 21_000)
            .Junction(Locked)
            .Expect(Rule, "fail H: 200 for 13", "fail H: 200 for 13");

        Assert.Equal(["add 0T to the route locking"], results[0].Advice());
        Assert.Equal("236.302", results[0].Finding.Section);
    }

    // Turnout 3 is 500 + 400 ft from H, on the diverging route only, and 1T leaves that route at 500 ft.
    [Fact]
    public void It_holds_to_the_last_power_turnout_of_a_diverging_route() =>
        TrafficControl
            .Circuit("1T", 20_000, 21_000)
            .Circuit("3T", 0, 600, "branch")
            .Junction(Locked)
            .Track("lead", 0, 900)
            .Turnout("3", 400, "down", "lead.to", "'track': 'branch'")
            .Expect(Rule, "pass H: 0 for 13", "fail H: 500 for 900");

    [Fact]
    public void A_circuit_off_the_route_locks_nothing() =>
        TrafficControl
            .Circuit("1T", 10_000, 20_000)
            .Junction($"{Locked}, {Restricting}")
            .Expect(Rule, "fail H", "fail H");

    [Theory]
    [InlineData("")]
    [InlineData("'locking': {'type': 'time', 'release': 300}")]
    public void With_no_list_it_is_unchecked_once(string keys) =>
        Assert.Contains(
            "routeCircuits",
            TrafficControl.Junction(keys).Expect(Rule, "unchecked H")[0].Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_route_with_no_power_turnout_needs_it_only_outside_traffic_control()
    {
        static Sketch Crossing(Sketch sketch) =>
            sketch.Circuit("1T", 20_020, 21_000).Signal("H", 20_000, $"{Home}, {Locked}");
        Crossing(TrafficControl).Expect(Rule);
        Crossing(AutomaticBlock).Expect(Rule, "fail H: 20 for 13");
        Assert.Equal("236.302", Crossing(Unstated).Expect(Rule, "unchecked H")[0].Finding.Section);
    }

    [Fact]
    public void A_signal_that_needs_none_is_not_asked_for_its_list() =>
        TrafficControl.Signal("H", 20_000, Home).Expect(Rule);

    [Fact]
    public void A_route_over_a_power_turnout_fails_in_either_territory() =>
        Assert.Null(
            Unstated
                .Circuit("1T", 20_020, 21_000)
                .Junction(Locked)
                .Expect(Rule, "fail H: 20 for 13", "fail H: 20 for 13")[0]
                .Finding.Section
        );

    // The points are 500 ft past H, and 1T ends 300 ft past it.
    [Theory]
    [InlineData(20_000, 21_000, "pass H: 0 for 13", "route locking takes effect at H, on 1T")]
    [InlineData(20_010, 21_000, "pass H: 10 for 13", "route locking takes effect 10 ft past H, on 1T")]
    [InlineData(20_000, 20_300, "fail H: 300 for 500", "the route locking of H lets go 200 ft before turnout 1")]
    public void The_message_says_where_it_begins_or_lets_go(int from, int to, string line, string message) =>
        Assert.Equal(
            message,
            TrafficControl.Circuit("1T", from, to).Junction(Locked).Expect(Rule, line, line)[0].Message
        );

    [Fact]
    public void A_circuit_that_begins_13_ft_past_the_signal_is_offered() =>
        Assert.Equal(
            ["add 0T to the route locking"],
            AutomaticBlock
                .Circuit("0T", 20_013, 20_200)
                .Circuit("1T", 20_200, 21_000)
                .Signal("H", 20_000, $"{Home}, {Locked}")
                .Expect(Rule, "fail H: 200 for 13")[0]
                .Advice()
        );

    [Fact]
    public void One_that_begins_at_the_last_points_is_not() =>
        Assert.All(
            TrafficControl
                .Circuit("0T", 20_000, 20_200)
                .Circuit("1T", 20_200, 20_500)
                .Circuit("2T", 20_500, 21_000)
                .Junction(Locked)
                .Expect(Rule, "fail H: 200 for 13", "fail H: 200 for 13"),
            result => Assert.Equal(["add 0T to the route locking"], result.Advice())
        );

    [Fact]
    public void A_power_turnout_that_no_controlled_signal_governs_is_named_as_left()
    {
        Assert.Equal(
            ["236.408: power turnouts that no controlled signal governs (1)"],
            TrafficControl.Junction("'kind': 'distant'").LeftBy(Rule)
        );
        Assert.Empty(TrafficControl.Junction().LeftBy(Rule));
    }
}
