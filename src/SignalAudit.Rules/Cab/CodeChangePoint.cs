namespace SignalAudit.Rules;

internal sealed class CodeChangePoint(Plan plan, ClearCodes clearCodes) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "code-change-point",
            "A code change point leaves room to come down to its code",
            Severity.Error,
            "Cab signal practice, under 49 CFR 236.502"
        )
        {
            Manual = """
                For each aspect that a change point lists and the next signal can show, there must be cab distance from
                the point to that signal. The train starts at the speed of the code in force (that of the signal in
                rear, or of an earlier point), or at the limit if that is lower, and comes down to that of the new code.
                If the code in force is Clear's, it must also come down to the next aspect's own speed.
                A new code that is faster than the old fails.

                The subject is the change point. One that lies on no route, or lists only aspects that are never shown,
                is `unchecked`; one before an open end is `outside`. One at a signal lies in the block beyond it.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Cab.ChangePoints.Count == 0)
        {
            audit.NotRunWithout("changePoints");
            return;
        }

        var routesOver = plan
            .Routes.Where(route => route.Clears)
            .SelectMany(route => PointsOn(route).Select(met => (Point: met.Value, Route: route, Along: met.From)))
            .ToLookup(pass => pass.Point);
        foreach (var point in plan.Cab.ChangePoints)
        {
            var findings = routesOver[point].SelectMany(pass => Check(point, pass.Route, pass.Along)).ToList();
            if (findings.Count == 0)
            {
                findings.Add(routesOver.Contains(point) ? NeverActs(point) : OnNoRoute(point));
            }

            findings.ForEach(finding => audit.Report(point, null, finding with { Section = "236.502" }));
        }
    }

    private static IEnumerable<Along<ChangePoint>> PointsOn(Route route) =>
        route.Stretch.ChangePoints.Where(met => met.From < route.Length);

    private static Finding OnNoRoute(ChangePoint point) =>
        Finding.Unchecked($"{point} lies on no route that clears: check its \"track\", \"at\" and \"direction\"");

    private static Finding NeverActs(ChangePoint point) =>
        Finding.Unchecked($"no train meets {point} before an aspect that it lists: check its \"codes\"");

    private IEnumerable<Finding> Check(ChangePoint point, Route route, Length along)
    {
        if (route.End == RouteEnd.OpenEnd)
        {
            return [Finding.Outside($"the signal beyond {point} lies off the plan, past the end of {route.Target}")];
        }

        if (route.End == RouteEnd.CutShort)
        {
            return [Finding.Unchecked($"no signal follows {point} on the route {route}: add one to \"signals\"")];
        }

        return route
            .Ways.Where(way => !way.Aspect.IsStop && point.CodeBefore(way.NextAspect) is not null)
            .Select(way =>
                Finding.Try(() => new CodeChange(plan, clearCodes, point, way, along).Judge()) with
                {
                    Way = way,
                }
            );
    }
}
