using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Turnouts;

/// <summary>A branch trails into the main line at turnout 1.</summary>
public class UnsignalledEntryTests
{
    private const string Rule = "unsignalled-entry";
    private const string OnBranch = "'track': 'branch'";

    private static Sketch Junction(string turnout = "") =>
        new Sketch().Track("branch", 0, 5000).Turnout("1", 30_000, "down", "branch.to", turnout).Signal("C", 40_000);

    [Fact]
    public void A_leg_with_no_signal_is_unchecked()
    {
        var branch = Junction().Signal("H", 29_700).Expect(Rule, "unchecked 1")[0];
        var normal = Junction().Signal("D", 4700, OnBranch).Expect(Rule, "unchecked 1")[0];

        Assert.StartsWith(
            "a train can come in by the branch of turnout 1, on branch,",
            branch.Message,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "a train can come in by the normal leg of turnout 1, on main,",
            normal.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_signal_on_the_leg_will_do_even_if_it_never_clears() =>
        Junction()
            .Signal("H", 29_700)
            .Signal("D", 4700, $"{OnBranch}, 'aspects': {{'*': 'stop'}}")
            .Expect(Rule, "pass 1");

    [Fact]
    public void A_route_that_never_clears_does_not_cover_a_track_that_joins_it() =>
        Junction()
            .Signal("H", 29_700)
            .Signal("D", 1000, $"{OnBranch}, 'aspects': {{'*': 'stop'}}")
            .Track("spur", 0, 900)
            .Turnout("2", 4500, "down", "spur.to", OnBranch)
            .Expect(Rule, "pass 1", "unchecked 2");

    [Theory]
    [InlineData("derail", "pass 1")]
    [InlineData("Shunting Signal", "pass 1")]
    [InlineData("bridge", "unchecked 1")]
    public void A_derail_or_a_shunting_signal_will_do(string kind, string line) =>
        Junction().Signal("H", 29_700).Feature("F", kind, 4700, OnBranch).Expect(Rule, line);

    // The derail is 300 ft from the points.
    [Theory]
    [InlineData(300, "pass 1")]
    [InlineData(301, "unchecked 1")]
    public void A_derail_inside_the_clearance_point_guards_nothing(int clearance, string line) =>
        Junction($"'clearance': {clearance}")
            .Signal("H", 29_000)
            .With("'derails': [{'id': 'D', 'track': 'branch', 'at': 4700}]")
            .Expect(Rule, line);

    [Fact]
    public void A_derail_beyond_the_next_turnout_guards_only_one_of_its_legs() =>
        Junction()
            .Signal("H", 29_700)
            .Feature("F", "derail", 4000, OnBranch)
            .Track("spur", 0, 900)
            .Turnout("2", 4500, "down", "spur.to", OnBranch)
            .Expect(Rule, "unchecked 1");

    [Fact]
    public void A_leg_that_leaves_the_plan_within_500_ft_is_outside()
    {
        Junction().Signal("H", 29_700).Set("branch", "'from': 4500").ExpectEdges(Rule, "outside 1");
        Junction().Signal("H", 29_700).Set("branch", "'from': 4499").Expect(Rule, "unchecked 1");
    }

    [Fact]
    public void Nothing_is_asked_where_no_route_clears() =>
        Junction().Signal("H", 29_700, "'aspects': {'*': 'stop'}").Expect(Rule);

    [Fact]
    public void A_train_that_throws_its_own_way_out_needs_no_signal() =>
        Junction("'operation': 'hand'").Signal("H", 29_700).Expect(Rule);

    [Fact]
    public void Nothing_stops_a_train_on_the_normal_leg_of_a_hand_throw_turnout()
    {
        Sketch SignalledFromTheBranch() => Junction("'operation': 'hand'").Signal("D", 4700, OnBranch);

        SignalledFromTheBranch().Set("main", "'buffers': ['from']").Expect(Rule, "unchecked 1");
        SignalledFromTheBranch().ExpectEdges(Rule, "outside 1");
        SignalledFromTheBranch().Set("main", "'buffers': ['from'], 'speed': 20").Expect(Rule);
    }

    [Fact]
    public void A_class_that_a_stated_speed_leaves_out_does_not_fall_back_on_the_size() =>
        Junction("'speed': {'local': 50}")
            .Train("local", "'maxSpeed': 30, 'braking': {'model': 'deceleration', 'rate': 1}")
            .Signal("D", 4700, OnBranch)
            .Expect("turnout-speed", "unchecked 1 from D");
}
