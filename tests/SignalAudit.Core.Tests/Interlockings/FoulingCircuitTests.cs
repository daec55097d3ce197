using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

public class FoulingCircuitTests
{
    private const string Rule = "fouling-circuit";

    /// <summary>3T runs 200 ft along the siding, and ST on from there.</summary>
    private static Sketch ShortOnSiding =>
        Merge.Spans("3T", ("main", 29_600, 30_100), ("siding", 29_800, 30_000)).Circuit("ST", 21_000, 29_800, "siding");

    [Fact]
    public void The_leg_with_the_least_margin_counts() =>
        Merge.Spans("3T", ("main", 29_680, 30_100), ("siding", 29_600, 30_000)).Expect(Rule, "pass 3: 320 for 320");

    [Fact]
    public void A_joint_inside_the_clearance_point_is_moved_or_guarded() =>
        Assert.Equal(
            ["extend 3T to 29,680 ft on siding", "add ST to the \"foulingCircuits\" of turnout 3"],
            ShortOnSiding.Expect(Rule, "fail 3: 200 for 320")[0].Edits()
        );

    [Fact]
    public void A_fouling_circuit_carries_on_unless_there_is_a_gap()
    {
        var guarded = ShortOnSiding.Set("3", "'foulingCircuits': ['ST']");

        guarded.Expect(Rule, "pass 3: 400 for 320");
        Assert.Single(guarded.Spans("ST", ("siding", 21_000, 29_799)).Expect(Rule, "fail 3: 200 for 320")[0].Edits());
    }

    [Fact]
    public void A_circuit_on_the_branch_alone_is_not_the_turnouts() =>
        Merge
            .Spans("3T", ("main", 29_600, 30_100))
            .Circuit("ST", 21_000, 30_000, "siding")
            .Expect(Rule, "fail 3: 0 for 320");

    [Fact]
    public void A_leg_with_no_circuit_is_unchecked() =>
        Merge.Spans("3T", ("main", 29_600, 30_100)).Expect(Rule, "unchecked 3");

    [Theory]
    [InlineData("['from']", "pass 3: 200 for 200")]
    [InlineData("null", "outside 3: 200 for 200")]
    public void A_buffer_shortens_the_demand_and_an_open_end_is_outside(string buffers, string line) =>
        Merge
            .Set("siding", $"'from': 29800, 'buffers': {buffers}")
            .Set("S", "'at': 29800")
            .Spans("3T", ("main", 29_600, 30_100), ("siding", 29_800, 30_000))
            .Expect(Rule, line);

    [Fact]
    public void A_crossover_is_covered_by_its_two_turnouts_together() =>
        Crossover.Expect(Rule, "pass 1A: 600 for 320", "pass 1B: 600 for 320");

    [Fact]
    public void A_gap_in_a_crossover_fails_unless_it_is_thrown_by_hand()
    {
        var plan = Crossover.Spans("1T", ("main", 29_900, 30_600), ("X", 0, 240));

        plan.Expect(Rule, "fail 1A: 240 for 320", "fail 1B: 250 for 320");
        plan.Set("1A", Hand).Set("1B", Hand).Expect(Rule, "pass 1A: 600 for 320", "pass 1B: 600 for 320");
    }

    [Fact]
    public void A_crossover_with_no_circuit_is_unchecked() =>
        Crossover
            .Spans("1T", ("main", 29_000, 31_000))
            .Spans("2T", ("2", 29_000, 31_000))
            .Expect(Rule, "unchecked 1A", "unchecked 1B");

    [Fact]
    public void A_longer_connection_is_no_crossover() =>
        Crossover
            .Set("1A", "'clearance': 249")
            .Set("1B", "'clearance': 249")
            .Expect(Rule, "pass 1A: 250 for 249", "pass 1B: 250 for 249");

    [Fact]
    public void A_diamond_has_four_legs()
    {
        Crossing.Expect(Rule, "pass D: 300 for 60");
        Assert.Equal(
            ["extend CT to 30,060 ft on cross"],
            Crossing.Spans("CT", ("cross", 29_700, 30_040)).Expect(Rule, "fail D: 40 for 60")[0].Edits()
        );
    }

    [Fact]
    public void A_turnout_with_no_clearance_is_unchecked() =>
        Crossover.Set("1B", "'clearance': null").ExpectFaults(Rule, "unchecked 1B");
}
