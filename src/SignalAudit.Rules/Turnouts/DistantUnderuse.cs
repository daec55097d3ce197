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
        foreach (var route in plan.Routes.Where(route => route.NextAspects.Any(SetsASpeed)))
        {
            audit.Check(route.From, () => Check(route));
        }
    }

    private static bool SetsASpeed(Aspect aspect) => aspect is { IsSignalled: true, Speed: not null };

    private Finding? Check(Route route)
    {
        var beforeSpeeds = route.Ways.Where(way => way.Aspect.IsSignalled && SetsASpeed(way.NextAspect));
        var ways = beforeSpeeds.Where(HasAChoice).ToList();
        if (ways.Count == 0)
        {
            return null;
        }

        var wasted = ways.FindAll(way => way.Aspect.StopsAtNext);
        if (wasted.Count == 0)
        {
            return Finding.Pass("no stop is announced before a diverging speed") with { Way = ways[0] };
        }

        List<(Route Route, Aspect Next, Aspect Shown)> changes = [];
        foreach (var way in wasted)
        {
            if (Better(way) is { } better)
            {
                changes.Add((route, way.NextAspect, better));
            }
        }

        var matching = string.Join(" or ", changes.Select(change => change.Shown).Distinct());
        var advice = changes.Count == 0 ? "the rulebook has no aspect that matches" : $"{matching} matches";
        var nexts = string.Join(" or ", wasted.Select(way => way.NextAspect));
        var finding = Finding.Fail($"{route.From} shows {wasted[0].Aspect} before {nexts} at {route.Target}; {advice}");
        return (finding with { Way = wasted[0] }).Fix(() => changes.Count == 0 ? [] : [Remedy.Show(changes)]);
    }

    // A book for route signalling may have no way to announce a turnout's speed, and then Approach is the only choice.
    private bool HasAChoice(Way way) =>
        !way.Aspect.StopsAtNext || !way.NextAspect.Speed!.IsTurnoutSpeed || Better(way) is not null;

    private Aspect? Better(Way way) =>
        Announcements.Matching(way, plan) is { StopsAtNext: false } better ? better : null;
}
