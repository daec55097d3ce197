namespace SignalAudit.Rules;

internal sealed class AspectSequence(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "aspect-sequence",
            "Every Stop and every lower speed is announced by the signal in rear",
            Severity.Error,
            "49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                A Stop, or an aspect whose speed is below some train's limit at its signal, must follow an aspect that demands
                that speed or less at the next signal. "Reduce at once" earns no credit.

                The subject is the signal in rear, with one result for each of its routes. A route under Restricting or Stop
                gets none. Between two slow signals a Stop may be obeyed on sight, and `sighting-distance` checks it instead.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(route => route.End != RouteEnd.OpenEnd))
        {
            Finding[] findings =
            [
                .. route
                    .NextAspects.Where(next => next.Speed is not null)
                    .Select(next => Way.Over(route, next))
                    .Where(way => way.Aspect.IsSignalled)
                    .Select(Check)
                    .OfType<Finding>(),
            ];
            if (findings.Length > 0)
            {
                audit.Report(route.From, null, Summary(findings));
            }
        }
    }

    private Finding? Check(Way way)
    {
        var pass = Finding.Pass("every Stop and lower speed ahead is announced") with { Way = way };
        if (way.Aspect.StopsAtNext)
        {
            return pass;
        }

        var finding = way.NextAspect.IsStop
            ? Finding.Try(() => StopWarnings.IsRunOnSight(way.Route) ? pass : Finding.Fail(""))
            : Finding.Worst(plan.Trains, train =>
                Announcements.RoutesBeyond(way).All(beyond => IsReady(way, train, beyond)) ? pass : Finding.Fail("")
            );
        return ReferenceEquals(finding, pass) ? null : finding with { Way = way, Train = null };
    }

    private static bool IsReady(Way way, Train train, Route? beyond)
    {
        var demand = way.NextAspect.Speed!;
        return Announcements.Covers(way.Aspect.Next, demand, train, beyond)
            || demand.For(train, beyond) >= train.MaxSpeed
            || demand.For(train, beyond) >= way.Route.To!.LimitFor(train);
    }

    private Finding Summary(Finding[] findings)
    {
        var worst = Finding.Worst(findings);
        if (worst.Outcome != Outcome.Fail)
        {
            return worst;
        }

        Way[] ways = [.. findings.Where(finding => finding.Outcome == Outcome.Fail).Select(finding => finding.Way!)];
        var route = ways[0].Route;
        var pairs = ways.GroupBy(way => way.Aspect)
            .Select(same => $"{same.Key} before {string.Join(" or ", same.Select(way => way.NextAspect))}");
        return (worst with { Message = $"{route.From} shows {string.Join(", and ", pairs)} at {route.Target}" }).Fix(
            () =>
            {
                var changes = ways.Select(way => (route, way.NextAspect, Shown: Announcements.Matching(way, plan)!))
                    .ToList();
                return
                [
                    changes.TrueForAll(change => change.Shown is not null)
                        ? Remedy.Show(changes)
                        : Remedy.Advice($"give {route.From} an aspect that announces it"),
                ];
            }
        );
    }
}
