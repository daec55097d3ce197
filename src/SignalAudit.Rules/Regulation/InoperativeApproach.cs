namespace SignalAudit.Rules;

internal sealed class InoperativeApproach(Plan plan) : IRule
{
    private const string What = "the speed that an inoperative approach signal allows between home signals";

    public static RuleDescriptor Descriptor { get; } =
        new(
            "inoperative-approach",
            "An inoperative approach signal serves only where the speed between the home signals is 20 mph or less",
            Severity.Error,
            "49 CFR 236.310"
        )
        {
            Regulation = Part236.Key,
            Sections = ["236.310"],
            Manual = """
                An approach signal is inoperative if it is a distant signal that shows one aspect only, or an automatic
                one whose chart is fixed. Behind it, every route of the home signal (see `approach-signal`) must be held
                to 20 mph, as far as the opposing home signal or dwarf; or, where there is none, as far as the last
                power turnout.

                `actual` is the highest limit there, or the `speed` of the fastest aspect if that is lower. The subject
                is the home signal, and `from` is the inoperative one. The result is `unchecked` if the limit rises
                above 20 mph along the route and nothing marks where the interlocking ends.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var home in ApproachSignal.HomeSignals(plan))
        {
            var inoperative = home.RoutesIn.Where(IsInoperative).Select(route => route.From).Distinct().ToList();
            var routes = home.Routes.Where(route => route.Clears).ToList();
            var isExempt = ApproachSignal.YardExemption(plan, home)?.Outcome == Outcome.Pass;
            if (inoperative.Count == 0 || routes.Count == 0 || isExempt)
            {
                continue;
            }

            var worst = Finding.Worst(routes.Select(route => Finding.Worst(plan.Trains, train => Check(route, train))));
            foreach (var approach in inoperative)
            {
                var advised = worst
                    .Fix($"make {approach} an operative signal")
                    .Fix($"limit trains to {Part236.Slow} from {home} through the interlocking");
                audit.Report(home, approach, advised);
            }
        }
    }

    private static Finding Check(Route route, Train train)
    {
        if (InterlockingLimits.On(route) is { } limits)
        {
            return IsSlowOver(limits, route, train);
        }

        // The end of the interlocking is unknown, so only a verdict that holds wherever it lies is given.
        var underFirstLimit = route.Stretch.LimitsFor(train) is [var first, ..] ? first.To : Length.Zero;
        if (IsSlowOver(underFirstLimit, route, train) is { Outcome: Outcome.Fail } fastFromTheStart)
        {
            return fastFromTheStart;
        }

        if (IsSlowOver(route.Length, route, train) is { Outcome: Outcome.Pass } slowAllTheWay)
        {
            return slowAllTheWay;
        }

        return Finding.Unchecked(
            $"the limit rises beyond {route.From}, and nothing marks where its interlocking ends: "
                + "add the opposing home signal or dwarf to \"signals\""
        );
    }

    private static Finding IsSlowOver(Length length, Route route, Train train)
    {
        var way = route.IsSignalled ? RouteSpeeds.Fastest(route, train).Way : Part236.AtBest(route);
        var signalled = way.Aspect.Speed?.For(train, route);
        var stretch = route.Stretch.Part(Length.Zero, length);
        var limit = Part236.HighestLimit(stretch, train);
        var allows = signalled is null ? "sets no speed" : $"allows {signalled}";
        return Finding.AtMost(Speed.Min(limit, signalled ?? limit), Part236.Slow, What) with
        {
            Way = way,
            Stretch = stretch,
            Working = [$"{train}: highest limit {limit} from {stretch.Start} to {stretch.End}; {way.Aspect} {allows}"],
        };
    }

    private bool IsInoperative(Route route)
    {
        if (!route.IsSignalled || route.Aspects is not [var only])
        {
            return false;
        }

        return route.From.Kind switch
        {
            SignalKind.Distant => true,
            SignalKind.Automatic => plan.Rulebook.Aspects.All(next =>
                route.Chart.KnownBefore(next) is not { } shown || shown == only
            ),
            _ => false,
        };
    }
}
