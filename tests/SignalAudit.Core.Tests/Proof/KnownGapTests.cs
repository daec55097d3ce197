using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// Plans that the rules pass, and on which the simulator's train comes to grief. docs/verification.md lists them,
/// so a change that closes one must change that page too. The train brakes at 0.75 mph/s, which is 1.1 ft/s², from 73.33 ft/s.
/// </summary>
public class KnownGapTests
{
    // Level track needs 2,444 ft, and there are 2,500. But the tail is on the branch, 3,900 ft of it at A and 1,400 at B.
    // So the mean height falls 2% × (3,900² − 1,400²) / (2 × 4,000) = 33.1 ft, which takes 32.17 × 33.1 / 1.1 = 969 ft more.
    [Fact]
    public void The_tail_may_be_on_a_steeper_branch_than_the_track_behind() =>
        Misses(
            Mishap.Overrun,
            "B",
            913,
            Line("'length': 4000")
                .Track("branch", 0, 30_000, Grades((0, 30_000, -2)))
                .Turnout("1", 30_000, "down", "branch.to", "'speed': 50, 'operation': 'hand'")
                .Signal("Z", 1000, "'track': 'branch'")
                .Signal("A", 30_100)
                .Signal("B", 32_600)
        );

    // 2,444 ft to stop, and 500 ft of view.
    [Fact]
    public void A_train_may_come_in_by_a_branch_that_has_no_signal() =>
        Misses(
            Mishap.Overrun,
            "A",
            1944,
            Line()
                .Standard("'sighting': 500")
                .Set("main", "'buffers': ['from']")
                .Track("branch", -20_000, 200, Grades((-20_000, 200, 0)))
                .Turnout("1", 200, "down", "branch.to", "'operation': 'hand'")
                .Signal("A", 400)
        );

    // The mean is 2% × 5,033 / 6,500 = 1.55% down, which needs 1,467 + 73.33² / (2 × 0.602) = 5,935 ft of the 6,500.
    // But the brake works only on the 2%, at 0.457 ft/s², and takes 5,890 ft: 857 too many, which is 356 at the level rate.
    [Fact]
    public void One_mean_grade_serves_both_the_delay_and_the_braking() =>
        Misses(
            Mishap.Overrun,
            "B",
            356,
            Line("'length': 1", "'delay': 20, 'holdsSpeed': true")
                .Set("main", Grades((0, 21_467, 0), (21_467, 100_000, -2)))
                .Signal("A", 20_000)
                .Signal("B", 26_500)
        );

    // On 1.5% down the rate is 0.617 ft/s², and 10 s of delay adds 4.83 ft/s. Stopping takes 5,705 ft from 50 mph and 2,395 from 30.
    // So the table gives 5,705 − 2,395 + 440 = 3,750 ft, where the train needs 757 + (78.16² − 44²) / (2 × 0.617) = 4,137.
    // 337 ft more than the 3,800 given is 189 at the level rate.
    [Fact]
    public void A_table_credits_a_slowing_train_with_speed_that_it_gains_only_when_stopping() =>
        Misses(
            Mishap.FastAtSignal,
            "B",
            189,
            Line()
                .Set(
                    "freight",
                    "'braking': {'model': 'table', 'delay': 10, 'properties': {'rate': 0.75, 'delay': 10}, 'points': [{'speed': 30, 'distance': 2395, 'grade': -1.5}, {'speed': 50, 'distance': 5705, 'grade': -1.5}]}"
                )
                .Set("main", Grades((0, 100_000, -1.5)))
                .Signal("A", 20_000, "'aspects': {'*': 'approach-medium'}")
                .Signal("B", 23_800, "'kind': 'distant', 'aspects': {'*': 'medium-approach'}")
                .Signal("C", 40_000)
        );

    // From 50 to 15 mph takes (73.33² − 22²) / 2.2 = 2,224 ft, and there are 1,000.
    [Fact]
    public void An_approach_is_measured_only_where_it_leads_to_a_stop() =>
        Misses(
            Mishap.FastAtSignal,
            "B",
            1224,
            Line()
                .Signal("A", 20_000, "'aspects': {'stop': 'restricting', '*': 'approach'}")
                .Signal("B", 21_000, "'aspects': {'*': 'slow-approach'}")
                .Signal("C", 40_000)
        );

    private static Sketch Line(string train = "", string braking = "'delay': 0") =>
        new Sketch()
            .Standard("'sighting': 3000")
            .Set("main", Grades((0, 100_000, 0)))
            .Set("freight", $"'braking': {{'model': 'deceleration', 'rate': 0.75, {braking}}}")
            .Set("freight", train);

    private static string Grades(params (int From, int To, double Percent)[] slopes) =>
        $"'grades': {Tree.Of(slopes.Select(slope => new { from = slope.From, to = slope.To, percent = slope.Percent })).ToJsonString()}";

    private static void Misses(Mishap mishap, string at, double feet, Sketch sketch)
    {
        Assert.Equal(Verdict.Pass, Audits.Run(sketch.Json, CoreRules.Ids).Verdict);
        var hazards = Drive
            .Everywhere(JsonNode.Parse(sketch.Json).AsObject())
            .Where(hazard => (hazard.Mishap, hazard.At) == (mishap, at));
        Assert.Equal(feet, hazards.Max(hazard => hazard.Feet), tolerance: 5);
    }
}
