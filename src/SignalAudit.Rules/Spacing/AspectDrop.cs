namespace SignalAudit.Rules;

internal sealed class AspectDrop(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new("aspect-drop", "A signal does not go to Stop when the next one clears", Severity.Error, "SignalAudit")
        {
            IsSupporting = true,
            Manual = """
                A route that clears before a Stop must not go to Stop before a better aspect. When the next signal cleared,
                this one would drop in the face of a train that has had no warning of it.

                The subject is the signal in rear, with one result for each route whose chart is written out. No scheme can drop.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(route => route.Chart.Scheme is null))
        {
            audit.Check(route.From, () => Check(route));
        }
    }

    private static Finding? Check(Route route)
    {
        var ways = route.Ways;
        if (ways.FirstOrDefault(way => way.NextAspect.IsStop && !way.Aspect.IsStop) is not { } beforeStop)
        {
            return null;
        }

        var drops = ways.Where(way => !way.NextAspect.IsStop && way.Aspect.IsStop).ToList();
        if (drops.Count == 0)
        {
            return Finding.Pass($"{route.From} stays clear as the next signal improves") with { Way = beforeStop };
        }

        var better = string.Join(" or ", drops.Select(way => way.NextAspect));
        var failure = Finding.Fail(
            $"{route.From} shows {beforeStop.Aspect} before {beforeStop.NextAspect} at {route.Target}, "
                + $"and drops to {drops[0].Aspect} before {better}"
        );
        return (failure with { Way = drops[0] }).Fix(() =>
            [Remedy.Show([.. drops.Select(way => (route, way.NextAspect, beforeStop.Aspect))])]
        );
    }
}
