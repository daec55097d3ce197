namespace SignalAudit.Rules;

internal sealed class DistantUnderuse(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "distant-underuse",
            "The signal in rear announces a diverging speed, and not a stop",
            Severity.Note,
            "\"Track Turnouts and Signal Aspects\", editorial"
        )
        {
            Manual = """
                A signal that shows Approach before a slow, medium or limited aspect makes trains brake for a stop that never
                comes, which defeats the turnout ahead. The message names the aspect that matches.

                The subject is the signal in rear.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes)
        {
            Way[] ways =
            [
                .. route
                    .NextAspects.Where(next => next is { IsSignalled: true, Speed: not null })
                    .Select(next => Way.Over(route, next))
                    .Where(way => way.Aspect.IsSignalled),
            ];
            audit.Check(route.From, () => Check(route, ways));
        }
    }

    private Finding? Check(Route route, Way[] ways)
    {
        var wasted = ways.Where(way => way.Aspect.StopsAtNext)
            .Select(way =>
                (Way: way, Better: Announcements.Matching(way, plan) is { StopsAtNext: false } better ? better : null)
            )
            .ToList();

        // A book for route signalling may have no way to announce a turnout's speed, and then Approach is the only choice.
        if (
            wasted.RemoveAll(found => found.Better is null && found.Way.NextAspect.Speed!.IsTurnoutSpeed) == ways.Length
        )
        {
            return null;
        }

        if (wasted.Count == 0)
        {
            return Finding.Pass("no stop is announced before a diverging speed") with { Way = ways[0] };
        }

        var better = wasted
            .Where(found => found.Better is not null)
            .Select(found => (route, found.Way.NextAspect, Shown: found.Better!))
            .ToList();
        var advice =
            better.Count == 0
                ? "the rulebook has no aspect that matches"
                : $"{string.Join(" or ", better.Select(change => change.Shown).Distinct())} matches";
        var finding = Finding.Fail(
            $"{route.From} shows {wasted[0].Way.Aspect} before {string.Join(" or ", wasted.Select(found => found.Way.NextAspect))} at {route.Target}; {advice}"
        );
        return (finding with { Way = wasted[0].Way }).Fix(() => [better.Count == 0 ? null : Remedy.Show(better)]);
    }
}
