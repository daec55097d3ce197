using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

public class PropertyTests
{
    [Fact]
    public void Mirroring_a_plan_changes_no_result() => ChangesNothing((plan, _) => Mirror.Of(plan.With(_ => { })));

    [Fact]
    public void Converting_its_units_changes_no_result() => ChangesNothing((plan, _) => plan.With(Rewrites.ToMetric));

    [Fact]
    public void Splitting_tracks_at_joins_changes_no_result() =>
        ChangesNothing(
            (plan, dice) => plan.With(copy => Rewrites.Split(copy, dice)).With(copy => Rewrites.Split(copy, dice))
        );

    [Fact]
    public void Shuffling_its_lists_changes_no_result() =>
        ChangesNothing((plan, dice) => plan.With(copy => Rewrites.Shuffle(copy, dice)));

    [Fact]
    public void Gaps_in_charts_and_top_speeds_break_no_rule() => Dice.Cases(60, dice =>
        {
            var plan = dice.Chance(50) ? Tangle.Random(dice) : Corridor.Random(dice);
            plan["standard"]["regulation"] = "fra";
            plan["standard"]["territory"] = dice.OneOf("automatic-block", "traffic-control");
            Array.ForEach(plan.All("trains"), train => train.Remove("maxSpeed"));
            foreach (
                var chart in plan["signals"].Nodes().OfType<JsonObject>().Where(node => node.ContainsKey("*")).ToList()
            )
            {
                chart.Remove(dice.OneOf("*", "stop", "approach"));
                chart.Remove(dice.OneOf("*", "none"));
            }

            Assert.Empty(Audits.Run(plan.ToJsonString()).Faults);
        });

    [Fact]
    public void Missing_data_never_turns_a_failure_into_a_pass() => Dice.Cases(150, dice =>
        {
            var plan = Tangle.Random(dice);
            var key = dice.OneOf("speed", "grade", "sighting");
            var vague = plan.With(copy =>
            {
                // A signal that lost only its own sighting distance would take the standard's, which is no gap in the data.
                var owners = key == "sighting" ? copy.All("signals") : copy.All("tracks");
                copy["standard"].AsObject().Remove(key);
                Array.ForEach(owners, owner => _ = dice.Chance(50) && owner.Remove(key));
            });

            var left = Results(vague)
                .Where(result => result.Outcome is Outcome.Fail or Outcome.Unchecked)
                .Select(result => (result.Rule.Id, result.Subject.Id))
                .ToHashSet();
            var lost = Results(plan)
                .Where(result =>
                    result is { Outcome: Outcome.Fail, Severity: Severity.Error }
                    && !left.Contains((result.Rule.Id, result.Subject.Id))
                );
            Assert.True(!lost.Any(), $"{string.Join(", ", lost.Select(Line))} went from {PlanJson.Write(vague)}");
        });

    [Fact]
    public void A_faster_train_never_improves_a_margin() =>
        NeverImproves(isEven: false, (plan, dice) =>
            plan["trains"][0]["maxSpeed"] = Math.Min(70, plan["trains"][0].Figure("maxSpeed") + dice.Between(1, 20))
        );

    [Fact]
    public void A_steeper_descent_never_improves_a_margin() => NeverImproves(isEven: false, (plan, dice) =>
        {
            var slope = dice.OneOf(plan["tracks"][0].All("grades"));
            slope["percent"] = slope.Figure("percent") - dice.Between(1, 5) / 10.0;
        });

    // On uneven ground a shorter block may leave out a descent, and so need less.
    [Fact]
    public void A_shorter_block_never_improves_a_margin() =>
        NeverImproves(isEven: true, (plan, dice) =>
            plan["signals"][1]["at"] = plan["signals"][1].Figure("at") - dice.Between(1, 900)
        );

    private static void NeverImproves(bool isEven, Action<JsonObject, Dice> worsen) => Dice.Cases(60, dice =>
        {
            static double Margin(JsonObject plan) =>
                Audits
                    .Run(plan.ToJsonString(), "signal-spacing")
                    .Results.Single(result => result.Subject.Id == "B")
                    .Margin.Value;

            var braking = dice.Chance(50)
                ? Fittings.Deceleration(dice, dice.Chance(50))
                : Fittings.Table(dice, statesDelay: true, -1.5, 0, 1);
            var plan = Fittings.EmptyPlan(dice, [Fittings.Train(dice, "a", braking)]);
            var step = isEven ? 20_000 : 2500;
            plan.Append(
                "tracks",
                new
                {
                    id = "main",
                    from = 0,
                    to = 20_000,
                    speed = 70,
                    grades = Enumerable
                        .Range(0, 20_000 / step)
                        .Select(n => new
                        {
                            from = n * step,
                            to = (n + 1) * step,
                            percent = dice.Between(-10, 15) / 10.0,
                        }),
                }
            );
            plan.Append(
                "signals",
                new
                {
                    id = "A",
                    track = "main",
                    at = 8000,
                    direction = "up",
                    aspects = "three-aspect",
                }
            );
            plan.Append(
                "signals",
                new
                {
                    id = "B",
                    track = "main",
                    at = dice.Between(9000, 19_000),
                    direction = "up",
                    aspects = "three-aspect",
                }
            );

            Assert.InRange(Margin(plan.With(copy => worsen(copy, dice))), double.MinValue, Margin(plan));
        });

    private static void ChangesNothing(Func<JsonObject, Dice, JsonObject> rewrite) => Dice.Cases(80, dice =>
        {
            var plan = Tangle.Random(dice);
            var other = rewrite(plan, dice);
            var (before, after) = (Lines(plan), Lines(other));
            if (!before.SequenceEqual(after))
            {
                Assert.Fail(
                    $"[{string.Join("; ", before.Except(after))}] became [{string.Join("; ", after.Except(before))}] from {PlanJson.Write(plan)} to {PlanJson.Write(other)}"
                );
            }
        });

    private static string[] Lines(JsonObject plan) => [.. Results(plan).Select(Line).Order(StringComparer.Ordinal)];

    // In metres and seconds, a hair off the half so that both plans round alike. A buffer keeps its track's first name.
    private static string Line(Result result) =>
        FormattableString.Invariant(
            $"{result.Rule.Id} {result.Outcome} {result.Subject.Id.TrimEnd(Rewrites.Half)} from {result.From}: {result.Finding.Actual?.Si + 0.001234:F2} for {result.Finding.Required?.Si + 0.001234:F2}"
        );

    private static IReadOnlyList<Result> Results(JsonObject plan)
    {
        var report = Audits.Run(plan.ToJsonString(), CoreRules.Ids);
        Assert.True(report.Faults.Count == 0, $"{string.Join('\n', report.Faults)} in {plan.ToJsonString()}");
        return report.Results;
    }
}
