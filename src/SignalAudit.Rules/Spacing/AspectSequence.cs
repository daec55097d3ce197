namespace SignalAudit.Rules;

internal sealed class AspectSequence(Plan plan) : IRule
{
    private static readonly Finding Announced = Finding.Pass("every Stop and lower speed ahead is announced");
    private static readonly Finding NotAnnounced = Finding.Fail("a Stop or lower speed ahead is not announced");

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
                gets none. On a route that is slow all along, a Stop may be obeyed on sight, and `sighting-distance` checks it instead.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(route => !route.IsOpenEnded))
        {
            var demands = route.Ways.Where(way => way.NextAspect.Speed is not null && way.Aspect.IsSignalled);
            Finding[] findings = [.. demands.Select(Check).OfType<Finding>()];
            if (findings.Length > 0)
            {
                audit.Report(route.From, null, Summary(findings));
            }
        }
    }

    private static bool IsReady(Way way, Train train, Route? beyond)
    {
        var demand = way.NextAspect.Speed!;
        if (Announcements.Covers(way.Aspect.Next, demand, train, beyond))
        {
            return true;
        }

        var speed = demand.For(train, beyond);
        return speed >= train.KnownMaxSpeed || speed >= way.Route.To!.LimitFor(train);
    }

    private Finding? Check(Way way)
    {
        if (way.Aspect.StopsAtNext)
        {
            return Announced with { Way = way };
        }

        if (way.NextAspect.IsStop)
        {
            var unannounced = Finding.TryOrNull(() => way.Route.IsSlow ? null : NotAnnounced);
            return unannounced is null ? null : unannounced with { Way = way };
        }

        var finding = Finding.Worst(plan.Trains, train =>
            way.RoutesBeyond.All(beyond => IsReady(way, train, beyond)) ? Announced : NotAnnounced
        );
        return finding with { Way = way, Train = finding.Outcome == Outcome.Pass ? null : finding.Train };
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
        var pairs = ways.GroupBy(way => way.Aspect, way => way.NextAspect)
            .Select(nexts => $"{nexts.Key} before {string.Join(" or ", nexts)}");
        var message = $"{route.From} shows {string.Join(", and ", pairs)} at {route.Target}";
        return (worst with { Message = message }).Fix(() => [Announce(ways)]);
    }

    private Remedy Announce(Way[] ways)
    {
        List<(Route, Aspect, Aspect)> changes = [];
        foreach (var way in ways)
        {
            if (Announcements.Matching(way, plan) is not { } matching)
            {
                return Remedy.Advice($"give {way.Signal} an aspect that announces it");
            }

            changes.Add((way.Route, way.NextAspect, matching));
        }

        return Remedy.Show(changes);
    }
}
