using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class DeadSectionTests
{
    private const string Rule = "dead-section";

    private static Sketch BothWays =>
        Unstated.Signal("A", 10_000).Signal("B", 20_000).Signal("X", 30_000, Down).Signal("Y", 20_000, Down);

    [Theory]
    [InlineData(15_000, 15_000, "pass Sketch")]
    [InlineData(15_000, 15_035, "pass 1T: 35 for 35")]
    [InlineData(15_000, 15_036, "fail 1T: 36 for 35")]
    [InlineData(19_980, 20_020, "fail 1T: 40 for 35")]
    [InlineData(19_960, 20_000, "fail 1T: 40 for 35")]
    [InlineData(20_000, 20_040, "fail 1T: 40 for 35")]
    public void Each_is_measured_whole_and_once(int end, int start, string line) =>
        BothWays.Circuit("1T", 0, end).Circuit("2T", start, 100_000).Expect(Rule, line);

    [Theory]
    [InlineData(10_000)]
    [InlineData(20_000)]
    public void One_that_straddles_the_first_or_last_signal_is_found(int at) =>
        Unstated
            .Signal("A", 10_000)
            .Signal("B", 20_000, Restricting)
            .Circuit("1T", 0, at - 20)
            .Circuit("2T", at + 20, 100_000)
            .Expect(Rule, "fail 1T: 40 for 35");

    [Fact]
    public void One_on_a_diverging_route_is_found_from_both_sides_as_one() =>
        Unstated
            .Junction()
            .Signal("W", 4000, $"'track': 'branch', {Down}")
            .Circuit("1T", 0, 100_000)
            .Circuit("BT", 50, 5000, "branch")
            .Expect(Rule, "fail 1T: 50 for 35");

    [Theory]
    [InlineData(50, "fail 1T: 50 for 35")]
    [InlineData(1000, "fail 1T: 1000 for 35")]
    [InlineData(1001, "pass Sketch")]
    public void It_binds_under_Restricting_short_of_dark_track(int gap, string line) => OnSight(gap).Expect(Rule, line);

    [Fact]
    public void Dark_track_is_named_as_left() =>
        Assert.Equal(
            ["236.55: that track run on sight with no circuit is meant to have none (from 0 ft to 3,000 ft on branch)"],
            OnSight(3000).LeftBy(Rule)
        );

    [Fact]
    public void A_block_has_no_dark_track() =>
        BothWays.Circuit("1T", 0, 15_000).Circuit("2T", 18_000, 100_000).Expect(Rule, "fail 1T: 3000 for 35");

    // 20 ft of it lie in the block of A.
    [Fact]
    public void Dark_track_may_begin_at_a_joint_short_of_the_signal() =>
        Unstated
            .Signal("A", 10_000)
            .Signal("B", 20_000, Restricting)
            .Circuit("1T", 0, 19_980)
            .Circuit("2T", 30_000, 100_000)
            .Expect(Rule, "pass Sketch");

    [Fact]
    public void A_wheelbase_is_asked_for_only_where_there_is_a_dead_section()
    {
        var stated = Audits.ConfigOf("""{"rules": {"dead-section": {"options": {"shortestWheelbase": "35 ft"}}}}""");
        var gapped = BothWays.Circuit("1T", 0, 15_000).Circuit("2T", 15_030, 100_000);

        Assert.Contains("shortestWheelbase", Assert.Single(gapped.LeftBy(Rule)), StringComparison.Ordinal);
        Assert.Empty(gapped.LeftBy(Rule, stated));
        Assert.Empty(BothWays.Circuit("1T", 0, 100_000).LeftBy(Rule));
    }

    [Theory]
    [InlineData("28 ft", "fail 1T: 30 for 28")]
    [InlineData("60 ft", "pass 1T: 30 for 35")]
    public void A_wheelbase_only_lowers_the_length(string wheelbase, string line) =>
        BothWays
            .Circuit("1T", 0, 15_000)
            .Circuit("2T", 15_030, 100_000)
            .Expect(
                Audits.ConfigOf(
                    $$"""{"rules": {"dead-section": {"options": {"shortestWheelbase": "{{wheelbase}}"} } } }"""
                ),
                Rule,
                line
            );

    [Fact]
    public void Blocks_with_no_circuits_are_unchecked()
    {
        Assert.StartsWith(
            "the plan has no track circuits",
            BothWays.Expect(Rule, "unchecked Sketch")[0].Message,
            StringComparison.Ordinal
        );
        var oneBare = Unstated
            .Signal("A", 10_000)
            .Signal("B", 20_000)
            .Circuit("0T", 0, 10_000)
            .Circuit("2T", 20_000, 100_000);
        Assert.Contains(
            "such as A to B",
            oneBare.Expect(Rule, "unchecked Sketch")[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_signal_at_the_very_end_of_the_plan_has_no_bare_block() =>
        Unstated.Signal("A", 10_000).Signal("B", 100_000).Circuit("1T", 0, 100_000).Expect(Rule, "pass Sketch");

    [Theory]
    [InlineData("restricting", "fail 1T: 40 for 35")]
    [InlineData("stop", "pass Sketch")]
    public void A_gap_beyond_the_last_block_counts_if_a_route_clears_over_it(string aspect, string line) =>
        Unstated
            .Signal("A", 10_000)
            .Signal("B", 20_000, $"'aspects': {{'*': '{aspect}'}}")
            .Circuit("1T", 0, 20_000)
            .Circuit("2T", 20_040, 100_000)
            .Expect(Rule, line);

    // 40 − 35 = 5 ft.
    [Fact]
    public void It_names_its_circuits_and_how_much_to_close()
    {
        var result = BothWays
            .Circuit("1T", 0, 15_000)
            .Circuit("2T", 15_040, 100_000)
            .Expect(Rule, "fail 1T: 40 for 35")[0];

        Assert.Equal("the dead section between 1T and 2T is 40 ft long", result.Message);
        Assert.Equal("lengthen 1T by 5 ft", result.Advice()[0]);
    }

    [Fact]
    public void One_that_ends_at_a_join_lies_on_one_track() =>
        Assert.Equal(
            ["no circuit from 50 ft to 0 ft on east"],
            Unstated
                .East()
                .Signal("A", 10_000)
                .Circuit("2T", 0, 100_000)
                .Circuit("1T", 50, 10_000, "east")
                .Expect(Rule, "fail 1T: 50 for 35")[0]
                .Working
        );

    [Theory]
    [InlineData(
        "{'track': 'main', 'from': 0, 'to': 15000}, {'track': 'main', 'from': 15040, 'to': 100000}",
        "from 15,000 ft to 15,040 ft on main"
    )]
    [InlineData(
        "{'track': 'main', 'from': 0, 'to': 100000}, {'track': 'east', 'from': 40, 'to': 10000}",
        "from 0 ft to 40 ft on east"
    )]
    [InlineData(
        "{'track': 'main', 'from': 0, 'to': 99980}, {'track': 'east', 'from': 20, 'to': 10000}",
        "from 20 ft on east to 99,980 ft on main"
    )]
    public void One_within_a_circuit_is_found_from_both_sides_as_one(string spans, string where)
    {
        var result = Unstated
            .East()
            .Signal("A", 10_000)
            .Signal("W", 9000, $"'track': 'east', {Down}")
            .Circuit("1T", 0, 1)
            .Set("1T", $"'spans': [{spans}]")
            .Expect(Rule, "fail 1T: 40 for 35")[0];

        Assert.Equal("the dead section within 1T is 40 ft long", result.Message);
        Assert.Equal([$"no circuit {where}"], result.Working);
    }

    // 20 ft before H, and then 500 ft to the points and 10 or 30 ft past them.
    [Fact]
    public void One_that_forks_past_a_signal_is_measured_on_each_leg() =>
        Unstated
            .Signal("A", 10_000)
            .Junction()
            .Circuit("1T", 0, 19_980)
            .Circuit("2T", 20_510, 100_000)
            .Circuit("3T", 30, 5000, "branch")
            .Expect(Rule, "fail 1T: 530 for 35", "fail 1T: 550 for 35");

    private static Sketch OnSight(int gap) =>
        Unstated
            .Junction("'routes': [{'via': ['1'], 'aspects': {'*': 'restricting'}}]")
            .Circuit("1T", 0, 100_000)
            .Circuit("BT", gap, 5000, "branch");
}
