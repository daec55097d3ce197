namespace SignalAudit.Rules;

internal sealed class TurnoutSpeed(Plan plan) : IRule
{
    // Routes double at each crossover, and thousands of like failures would bury the rest of a report.
    private const int MostRoutes = 10;

    public static RuleDescriptor Descriptor { get; } =
        new(
            "turnout-speed",
            "No aspect lets a train take a turnout faster than it is good for",
            Severity.Error,
            "\"Track Turnouts and Signal Aspects\", editorial"
        )
        {
            Manual = """
                `actual` is the lower of the speed of the route's fastest aspect and the highest limit just before the turnout.
                It must be at most the turnout's speed, which binds the branch, facing or trailing, and both legs of an
                equilateral. Restricting is a move on sight, and is passed over. The subject is the turnout; `from` is the signal.

                A turnout's speed is its `speed`, or else goes by its size: No. 8, 10 mph; No. 10, 15; No. 15, 25; No. 20, 30,
                or 35 `curved-30`, 45 `curved-45`, 55 `elevated`, 70 `equilateral`. Any other size is `unchecked`, unless
                `turnoutSpeeds` in the config gives it.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(signal => RouteSpeeds.Bound(signal).Any()))
        {
            var byTurnout = RouteSpeeds
                .Bound(signal)
                .SelectMany(route => route.Turnouts.Where(pass => pass.IsBound).Select(pass => (route, pass)))
                .GroupBy(over => over.pass.Turnout);
            foreach (var routes in byTurnout)
            {
                // Each failing route needs its own remedy; of the rest, the worst says all that there is to say.
                var byFailure = routes
                    .Select(over => (over.route, over.pass, Finding: Compare(over.route, over.pass)))
                    .ToLookup(over => over.Finding.Outcome == Outcome.Fail);
                var failures = byFailure[true]
                    .OrderBy(over => over.Finding.Margin is { } margin ? plan.Notation.Number(margin) : 0)
                    .ToList();
                var worstOther = byFailure[false].Any()
                    ? Finding.Worst(byFailure[false].Select(over => over.Finding))
                    : null;
                foreach (
                    var (route, pass, finding) in failures
                        .Take(MostRoutes)
                        .Concat(byFailure[false].Where(over => ReferenceEquals(over.Finding, worstOther)))
                )
                {
                    audit.Report(
                        routes.Key,
                        signal,
                        Explain(finding, route, pass, failures.Count).Fix(() => Remedies(route, pass))
                    );
                }
            }
        }
    }

    private static Speed Allowed(Route route, TurnoutPass pass, Train train)
    {
        var limit = RouteSpeeds.LimitBefore(route, pass, train);
        return Speed.Min(limit, RouteSpeeds.Fastest(route, train).Speed ?? limit);
    }

    private static Finding Explain(Finding finding, Route route, TurnoutPass pass, int failures)
    {
        if (finding is not { Outcome: not Outcome.Unchecked, Train: { } train })
        {
            return finding with { Stretch = route.Stretch };
        }

        var (way, speed) = RouteSpeeds.Fastest(route, train);
        var working =
            $"{way.Aspect} allows {speed?.ToString() ?? "any speed"}; the limit just before the turnout is {RouteSpeeds.LimitBefore(route, pass, train)}";
        return finding with
        {
            Message =
                $"{route.From} lets a train take turnout {pass.Turnout} at {finding.Actual}, and it is good for {finding.Required}",
            Way = way,
            Stretch = route.Stretch,
            Working =
                failures > MostRoutes
                    ? [working, $"{failures} routes of {route.From} fail here, and the worst {MostRoutes} are listed"]
                    : [working],
        };
    }

    private Finding Compare(Route route, TurnoutPass pass) => Finding.Worst(plan.Trains, train =>
        {
            var good = pass.Turnout.SpeedFor(train);
            return Finding.AtMost(Allowed(route, pass, train), good, "the turnout's speed");
        });

    private IEnumerable<Remedy?> Remedies(Route route, TurnoutPass pass)
    {
        var book = plan.Rulebook;
        var fitting = book.Aspects.Where(aspect =>
            aspect is { IsSignalled: true, Announces: false, Speed: { } speed }
            && plan.Trains.All(train => speed.For(train, route) <= pass.Turnout.SpeedFor(train))
        );
        var clear = fitting.MaxBy(aspect => plan.Trains.Min(train => aspect.Speed!.For(train, route)));
        var restricting = book.Aspects.FirstOrDefault(aspect => aspect.IsOnSight);
        yield return (clear is null ? null : book.Find(aspect => aspect.StopsAtNext && aspect.Speed == clear.Speed))
            is { } approach
            ? Remedy.ChartRoute(route, approach, clear!)
        : restricting is null ? null
        : Remedy.ChartRoute(route, restricting, restricting);
        yield return Remedy.SetTurnoutSpeed(pass.Turnout, plan.Trains.Max(train => Allowed(route, pass, train)));
    }
}
