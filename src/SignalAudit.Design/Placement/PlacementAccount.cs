using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Says what placement did to a plan.</summary>
internal static class PlacementAccount
{
    public static IEnumerable<string> Between(Plan original, LayoutDraft draft) =>
        [.. Signals(original, draft), .. ShortFirstBlocks(draft), .. draft.Plan.Services.SelectMany(Headway)];

    private static IEnumerable<string> Signals(Plan original, LayoutDraft draft)
    {
        var before = PlanJson.Parse(original.Source)["signals"]!;
        foreach (var signal in draft.Plan.Signals.OrderBy(signal => !draft.IsNew(signal)))
        {
            var isNew = draft.IsNew(signal);
            var changes = ChangesTo(signal, draft.NodeOf(signal), isNew ? null : before[signal.Index]).ToList();
            if (changes.Count > 0)
            {
                var what = isNew
                    ? $"added {signal} at {signal.Place} on {signal.Track}, {signal.Direction.Word()}"
                    : $"changed {signal}";
                yield return $"{what}: {string.Join(", ", changes)}";
            }
        }
    }

    private static IEnumerable<string> ChangesTo(Signal signal, JsonNode now, JsonNode? before)
    {
        bool Differs(string key) => !JsonNode.DeepEquals(now[key], before?[key]);
        if (Differs("aspects") || Differs("routes"))
        {
            yield return Chart(signal);
        }

        if (Differs("overlap"))
        {
            yield return $"overlap {signal.Overlap}";
        }

        if (Differs("locking"))
        {
            var release = signal.Locking!.Release;
            yield return release == Duration.Zero
                ? "time locking, with its release still to set"
                : $"time release {release}";
        }
    }

    private static string Chart(Signal signal)
    {
        if (signal.Routes.All(route => route.Entry < 0) && signal.Chart.Scheme is { } scheme)
        {
            return scheme;
        }

        return $"shows {string.Join(", ", signal.Aspects.Where(aspect => !aspect.IsStop))}";
    }

    private static IEnumerable<string> ShortFirstBlocks(LayoutDraft draft)
    {
        var firstBlocks = draft.Plan.Routes.Where(route =>
            route.From.IsAtEdge && route.To is { } next && draft.IsNew(next)
        );
        foreach (var route in firstBlocks)
        {
            if (AspectChoice.IsShort(route, route.Chart.Before(draft.Plan.Rulebook.Stop).Speed))
            {
                yield return $"note: {route.From} to {route.To} is less than stopping distance, "
                    + $"so the signal in rear of {route.From}, off the plan, must show a fourth aspect";
            }
        }
    }

    private static IEnumerable<string> Headway(Service service)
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
