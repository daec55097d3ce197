using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using SignalAudit.Core.Tests.Proof;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Fix;

public class RandomPlanTests(ITestOutputHelper output)
{
    [Fact]
    public void Three_quarters_of_the_errors_are_cleared_and_nothing_else_is_touched()
    {
        ConcurrentBag<string> found = [];
        ConcurrentBag<string> left = [];
        ConcurrentBag<EditKind> edits = [];
        Dice.Cases(
            40,
            dice =>
            {
                var plan = WithTimersThatMayBeShort(Proof.Corridor.Random(dice), dice);
                var before = Audits.Run(plan.ToJsonString(), CoreRules.Ids);

                var repair = Mending.Run(plan.ToJsonString(), null, CoreRules.Ids);

                var (mended, after) = (repair.Plan.Json, repair.Plan.Report);
                Assert.Empty(Faults(after, Outcome.Fail).Except(Faults(before, Outcome.Fail)));
                Assert.Empty(Faults(after, Outcome.Unchecked).Except(Faults(before, Outcome.Unchecked)));
                Assert.All(["standard", "trains", "tracks", "turnouts"], key =>
                    Assert.True(JsonNode.DeepEquals(plan[key], mended[key]))
                );
                Assert.All(before.Plan.Signals.Zip(after.Plan.Signals), pair =>
                    AssertFairSite(pair.First, pair.Second)
                );
                Assert.Empty(Mending.Run(mended.ToJsonString(), null, CoreRules.Ids).Edits);
                Array.ForEach(ErrorRules(before), found.Add);
                Array.ForEach(ErrorRules(after), left.Add);
                Array.ForEach([.. repair.Edits.Select(made => made.Remedy.Kind.Value)], edits.Add);
            },
            "SIGNALAUDIT_FIXES"
        );

        output.WriteLine($"{found.Count} errors, {left.Count} left: {string.Join(", ", left.CountBy(rule => rule))}");
        output.WriteLine($"edits: {string.Join(", ", edits.CountBy(kind => kind))}");
        Assert.InRange(found.Count, 100, int.MaxValue);
        Assert.InRange(left.Count, 0, found.Count / 4);
    }

    private static JsonObject WithTimersThatMayBeShort(JsonObject plan, Dice dice)
    {
        foreach (var signal in plan.All("signals").Where(_ => dice.Chance(30)))
        {
            signal["locking"]["release"] = dice.Between(60, 600);
        }

        return plan;
    }

    private static IEnumerable<string> Faults(PlanReport report, Outcome outcome) =>
        report
            .Results.Where(result =>
                result.Outcome == outcome && (outcome != Outcome.Fail || result.Severity == Severity.Error)
            )
            .Select(result => $"{result.Rule.Id} {result.Subject} {result.From}");

    private static string[] ErrorRules(PlanReport report) =>
        [
            .. report
                .Results.Where(result => result is { Outcome: Outcome.Fail, Severity: Severity.Error })
                .Select(result => result.Rule.Id),
        ];

    // No turnout's tracks have parted by 13 ft within 13 ft times its number.
    private static void AssertFairSite(Signal was, Signal now)
    {
        if (was.Track.Id == now.Track.Id && was.At == now.At)
        {
            return;
        }

        foreach (var turnout in now.Track.Plan.Turnouts)
        {
            var fouling = Length.FromFeet(13 * turnout.Number.Value);
            foreach (var leg in new[] { turnout.Place, turnout.Branch }.Where(leg => leg.Track == now.Track))
            {
                var along = leg.Direction == Direction.Up ? now.At - leg.At : leg.At - now.At;
                Assert.False(along >= Length.Zero && along < fouling, $"{now} stands foul of {turnout}");
            }
        }
    }
}
