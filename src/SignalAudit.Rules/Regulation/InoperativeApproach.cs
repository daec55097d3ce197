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
                An approach signal is inoperative if it is a distant signal that shows one aspect only, or an automatic one whose
                chart is fixed. Behind it, every route of the home signal must be held to 20 mph, as far as the opposing home
                signal or dwarf; or, where there is none, as far as the last power turnout.

                `actual` is the highest limit there, or the `speed` of the fastest aspect if that is lower. The subject is the
                home signal, and `from` is the inoperative one. The result is `unchecked` if the limit rises above 20 mph along
                the route and nothing marks where the interlocking ends.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var home in ApproachSignal.HomeSignals(plan))
        {
            var approaches = home.RoutesIn.Where(IsInoperative).Select(route => route.From).Distinct().ToList();
            if (
                approaches.Count == 0
                || !home.Routes.Any(route => route.Clears)
                || ApproachSignal.Exemption(plan, home)?.Outcome == Outcome.Pass
            )
            {
                continue;
            }

            var worst = Finding.Worst(
                home.Routes.Where(route => route.Clears)
                    .Select(route => Finding.Worst(plan.Trains, train => Check(route, train)))
            );
            foreach (var approach in approaches)
            {
                audit.Report(
                    home,
                    approach,
                    worst.Fix(() =>
                        [
                            Remedy.Advice($"make {approach} an operative signal"),
                            Remedy.Advice($"limit trains to {Part236.Slow} from {home} through the interlocking"),
                        ]
                    )
                );
            }
        }
    }

    private static Finding Check(Route route, Train train)
    {
        var (way, shown) = route.IsSignalled
            ? RouteSpeeds.Fastest(route, train)
            : (Part236.AtBest(route), Part236.AtBest(route).Aspect.Speed?.For(train, route));
        Finding Over(Length length)
        {
            var stretch = route.Stretch.Part(Length.Zero, length);
            var limit = Part236.HighestLimit(stretch, train);
            return Finding.AtMost(Speed.Min(limit, shown ?? limit), Part236.Slow, What) with
            {
                Way = way,
                Stretch = stretch,
                Working =
                [
                    $"{train}: highest limit {limit} from {stretch.Start} to {stretch.End}; {way.Aspect} {(shown is { } speed ? $"allows {speed}" : "sets no speed")}",
                ],
            };
        }

        if (Interlockings.LimitsOn(route) is { } limits)
        {
            return Over(limits);
        }

        // The end of the interlocking is unknown, so only a verdict that holds wherever it lies is given.
        var first = Over(route.Stretch.LimitsFor(train) is [var nearest, ..] ? nearest.To : Length.Zero);
        return first.Outcome == Outcome.Fail ? first
            : Over(route.Length) is { Outcome: Outcome.Pass } whole ? whole
            : Finding.Unchecked(
                $"the limit rises beyond {route.From}, and nothing marks where its interlocking ends: add the opposing home signal or dwarf to \"signals\""
            );
    }

    private bool IsInoperative(Route route) =>
        route is { IsSignalled: true, Aspects: [var only] }
        && route.From.Kind switch
        {
            SignalKind.Distant => true,
            SignalKind.Automatic => plan.Rulebook.Aspects.All(next => route.Chart.Before(next) == only),
            _ => false,
        };
}
