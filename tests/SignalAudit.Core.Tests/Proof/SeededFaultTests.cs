using System.Text.Json.Nodes;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Puts one fault at a time into the sound sample, in every place where it can go.</summary>
public class SeededFaultTests(ITestOutputHelper output)
{
    private static readonly JsonObject Sound = PlanJson
        .Parse(SourceText.Load(Repository.PathOf("samples/subdivision.plan.json")))
        .With(_ => { });

    private static readonly Dictionary<string, string> OneBetter = new()
    {
        ["approach"] = "clear",
        ["approach-slow"] = "approach-medium",
        ["approach-medium"] = "approach-limited",
        ["slow-approach"] = "medium-approach",
        ["slow-clear"] = "medium-clear",
        ["medium-approach"] = "approach",
        ["medium-clear"] = "limited-clear",
    };

    private readonly PlanReport sound = Audit(_ => { });

    [Fact]
    public void The_sample_passes_as_it_is() => Assert.Equal(Verdict.Pass, sound.Verdict);

    [Fact]
    public void A_signal_moved_a_foot_past_its_margin_is_caught()
    {
        // The first signal moves up, over plain track. Where the warning starts at the plan's edge, a short one is outside.
        static Length Room(Way way) => way.Route.Turnouts.Select(pass => pass.Distance).Append(way.Route.Length).Min();
        var movable = Passes("signal-spacing", "four-aspect-equivalence", "speed-reduction")
            .Where(pass =>
                !pass.From.IsAtEdge
                && pass.Finding.Way.Route.Stretch.Segments.Count == 1
                && 1.2 * pass.Margin < Room(pass.Finding.Way).Feet
            );
        Each(movable, 20, pass =>
        {
            // The move changes the grade a little, and so the margin; what is left of it is taken too.
            var (moved, result) = (0.0, pass);
            for (var moves = 0; result.Outcome == Outcome.Pass && moves < 10; moves++)
            {
                moved += result.Margin.Value + 1;
                var report = Audit(plan =>
                    plan.Named("signals", pass.From.Id)["at"] =
                        pass.From.At.FromZero.Feet + (pass.From.Direction == Direction.Up ? moved : -moved)
                );
                result = report
                    .Results.Where(other =>
                        other.Rule == pass.Rule && other.Finding.Way?.ToString() == pass.Finding.Way.ToString()
                    )
                    .MinBy(other => other.Margin);
            }

            Assert.Equal(Outcome.Fail, result.Outcome);
            Assert.Equal(pass.Actual.Value - moved, result.Actual.Value, tolerance: 0.11);
        });
    }

    [Fact]
    public void An_aspect_raised_by_one_step_is_caught()
    {
        // On slow track the limit does the aspect's work, and before a better aspect than Stop an Approach may be only caution.
        var ways = sound
            .Plan.Routes.Where(route => route.To is not null && !route.From.IsSlow)
            .SelectMany(route => route.NextAspects.Select(next => Way.Over(route, next)))
            .Where(way =>
                OneBetter.ContainsKey(way.Aspect.Id)
                && (way.Aspect.Speed is not null || way.NextAspect.Speed is not null)
            );
        Each(ways, 30, way =>
        {
            var chart = sound.Plan.Rulebook.Aspects.ToDictionary(
                next => next.Id,
                next => way.Route.Chart.Before(next).Id
            );
            (chart[way.NextAspect.Id], chart["*"]) = (OneBetter[way.Aspect.Id], "clear");
            var report = Audit(plan =>
                (plan.Named("signals", way.Signal.Id)["routes"] ??= new JsonArray())
                    .AsArray()
                    .Insert(0, Tree.Of(new { to = way.Route.To.Id, aspects = chart }))
            );

            Assert.Contains(Errors(report), error => (error.From ?? error.Subject).Id == way.Signal.Id);
        });
    }

    [Fact]
    public void A_circuit_dropped_from_an_approach_section_is_caught()
    {
        var needed = Passes("approach-section")
            .SelectMany(pass => pass.Stretch.Circuits.Select(span => (Signal: pass.Subject.Id, Circuit: span.Value.Id)))
            .Distinct();
        Each(needed, 15, one =>
        {
            var report = Audit(plan =>
                plan.Named("signals", one.Signal)["locking"]["circuits"]
                    .AsArray()
                    .RemoveAll(id => (string)id == one.Circuit)
            );

            Assert.Contains(Errors(report), error =>
                (error.Rule.Id, error.Subject.Id) == ("approach-section", one.Signal)
            );
        });
    }

    [Fact]
    public void A_timer_cut_a_tenth_of_a_second_too_far_is_caught() =>
        Each(Passes("time-release").OrderBy(pass => pass.Margin).DistinctBy(pass => pass.Subject), 5, pass =>
        {
            PlanReport Cut(double more) =>
                Audit(plan =>
                    plan.Named(pass.Subject.ElementKind + "s", pass.Subject.Id)["locking"]["release"] =
                        pass.Required + more
                );

            Assert.Empty(Errors(Cut(0.1)));
            Assert.Contains(Errors(Cut(-0.1)), error =>
                (error.Rule.Id, error.Subject.Id) == ("time-release", pass.Subject.Id)
            );
        });

    [Fact]
    public void A_turnout_made_a_size_smaller_is_caught() =>
        Each(Passes("turnout-speed").OrderBy(pass => pass.Margin).DistinctBy(pass => pass.Subject), 3, pass =>
        {
            PlanReport Set(string key, double? figure) =>
                Audit(plan => plan.Named("turnouts", pass.Subject.Id)[key] = figure);
            var smaller = new[] { (Size: 15, Mph: 25), (Size: 10, Mph: 15), (Size: 8, Mph: 10) }
                .First(turnout => turnout.Mph < pass.Actual)
                .Size;

            Assert.Empty(Errors(Set("speed", pass.Actual)));
            Assert.All([Set("speed", pass.Actual - 0.1), Set("number", smaller)], report =>
                Assert.Contains(Errors(report), error =>
                    (error.Rule.Id, error.Subject.Id) == ("turnout-speed", pass.Subject.Id)
                )
            );
        });

    private static PlanReport Audit(Action<JsonObject> fault) =>
        Audits.Run(Sound.With(fault).ToJsonString(), CoreRules.Ids);

    private static IEnumerable<Result> Errors(PlanReport report) =>
        report.Results.Where(result => result is { Outcome: Outcome.Fail, Severity: Severity.Error });

    private IEnumerable<Result> Passes(params string[] rules) =>
        sound.Results.Where(result => result.Outcome == Outcome.Pass && rules.Contains(result.Rule.Id));

    private void Each<T>(IEnumerable<T> places, int least, Action<T> check)
    {
        var all = places.ToList();
        output.WriteLine($"{all.Count} places");
        Assert.InRange(all.Count, least, int.MaxValue);
        Assert.All(all, check);
    }
}
