using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>A plan with signals placed.</summary>
/// <param name="Json">The new plan.</param>
/// <param name="Account">What was added and changed, a line to each.</param>
internal sealed record Proposal(JsonObject Json, IReadOnlyList<string> Account);

/// <summary>Proposes automatic signals for every service of a plan, and holds the result to an audit.</summary>
/// <param name="text">The plan, which is not changed.</param>
/// <param name="turnoutSpeeds">The config's.</param>
/// <param name="audit">Runs the rules.</param>
/// <param name="step">The spacing of the places that are tried, in the plan's units; null to suit each path.</param>
internal sealed class Placer(
    SourceText text,
    TurnoutSpeeds? turnoutSpeeds,
    Func<Plan, PlanReport> audit,
    double? step = null
)
{
    private const int MostAttempts = 6;

    // Of a ring's first layout only these are kept, so that the second can close up to them.
    private const int RingSignals = 3;

    private static readonly string[] LayoutRules =
    [
        "signal-spacing",
        "four-aspect-equivalence",
        "overlap-reliance",
        "speed-reduction",
        "aspect-sequence",
        "turnout-speed",
        "train-stop-control",
        "station-time-control",
    ];

    /// <summary>Throws <see cref="NoLayoutException"/>, or <see cref="MissingDataException"/> if the plan says too little.</summary>
    public Proposal Run()
    {
        var plan = PlanReader.Read(text, turnoutSpeeds);
        if (plan.Services.Count == 0)
        {
            throw new InputException([
                plan.Fault(
                    "there is no service to place signals for: add one to \"services\", "
                        + "with its train, first and last signals and headway"
                ),
            ]);
        }

        if (plan.Routes.FirstOrDefault(route => !route.NextAspects.All(route.Chart.Answers)) is { } uncharted)
        {
            throw new MissingDataException(
                $"the chart of the route {uncharted} has gaps: fill them first (signalaudit check lists them)"
            );
        }

        using var notation = AmbientNotation.Use(plan.Notation);
        try
        {
            return Attempt(plan, longestFirst: true);
        }
        catch (NoLayoutException first) when (Corridor.Of(plan.Services, _ => false).Count > 1)
        {
            // Where paths part, the signals of the one laid first may leave the other no room.
            try
            {
                return Attempt(plan, longestFirst: false);
            }
            catch (NoLayoutException)
            {
                throw new NoLayoutException(first.Lines);
            }
        }
    }

    private static string Line(Result result) =>
        $"{result.Rule.Id} at {result.Subject}{(result.From is null ? "" : $", from {result.From}")}: {result.Message}";

    // The search cannot foresee all that a layout does to the run. Where the audit finds it too slow, it aims lower.
    private Proposal Attempt(Plan plan, bool longestFirst)
    {
        var aims = plan.Services.Select(service => service.Headway.Seconds).ToArray();
        List<string> faults = [];
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var draft = new LayoutDraft(text, turnoutSpeeds);
            try
            {
                Lay(draft, aims, longestFirst);
            }
            catch (NoLayoutException) when (attempt > 0)
            {
                break;
            }

            faults = BrokenRules(draft, new LayoutFinisher(draft, audit).Run());
            var isTooSlow = AimLower(draft, aims, attempt, faults);
            if (faults.Count == 0)
            {
                return new Proposal(draft.Json, [.. PlacementAccount.Between(plan, draft)]);
            }

            if (!isTooSlow)
            {
                break;
            }
        }

        throw new NoLayoutException(["the best layout found fails its audit", .. faults]);
    }

    private static List<string> BrokenRules(LayoutDraft draft, PlanReport report)
    {
        var ofLayout = report.Results.Where(result => LayoutRules.Contains(result.Rule.Id));
        var results = ofLayout.Where(result => draft.Concerns(result.From) || draft.Concerns(result.Subject)).ToList();
        if (results.Find(result => result.Outcome == Outcome.Unchecked) is { } gap)
        {
            throw new MissingDataException(gap.Message);
        }

        return [.. results.Where(result => result.Outcome == Outcome.Fail).Select(Line)];
    }

    // Adds a fault for each service that misses its headway, and says whether aiming lower may help.
    private static bool AimLower(LayoutDraft draft, double[] aims, int attempt, List<string> faults)
    {
        var isTooSlow = false;
        foreach (var service in draft.Plan.Services)
        {
            var run = service.Run();
            if (run.Limiting is not { } block)
            {
                faults.Add(
                    run.Obstacle?.Message ?? $"no signal of {service.Label} has a control that ends on the plan"
                );
            }
            else if (Finding.AtMost(block.Time, service.Headway, "the headway").Outcome == Outcome.Fail)
            {
                var signal = $"{block.Subject}, at {block.Place} on {block.Place.Track},";
                faults.Add(
                    $"{signal} limits {service.Label} to a headway of {block.Time}, where {service.Headway} is asked"
                );

                // A small cut may give the same layout again, so the least cut grows.
                var atMost = 1 - 0.005 * Math.Pow(3, attempt);
                aims[service.Index] *= Math.Max(0.9, Math.Min(service.Headway.Seconds / block.Time.Seconds, atMost));
                isTooSlow = true;
            }
        }

        return isTooSlow;
    }

    // Corridors that do not touch are laid in one round. Those that do take turns, each keeping the signals of the last.
    private void Lay(LayoutDraft draft, double[] aims, bool longestFirst)
    {
        HashSet<int> done = [];
        HashSet<int> opened = [];
        while (draft.Plan.Services.Where(service => !done.Contains(service.Index)).ToList() is { Count: > 0 } waiting)
        {
            var passes = draft.Plan.Routes.SelectMany(route =>
                route.Turnouts.Select(pass => (pass.Turnout, Route: route))
            );
            var over = passes.ToLookup(pass => pass.Turnout, pass => pass.Route);
            var uses = waiting.SelectMany(service =>
                Itinerary.Of(service).Select(route => (Route: route, Service: service))
            );
            var users = uses.ToLookup(use => use.Route, use => use.Service);
            var spacing = step is { } size ? draft.Plan.Notation.LengthOf(size) : (Length?)null;

            List<(Corridor, List<Site>)> layouts = [];
            foreach (var corridor in ThoseApart(Corridor.Of(waiting, draft.IsNew), longestFirst))
            {
                List<Service> services = [.. corridor.Routes.SelectMany(route => users[route]).Distinct()];
                var sites = new CorridorDesign(corridor, services, over, spacing).Lay(service => aims[service.Index]);
                if (corridor.IsRing && sites.Count > RingSignals + 2 && opened.Add(corridor.Services[0].Index))
                {
                    layouts.Add((corridor, sites[..(RingSignals + 1)]));
                    continue;
                }

                layouts.Add((corridor, sites));
                done.UnionWith(corridor.Services.Select(service => service.Index));
            }

            draft.Add(layouts);
        }
    }

    private static IEnumerable<Corridor> ThoseApart(List<Corridor> corridors, bool longestFirst)
    {
        HashSet<Element> touched = [];
        foreach (var corridor in longestFirst ? corridors : Enumerable.Reverse(corridors))
        {
            if (!corridor.Touches.Any(touched.Contains))
            {
                touched.UnionWith(corridor.Touches);
                yield return corridor;
            }
        }
    }
}
