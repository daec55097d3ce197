using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// Small plans on which the simulator's train overruns, each with the finding that says so.
/// The train brakes at 0.75 mph/s, which is 1.1 ft/s², from 73.33 ft/s.
/// </summary>
public class HazardTests
{
    // Level track needs 2,444 ft, and there are 2,500. But the tail is on the branch, 3,900 ft of it at A and 1,400 at B.
    // So the mean height falls 2% × (3,900² − 1,400²) / (2 × 4,000) = 33.1 ft, which takes 32.17 × 33.1 / 1.1 = 969 ft more.
    // Over the block that is 1.325% down, on which the train needs 73.33² / (2 × 0.6737) = 3,991.3 ft.
    [Fact]
    public void The_tail_may_be_on_a_steeper_branch_than_the_track_behind() =>
        Finds(
            Mishap.Overrun,
            "B",
            913,
            "fail B from A: 2500 for 3991.3",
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
        Finds(
            Mishap.Overrun,
            "A",
            1944,
            "fail A: 500 for 2444.4",
            Line()
                .Standard("'sighting': 500")
                .Set("main", "'buffers': ['from']")
                .Track("branch", -20_000, 200, Grades((-20_000, 200, 0)))
                .Turnout("1", 200, "down", "branch.to")
                .Signal("A", 400)
        );

    // The mean is 2% × 5,033 / 6,500 = 1.55% down, which needs 1,467 + 73.33² / (2 × 0.602) = 5,935 ft of the 6,500.
    // But the brake works only on the 2%, at 0.457 ft/s², and takes 5,890 ft: 857 too many, which is 356 at the level rate.
    [Fact]
    public void The_track_may_fall_only_after_the_delay() =>
        Finds(
            Mishap.Overrun,
            "B",
            356,
            "fail B from A: 6500 for 7356.6",
            Line("'length': 1", "'delay': 20, 'holdsSpeed': true")
                .Set("main", Grades((0, 21_465, 0), (21_465, 100_000, -2)))
                .Signal("A", 20_000)
                .Signal("B", 26_500)
        );

    // On 1.5% down the rate is 0.617 ft/s², and 10 s of delay adds 4.83 ft/s. Stopping takes 5,705 ft from 50 mph and 2,395 from 30.
    // Their difference, with 440 ft for the delay, is only 3,750 ft, where the train needs 757 + (78.16² − 44²) / (2 × 0.617) = 4,137.
    // 337 ft more than the 3,800 given is 189 at the level rate.
    [Fact]
    public void A_slowing_train_does_not_gain_the_speed_that_a_stopping_one_does() =>
        Finds(
            Mishap.FastAtSignal,
            "B",
            189,
            "fail B from A: 3800 for 4137",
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
    public void An_approach_may_lead_only_to_a_lower_speed() =>
        Finds(
            Mishap.FastAtSignal,
            "B",
            1224,
            "fail B from A: 1000 for 2224.4",
            Line()
                .Signal("A", 20_000, "'aspects': {'stop': 'restricting', '*': 'approach'}")
                .Signal("B", 21_000, "'aspects': {'*': 'slow-approach'}")
                .Signal("C", 40_000)
        );

    // From 25 mph the train stops in 611 ft. Its 300 ft are clear of that limit 400 ft past A, and from 50 mph it needs 2,444.
    [Fact]
    public void A_train_may_speed_up_when_a_limit_ends() =>
        Finds(
            Mishap.Overrun,
            "B",
            444,
            "fail B from A: 2000 for 2444.4",
            Line("'length': 300")
                .Set("main", "'speeds': [{'from': 9000, 'to': 10100, 'speed': 25}]")
                .Signal("A", 10_000)
                .Signal("B", 12_000)
        );

    // It is down to 10 mph, 14.67 ft/s, with 50 ft to go, and needs 14.67² / 2.2 = 98 ft.
    [Fact]
    public void A_train_may_still_be_slowing_for_a_limit_at_a_blind_signal() =>
        Finds(
            Mishap.Overrun,
            "A",
            48,
            "fail A: 500 for 2444.4",
            Line()
                .Standard("'sighting': 500")
                .Set("main", "'buffers': ['from'], 'speeds': [{'from': 19950, 'to': 100000, 'speed': 10}]")
                .Signal("A", 20_000)
        );

    private static Sketch Line(string train = "", string braking = "'delay': 0") =>
        new Sketch()
            .Standard("'sighting': 3000")
            .Set("main", Grades((0, 100_000, 0)))
            .Set("freight", $"'braking': {{'model': 'deceleration', 'rate': 0.75, {braking}}}")
            .Set("freight", train);

    private static string Grades(params (int From, int To, double Percent)[] slopes) =>
        $"'grades': {Tree.Of(slopes.Select(slope => new { from = slope.From, to = slope.To, percent = slope.Percent })).ToJsonString()}";

    private static void Finds(Mishap mishap, string at, double feet, string line, Sketch sketch)
    {
        var hazards = Drive.Everywhere(JsonNode.Parse(sketch.Json).AsObject());
        var worst = hazards.Where(hazard => (hazard.Mishap, hazard.At) == (mishap, at)).MaxBy(hazard => hazard.Feet);
        Assert.Equal(feet, worst.Feet, tolerance: 5);

        var failures = Audits.Run(sketch.Json, CoreRules.Ids).Results.Where(result => result.Outcome == Outcome.Fail);
        Assert.Equal(line, Assert.Single(failures, result => SimulatorTests.Explains(result, worst)).Line());
    }
}
