namespace SignalAudit.Rules;

internal sealed class SightingDistance(Plan plan, StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "sighting-distance",
            "A signal with no warning is visible for stopping distance",
            Severity.Error,
            "Dutton, \"Approach Distances and Times\""
        )
        {
            Manual = """
                A signal that no route enters, and whose approach does not lie beyond the plan, has no approach signal. It must
                be visible for every train's stopping distance from its approach limit, on the grade over the sighting
                distance; or from the `stopPoint` or a buffer, if that is nearer. So must a Stop that has no warning on a
                route that is slow all along.

                A low limit just before the signal counts only if a train has room to slow for it first. A buffer is no stop
                point where another track joins between it and the signal.

                The subject is the signal. A distant signal cannot show Stop, and gets no result.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(HasNoRouteIn))
        {
            audit.Check(signal, () =>
                signal.ApproachIsBeyondPlan ? null : Check(signal, signal.Place.Behind(Length.Zero))
            );
        }

        foreach (var way in warnings.NotGiven.Select(room => room.Way))
        {
            if (way.Route.To is { } signal)
            {
                audit.Check(signal, () => way.Route.IsSlow ? Check(signal, way.Stretch) with { Way = way } : null);
            }
        }
    }

    private static bool HasNoRouteIn(Signal signal) =>
        signal is { CanShowStop: true, RoutesIn.Count: 0, HasUnchartedRouteIn: false };

    private static Finding Check(Train train, Signal signal, Stretch approach, Length sighting)
    {
        var limit = signal.ApproachLimitFor(train, sighting);
        var run = train.Braking.OverLast(sighting, approach, limit, Speed.Zero);
        var stopPoint = run.Distance is { } stopping
            ? StopPoints.Within(stopping, approach, Length.Zero, signal.Locking)
            : null;

        List<string> working = [];
        if (signal.Place.LimitBehindFor(train) is var inRear && inRear < limit)
        {
            working.Add($"the limit of {inRear} begins too near {signal}: a train may still be slowing from {limit}");
        }

        if (stopPoint is not null)
        {
            working.Add($"every train starts or stops {stopPoint} in rear, which is nearer");
        }

        var finding = Finding.AtLeast(sighting, stopPoint ?? run.Distance, "the sighting distance needed to stop");
        return finding with { Braking = run, Working = working };
    }

    private Finding Check(Signal signal, Stretch approach)
    {
        Finding SeenFrom(Length sighting) =>
            Finding.Worst(plan.Trains, train => Check(train, signal, approach, sighting));

        IEnumerable<Remedy> Remedies()
        {
            if (LengthSearch.Enough(plan.Notation, signal.Sighting, SeenFrom) is { } enough)
            {
                yield return Remedy.SetSighting(signal, enough);
            }

            yield return Remedy.Advice($"lower the limit on the approach to {signal}, or give it an approach signal");
        }

        return (SeenFrom(signal.Sighting) with { Stretch = approach.Last(signal.Sighting) }).Fix(Remedies);
    }
}
