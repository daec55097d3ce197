namespace SignalAudit.Rules;

internal sealed class SignalClearance(Plan plan) : IRule
{
    private readonly bool planStatesClearances = Clearances.AreStated(plan);

    public static RuleDescriptor Descriptor { get; } =
        new("signal-clearance", "A train held at a signal stands clear of other tracks", Severity.Error, "SignalAudit")
        {
            IsSupporting = true,
            Manual = """
                A signal, unless it is a distant one, stands at least `clearance` from each turnout that any of its
                routes trails through, and from each diamond on them. The subject is the signal, and the turnout or
                diamond with the least margin counts.

                Tracks cannot part faster than the frog lets them, so a turnout with no `clearance` needs at least
                13 ft × its `number`. A signal nearer than that fails in any plan. Otherwise, where the plan states a
                `clearance` anywhere, a turnout or diamond without one is `unchecked` within 1,000 ft of the signal.
                Where the plan states none, the rule is named as not run.
                """,
        };

    public void Check(Audit audit)
    {
        if (!planStatesClearances)
        {
            audit.NotRun("clearance");
        }

        foreach (var signal in plan.Signals.Where(signal => signal.CanShowStop && signal.Routes.Any(MayBeFouled)))
        {
            var nearest = signal.Routes.SelectMany(FoulingPoints).OrderBy(point => point.Distance);
            var findings = nearest.DistinctBy(point => point.Element).Select(Check).OfType<Finding>().ToList();
            if (findings.Count > 0)
            {
                audit.Report(signal, null, Finding.Worst(findings));
            }
        }
    }

    private static bool MayBeFouled(Route route) => route.Turnouts.Count + route.Diamonds.Count > 0;

    private static IEnumerable<FoulingPoint> FoulingPoints(Route route)
    {
        var trailed = route.Turnouts.Where(pass => !pass.IsFacing);
        return trailed
            .Select(pass => new FoulingPoint(route, pass.Turnout, pass.Distance))
            .Concat(route.Diamonds.Select(pass => new FoulingPoint(route, pass.Diamond, pass.Distance)));
    }

    private Finding? Check(FoulingPoint point)
    {
        var (route, element, distance) = point;
        var isStated = Clearances.Stated(element) is not null;
        if (Clearances.Least(element) is { } least && (isStated || distance < least))
        {
            var name = $"{element.ElementKind} {element}";
            var how = isStated
                ? $"the clearance point of {name} is {least} from it"
                : $"{name} states no clearance, which is at least {Clearances.TrackCentres} × its number = {least}";
            var finding = Finding.AtLeast(distance, least, $"the clearance point of {name}") with
            {
                Message =
                    distance < least
                        ? $"{route.From} stands {least - distance} inside the clearance point of {name}"
                        : $"{route.From} stands clear of {name}",
                Stretch = route.Stretch.Part(Length.Zero, distance),
                Working = [$"{route.From} stands {distance} from {name}", how],
            };
            return finding.Fix(() => [MoveBack(route.From, plan.Notation.Up(least - distance))]);
        }

        return planStatesClearances && distance <= Clearances.Farthest ? Clearances.AskFor(element) : null;
    }

    private static Remedy MoveBack(Signal signal, Length back)
    {
        return SignalSites.Behind(signal, back) is { } toSite
            ? Remedy.MoveBack(signal, signal.Place.Behind(toSite).Start)
            : Remedy.Advice($"change the layout, so that {signal} can stand {back} farther back");
    }

    private sealed record FoulingPoint(Route Route, Element Element, Length Distance);
}
