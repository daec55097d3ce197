using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

/// <summary>A blind signal, seen from 500 ft.</summary>
public class ApproachLimitTests
{
    private const string Rule = "sighting-distance";

    private static Sketch Blind(string speeds, string braking = "'delay': 0") =>
        Freights
            .Line(braking: braking)
            .Standard("'sighting': 500")
            .Set("main", $"'buffers': ['from'], 'speeds': [{speeds}]")
            .Signal("A", 20_000);

    private static string From(double at, double speed) =>
        FormattableString.Invariant($"{{'from': {at}, 'to': 30000, 'speed': {speed}}}");

    [Theory]
    [InlineData(19_902, "pass A: 500 for 97.8")]
    [InlineData(19_903, "fail A: 500 for 2444.4")]
    [InlineData(20_000, "fail A: 500 for 2444.4")]
    public void A_limit_earns_credit_only_with_room_to_stop_from_it(double begins, string line) =>
        Blind(From(begins, 10)).Expect(Rule, line);

    // 10 s of delay add 146.7 ft to the 97.8, but a train that slows for the limit is braking already.
    [Fact]
    public void The_delay_needs_no_room_within_the_limit() =>
        Blind(From(19_900, 10), "'delay': 10").Expect(Rule, "pass A: 500 for 244.4");

    [Theory]
    [InlineData(19_300, "fail A: 500 for 611.1")]
    [InlineData(19_400, "fail A: 500 for 2444.4")]
    public void Each_higher_limit_is_tried_in_its_turn(double begins, string line)
    {
        var result = Blind($"{From(19_950, 10)}, {From(begins, 25)}").Expect(Rule, line)[0];

        Assert.StartsWith("the limit of 10 mph begins too near A", result.Working.First(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_faster_branch_counts() =>
        Blind(From(0, 10))
            .Track("branch", 0, 5000)
            .Turnout("1", 19_950, "down", "branch.to")
            .Expect(Rule, "fail A: 500 for 2444.4");

    // V(500 ft) = √(2.2 × 500) = 33.17 ft/s, and 15 + 2 × 500 / 33.17 = 45.2 s. At 10 mph it would be 15 + 195.6 / 14.67 = 28.3 s.
    [Theory]
    [InlineData(19_950, "fail A: 30 for 45.2")]
    [InlineData(19_000, "pass A: 30 for 28.3")]
    public void A_time_release_on_sight_takes_the_approach_limit(double begins, string line) =>
        Blind(From(begins, 10))
            .Set("A", "'kind': 'home', 'locking': {'type': 'time', 'release': 30}")
            .Expect("time-release", line);

    [Theory]
    [InlineData(19_800, "fail A: 500 for 2444.4")]
    [InlineData(20_000, "pass A: 500 for 400")]
    public void A_buffer_is_no_stop_point_behind_a_junction(double junction, string line) =>
        Blind("")
            .Set("main", "'from': 19600")
            .Track("branch", 0, 5000)
            .Turnout("1", junction, "down", "branch.to")
            .Expect(Rule, line);

    [Fact]
    public void A_route_is_slow_only_if_it_is_slow_all_along()
    {
        var plan = Freights
            .Line()
            .Standard("'sighting': 500")
            .Set("main", $"'speeds': [{{'from': 0, 'to': 10000, 'speed': 20}}, {From(20_000, 20)}]")
            .Signal("A", 10_000, "'aspects': 'two-aspect'")
            .Signal("B", 20_000);

        plan.Expect("aspect-sequence", "fail A");
        Assert.False(plan.Read().Signals[0].Routes[0].IsSlow);
        Assert.True(plan.Set("main", "'speed': 20").Read().Signals[0].Routes[0].IsSlow);
    }
}
