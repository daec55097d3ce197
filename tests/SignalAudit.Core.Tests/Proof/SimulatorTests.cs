using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Proof;

public class SimulatorTests(ITestOutputHelper output)
{
    [Fact]
    public void Every_hazard_that_a_train_meets_has_a_finding_at_that_place()
    {
        ConcurrentBag<Hazard> met = [];
        var (plans, passed) = (0, 0);
        Dice.Cases(150, dice =>
        {
            var plan = Corridor.Random(dice);
            var report = Audits.Run(plan.ToJsonString(), CoreRules.Ids);
            Assert.Empty(report.Faults);
            Assert.DoesNotContain(report.Results, result =>
                result is { Outcome: Outcome.Unchecked, Rule.Id: not ("unsignalled-entry" or "audit-coverage") }
            );
            foreach (var hazard in Drive.Everywhere(plan).DistinctBy(hazard => hazard with { Feet = 0 }))
            {
                var findings = report
                    .Results.Where(result => result.Outcome != Outcome.Pass && Explains(result, hazard))
                    .ToList();
                if (findings.Count == 0)
                {
                    Assert.Fail($"{hazard} has no finding in {plan.ToJsonString()}");
                }

                if (findings.Exists(result => result.Outcome == Outcome.Fail))
                {
                    met.Add(hazard);
                }
            }

            Interlocked.Increment(ref plans);
            Interlocked.Add(ref passed, report.Verdict == Verdict.Pass ? 1 : 0);
        });

        // The layouts must be worth the drive: some pass, and each mishap happens.
        output.WriteLine($"{passed} of {plans} plans pass; {string.Join(", ", met.CountBy(hazard => hazard.Mishap))}");
        Assert.InRange(passed, plans / 20, plans - plans / 20);
        Assert.All(Enum.GetValues<Mishap>(), mishap =>
            Assert.True(met.Count(hazard => hazard.Mishap == mishap) >= plans / 10)
        );
    }

    [Fact]
    public void On_a_steady_descent_a_short_block_is_short_by_just_the_overrun() => Dice.Cases(60, dice =>
        {
            var (rate, percent, block) = (
                dice.Between(60, 120) / 100.0,
                dice.Between(-12, 0) / 10.0,
                dice.Between(1000, 5000)
            );
            var plan = JsonNode
                .Parse(
                    new Sketch().Set("freight", "'braking': null").Signal("A", 20_000).Signal("B", 20_000 + block).Json
                )
                .AsObject();
            plan["standard"]["sighting"] = 1000;
            plan["trains"][0]["braking"] = Tree.Of(
                new
                {
                    model = "deceleration",
                    rate,
                    delay = dice.Between(0, 10),
                    holdsSpeed = dice.Chance(50),
                }
            );
            plan["tracks"]
                [0]
                .Append(
                    "grades",
                    new
                    {
                        from = 0,
                        to = 100_000,
                        percent,
                    }
                );

            var margin = Audits
                .Run(plan.ToJsonString(), "signal-spacing")
                .Results.Single(result => result.Subject.Id == "B")
                .Margin.Value;

            // The simulator gives its feet at the level rate.
            var overrun =
                Drive.Everywhere(plan).Where(hazard => hazard.At == "B").Sum(hazard => hazard.Feet)
                * rate
                / (rate + Drive.Gravity / Drive.FeetPerSecond * percent / 100);
            Assert.Equal(Math.Max(0, -margin), overrun, tolerance: 2);
        });

    /// <summary>An outside result counts, since the report then says that this place was not checked.</summary>
    internal static bool Explains(Result result, Hazard hazard) =>
        (hazard.Mishap, result.Rule.Id) switch
        {
            (_, "unsignalled-entry") => hazard.Entry.Split(' ').Contains(result.Subject.Id),
            (Mishap.FastAtTurnout, "turnout-speed") => result.Subject.Id == hazard.At && result.From.Id == hazard.From,
            (Mishap.FastAtSignal, "aspect-sequence") => result.Subject.Id == hazard.From,


            (Mishap.FastAtSignal, "speed-reduction")
            or
            (
                not Mishap.FastAtTurnout,
                "signal-spacing"
                    or "four-aspect-equivalence"
                    or "overlap-reliance"
                    or "limit-reliance"
            )
            or (Mishap.Overrun, "sighting-distance") => result.Subject.Id == hazard.At
                && result.Finding.Way?.Last.Signal.Id == hazard.From,
            _ => false,
        };
}
