using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Says what placement did to a plan.</summary>
internal static class Changes
{
    public static IEnumerable<string> Between(Plan original, Draft draft)
    {
        var was = PlanJson.Parse(original.Source)["signals"]!;
        foreach (var signal in draft.Plan.Signals.OrderBy(signal => !draft.IsNew(signal)))
        {
            var node = draft.NodeOf(signal);
            bool Differs(string key) =>
                !JsonNode.DeepEquals(node[key], draft.IsNew(signal) ? null : was[signal.Index]![key]);
            string[] parts =
            [
                .. Differs("aspects") || Differs("routes") ? [Chart(signal)] : Array.Empty<string>(),
                .. Differs("overlap") ? [$"overlap {signal.Overlap}"] : Array.Empty<string>(),
                .. Differs("locking")
                    ?
                    [
                        signal.Locking!.Release == Duration.Zero
                            ? "time locking, with its release still to set"
                            : $"time release {signal.Locking.Release}",
                    ]
                    : Array.Empty<string>(),
            ];
            if (parts.Length > 0)
            {
                yield return $"{(draft.IsNew(signal) ? $"added {signal} at {signal.Place} on {signal.Track}, {signal.Direction.Word()}" : $"changed {signal}")}: {string.Join(", ", parts)}";
            }
        }

        foreach (
            var route in draft.Plan.Routes.Where(route =>
                route.From.IsAtEdge
                && route.To is { } next
                && draft.IsNew(next)
                && AspectChoice.IsShort(route, route.Chart.Before(original.Rulebook.Stop).Speed)
            )
        )
        {
            yield return $"note: {route.From} to {route.To} is less than stopping distance, so the signal in rear of {route.From}, off the plan, must show a fourth aspect";
        }

        foreach (var service in draft.Plan.Services)
        {
            var run = service.Run();
            var block = run.Limiting!;
            yield return $"{service.Label}: headway {block.Time}, limited by {block.Signal}, where {service.Headway} is asked";
            foreach (var (name, stop) in run.StopsLeftOut)
            {
                yield return $"note: that leaves out the stop of {stop.Dwell} at {name}, so the headway is unchecked";
            }
        }
    }

    private static string Chart(Signal signal) =>
        signal.Routes.All(route => route.Entry < 0) && signal.Chart.Scheme is { } scheme
            ? scheme
            : $"shows {string.Join(", ", signal.Aspects.Where(aspect => !aspect.IsStop))}";
}
