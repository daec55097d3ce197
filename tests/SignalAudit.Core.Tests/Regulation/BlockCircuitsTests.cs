using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class BlockCircuitsTests
{
    private const string Rule = "block-circuits";

    private static Sketch Block => TrafficControl.Signal("A", 10_000).Signal("B", 20_000, Restricting);

    [Theory]
    [InlineData(10_000, 15_000, 20_000, "pass A: 0 for 35")]
    [InlineData(10_000, 15_035, 20_000, "pass A: 35 for 35")]
    [InlineData(10_000, 15_036, 20_000, "fail A: 36 for 35")]
    [InlineData(10_100, 15_000, 20_000, "fail A: 100 for 35")]
    [InlineData(10_000, 14_000, 19_800, "fail A: 200 for 35")]
    public void No_gap_may_pass_35_ft(int start, int second, int end, string line) =>
        Assert.Equal(
            "236.402",
            Block.Circuit("1T", start, 15_000).Circuit("2T", second, end).Expect(Rule, line)[0].Finding.Section
        );

    [Fact]
    public void A_block_with_no_circuit_fails() => Block.Circuit("0T", 0, 10_000).Expect(Rule, "fail A: 10000 for 0");

    [Fact]
    public void A_plan_with_no_circuit_is_unchecked() => Block.Expect(Rule, "unchecked Sketch");

    [Fact]
    public void A_diverging_route_needs_its_own_and_an_open_end_is_outside()
    {
        var results = AutomaticBlock
            .Junction()
            .Circuit("1T", 20_000, 100_000)
            .Circuit("BT", 300, 5000, "branch")
            .Expect(Rule, "fail H: 300 for 35", "outside H: 0 for 35");

        Assert.Equal("lay a track circuit from 0 ft to 300 ft on branch", results[0].Advice()[0]);
        Assert.Equal("236.201", results[0].Finding.Section);
    }

    [Fact]
    public void A_block_runs_through_a_distant_signal_but_none_starts_there()
    {
        Block
            .Circuit("1T", 10_000, 16_000)
            .Signal("D", 15_000, "'kind': 'distant'")
            .Expect(Rule, "pass A: 0 for 35", "fail D: 4000 for 35");
        Block.Circuit("1T", 10_000, 20_000).Signal("D", 5000, "'kind': 'distant'").Expect(Rule, "pass A: 0 for 35");
    }

    [Fact]
    public void The_longest_gap_is_the_figure_and_dead_sections_are_not_listed()
    {
        var result = Gaps(35, 100, 200).Expect(Rule, "fail A: 200 for 35")[0];

        Assert.Equal("200 ft of the route A to B has no track circuit", result.Message);
        Assert.Equal(
            [
                "no circuit from 12,000 ft to 12,100 ft on main: 100 ft",
                "no circuit from 13,000 ft to 13,200 ft on main: 200 ft",
            ],
            result.Working
        );
        Assert.Equal(
            ["lay track circuits over the gaps", "show no better than Restricting at A for this route"],
            result.Advice()
        );
    }

    [Fact]
    public void Five_gaps_are_listed_and_more_are_counted()
    {
        string[] five =
        [
            .. Enumerable
                .Range(11, 5)
                .Select(thousands => $"no circuit from {thousands},000 ft to {thousands},050 ft on main: 50 ft"),
        ];

        Assert.Equal(five, Gaps(50, 50, 50, 50, 50).Expect(Rule, "fail A: 50 for 35")[0].Working);
        Assert.Equal(
            [.. five, "6 gaps in all"],
            Gaps(50, 50, 50, 50, 50, 50).Expect(Rule, "fail A: 50 for 35")[0].Working
        );
    }

    [Fact]
    public void A_block_shorter_than_a_dead_section_still_needs_a_circuit() =>
        Assert.Equal(
            ["no circuit from 10,000 ft to 10,030 ft on main: 30 ft"],
            Block.Set("B", "'at': 10030").Circuit("0T", 0, 10_000).Expect(Rule, "fail A: 30 for 0")[0].Working
        );

    [Fact]
    public void A_circuit_within_another_opens_no_gap() =>
        Block.Circuit("1T", 10_000, 20_000).Circuit("2T", 12_000, 13_000).Expect(Rule, "pass A: 0 for 35");

    [Fact]
    public void A_gap_across_a_join_names_both_tracks() =>
        Assert.Equal(
            ["no circuit from 99,900 ft on main to 150 ft on east: 250 ft"],
            Block
                .East()
                .Set("B", "'track': 'east', 'at': 4000")
                .Circuit("1T", 0, 99_900)
                .Circuit("2T", 150, 5000, "east")
                .Expect(Rule, "fail A: 250 for 35")[0]
                .Working
        );

    [Fact]
    public void A_distant_signal_is_not_told_to_show_Restricting() =>
        Assert.Equal(
            ["lay a track circuit from 16,000 ft to 20,000 ft on main"],
            Block
                .Circuit("1T", 10_000, 16_000)
                .Signal("D", 15_000, "'kind': 'distant'")
                .Expect(Rule, "fail D: 4000 for 35", "pass A: 0 for 35")[0]
                .Advice()
        );

    [Theory]
    [InlineData("'three-aspect'", "'three-aspect'", "clear", "clear")]
    [InlineData("{'stop': 'approach', '*': 'medium-approach'}", "'three-aspect'", "approach", "stop")]
    [InlineData("{'*': 'approach'}", "{'stop': 'medium-clear', '*': 'clear'}", "approach", "clear")]
    public void The_route_is_shown_under_its_best_aspects(string chart, string nextChart, string aspect, string next) =>
        Assert.Equal(
            [aspect, next],
            Block
                .Set("A", $"'aspects': {chart}")
                .Set("B", $"'aspects': {nextChart}")
                .Circuit("1T", 10_000, 100_000)
                .Expect(Rule, "pass A: 0 for 35", "outside B: 0 for 35")[0]
                .Path.Select(step => step.Aspect.Id)
        );

    /// <summary>The block, with gaps of these lengths at 11,000 ft, 12,000 ft and so on.</summary>
    private static Sketch Gaps(params int[] lengths) =>
        lengths
            .Index()
            .Aggregate(Block.Circuit("0T", 10_000, 11_000), (sketch, gap) =>
                sketch.Circuit(
                    $"{gap.Index + 1}T",
                    11_000 + 1000 * gap.Index + gap.Item,
                    gap.Index == lengths.Length - 1 ? 20_000 : 12_000 + 1000 * gap.Index
                )
            );
}
