using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

public class FederalPlantTests
{
    private const string Entry = "interlocking-entry";
    private const string Required = "signals-required";

    private static Sketch Block => new Sketch().UnderFra().Signal("A", 10_000).Signal("B", 20_000);

    /// <summary>The merge as an interlocking, with a signal on each of its three legs.</summary>
    private static Sketch Tower =>
        Merge
            .UnderFra()
            .Home("W", "main", 30_100, "down")
            .Named("'kind': 'interlocking', 'signals': ['M', 'S', 'W'], 'turnouts': ['3']");

    /// <summary>The same, with no signal for trains out of the siding.</summary>
    private static Sketch OpenSiding => Tower.Set("S", "'direction': 'down', 'at': 25000");

    private static Sketch DarkBranch(string speed) =>
        Block.Standard("'ptc': false").Set("freight", "'maxSpeed': null").Track("dark", 0, 5000, $"'speed': {speed}");

    [Theory]
    [InlineData(10_013, "pass A: 13 for 13")]
    [InlineData(9987, "pass A: 13 for 13")]
    [InlineData(10_014, "fail A: 14 for 13")]
    [InlineData(9986, "fail A: 14 for 13")]
    public void A_joint_stands_within_13_ft_of_a_signal_in_circuited_track(int joint, string line) =>
        Block.Circuit("0T", 0, joint).Circuit("1T", joint, 15_000).Expect("signal-joint", line);

    [Fact]
    public void A_near_joint_is_moved_and_a_far_one_is_not()
    {
        string[] Mend(int joint) =>
            Block
                .Circuit("0T", 0, joint)
                .Circuit("1T", joint, 15_000)
                .Expect("signal-joint", $"fail A: {joint - 10_000} for 13")[0]
                .Edits();

        Assert.Equal(["extend 1T to 10,000 ft on main"], Mend(10_100));
        Assert.Equal(["put a joint in 0T at 10,000 ft, and name the new circuit 0T-2"], Mend(12_000));
    }

    [Theory]
    [InlineData(9000, 21_000, "fail A")]
    [InlineData(9987, 21_000)]
    [InlineData(9000, 20_013)]
    public void One_circuit_past_both_ends_of_a_block_fails(int from, int to, params string[] lines) =>
        Block.Set("B", "'aspects': {'*': 'restricting'}").Circuit("T", from, to).ExpectFaults("block-circuits", lines);

    [Fact]
    public void Each_leg_into_an_interlocking_needs_a_signal()
    {
        Tower.Expect(Entry, "pass 3");
        Assert.Equal(
            ["add a dwarf at 29,680 ft on siding, for trains going up"],
            OpenSiding.Expect(Entry, "fail 3")[0].Edits()
        );
    }

    [Fact]
    public void The_signal_must_be_the_interlockings_own() =>
        Assert.Equal(
            ["add S to the \"signals\" of Tower"],
            Tower.Set("Tower", "'signals': ['M', 'W']").Expect(Entry, "fail 3")[0].Edits()
        );

    [Fact]
    public void A_control_point_is_not_bound() => OpenSiding.Set("Tower", "'kind': null").Expect(Entry);

    [Theory]
    [InlineData("{'type': 'time', 'release': 600}", 29_680, "pass 3")]
    [InlineData("{'type': 'time', 'release': 600}", 24_000, "fail 3")]
    [InlineData("null", 29_680, "fail 3")]
    public void A_hand_throw_switch_may_have_a_lock_and_a_derail_even_at_20_mph(
        string locking,
        int derail,
        string line
    ) =>
        OpenSiding
            .Set("main", "'speed': 20")
            .Set("3", $"{Hand}, 'locking': {locking}")
            .Derail("R", "siding", derail, Hand)
            .Expect(Entry, line);

    [Fact]
    public void A_diamond_needs_a_signal_on_all_four_sides()
    {
        var plan = Crossing.UnderFra().Home("W", "main", 30_300, "down");

        Assert.Single(plan.Expect(Entry, "fail D")[0].Edits());
        plan.Home("S", "cross", 30_300, "down").Expect(Entry, "pass D");
    }

    [Theory]
    [InlineData(15_060, "pass 1T: 60 for 60")]
    [InlineData(15_059, "fail 1T: 59 for 60")]
    public void A_circuit_is_as_long_as_the_longest_wheelbase(int to, string line) =>
        Block.Standard("'longestWheelbase': 60").Circuit("1T", 15_000, to).Expect("shortest-circuit", line);

    [Fact]
    public void A_circuit_is_measured_past_a_signal_and_by_each_leg()
    {
        Block
            .Standard("'longestWheelbase': 60")
            .Circuit("1T", 19_970, 20_040)
            .Expect("shortest-circuit", "pass 1T: 70 for 60");

        var plan = Merge.UnderFra().Standard("'longestWheelbase': 60");
        plan.Spans("3T", ("main", 29_600, 30_020), ("siding", 29_970, 30_000));
        Assert.Single(plan.Expect("shortest-circuit", "fail 3T: 50 for 60")[0].Edits());
    }

    [Theory]
    [InlineData("freight", 49)]
    [InlineData("freight", 50, "fail dark")]
    [InlineData("passenger", 59)]
    [InlineData("passenger", 60, "fail dark")]
    [InlineData("mixed", 50, "unchecked dark")]
    [InlineData("mixed", 60, "fail dark")]
    public void Track_with_no_signals_is_slower_than_50_or_60_mph(string kind, int mph, params string[] lines) =>
        DarkBranch($"{mph}").Set("freight", $"'class': '{kind}'").ExpectFaults(Required, lines);

    [Theory]
    [InlineData(79, "false")]
    [InlineData(80, "false", "fail main")]
    [InlineData(80, "true")]
    public void From_80_mph_signals_are_not_enough(int mph, string ptc, params string[] lines) =>
        DarkBranch("10").Standard($"'ptc': {ptc}").Set("main", $"'speed': {mph}").ExpectFaults(Required, lines);

    [Fact]
    public void A_spring_switch_needs_a_signal_on_its_branch_above_20_mph_or_in_an_interlocking()
    {
        const string Rule = "spring-switch";
        var plan = Merge.UnderFra().Set("3", Spring).Set("M", "'kind': null");

        plan.Expect(Rule, "pass 3");
        Assert.Single(plan.Set("S", "'direction': 'down', 'at': 25000").Expect(Rule, "fail 3")[0].Edits());
        plan.Set("main", "'speed': 20").Expect(Rule, "pass 3: 20 for 20");
        plan.Named("'signals': ['M'], 'turnouts': ['3']").Expect(Rule, "fail 3");
    }
}
