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

                A turnout's speed is its `speed`, or else goes by its size, as the methods page lists. Any other size is
                `unchecked`, unless `turnoutSpeeds` in the config gives it; and so is a class that a stated `speed` leaves out.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals)
        {
            var moves = RouteSpeeds.Bound(signal).SelectMany(MovesOver);
            foreach (var overTurnout in moves.GroupBy(move => move.Pass.Turnout))
            {
                foreach (var finding in Check(overTurnout))
                {
                    audit.Report(overTurnout.Key, signal, finding);
                }
            }
        }
    }

    private static IEnumerable<Move> MovesOver(Route route) =>
        route.Turnouts.Where(pass => pass.IsBound).Select(pass => new Move(route, pass));

    private static Finding Explain(Finding finding, Move move, int failures)
    {
        var (route, pass) = move;
        if (finding is not { Outcome: not Outcome.Unchecked, Train: { } train })
        {
            return finding with { Stretch = route.Stretch };
        }

        var (way, speed) = RouteSpeeds.Fastest(route, train);
        var limit = RouteSpeeds.LimitBefore(route, pass, train);
        List<string> working =
        [
            $"{way.Aspect} allows {speed?.ToString() ?? "any speed"}; the limit just before the turnout is {limit}",
        ];
        if (failures > MostRoutes)
        {
            working.Add($"{failures} routes of {route.From} fail here, and the worst {MostRoutes} are listed");
        }

        var message =
            $"{route.From} lets a train take turnout {pass.Turnout} at {finding.Actual}, and it is good for {finding.Required}";
        return finding with { Message = message, Way = way, Stretch = route.Stretch, Working = working };
    }

    // Each failing route needs its own remedy. Of the rest, the worst says all that there is to say.
    private IEnumerable<Finding> Check(IEnumerable<Move> moves)
    {
        var checks = moves.Select(move => (Move: move, Finding: Compare(move))).ToList();
        var failures = checks.FindAll(check => check.Finding.Outcome == Outcome.Fail);
        foreach (var (move, finding) in failures.OrderBy(check => Margin(check.Finding)).Take(MostRoutes))
        {
            yield return Explain(finding, move, failures.Count).Fix(() => Remedies(move));
        }

        var others = checks.FindAll(check => check.Finding.Outcome != Outcome.Fail);
        if (others.Count > 0)
        {
            var (move, finding) = others.MinBy(check => Margin(check.Finding));
            yield return Explain(finding, move, failures.Count);
        }
    }

    // A result with no figures ranks before any that has them.
    private double Margin(Finding finding) =>
        finding.Margin is { } margin ? plan.Notation.Number(margin) : double.NegativeInfinity;

    private Finding Compare(Move move) => Finding.Worst(plan.Trains, train =>
        {
            var goodFor = move.Pass.Turnout.SpeedFor(train);
            return Finding.AtMost(move.Allowed(train), goodFor, "the turnout's speed");
        });

    private IEnumerable<Remedy?> Remedies(Move move)
    {
        yield return SlowerChart(move);
        yield return Remedy.SetTurnoutSpeed(move.Pass.Turnout, plan.Trains.Max(move.Allowed));
    }

    private Remedy? SlowerChart(Move move)
    {
        var (route, book) = (move.Route, plan.Rulebook);
        bool Fits(AspectSpeed speed) =>
            plan.Trains.All(train => speed.For(train, route) <= move.Pass.Turnout.SpeedFor(train));

        var clear = book
            .Aspects.Where(aspect => aspect is { IsSignalled: true, Announces: false, Speed: { } speed } && Fits(speed))
            .MaxBy(aspect => plan.Trains.Min(train => aspect.Speed!.For(train, route)));
        if (clear is not null && book.Find(aspect => aspect.StopsAtNext && aspect.Speed == clear.Speed) is { } approach)
        {
            return Remedy.ChartRoute(route, approach, clear);
        }

        var restricting = book.Aspects.FirstOrDefault(aspect => aspect.IsOnSight);
        return restricting is null ? null : Remedy.ChartRoute(route, restricting, restricting);
    }

    /// <summary>A route over a turnout whose speed binds it.</summary>
    private sealed record Move(Route Route, TurnoutPass Pass)
    {
        public Speed Allowed(Train train)
        {
            var limit = RouteSpeeds.LimitBefore(Route, Pass, train);
            return Speed.Min(limit, RouteSpeeds.Fastest(Route, train).Speed ?? limit);
        }
    }
}
