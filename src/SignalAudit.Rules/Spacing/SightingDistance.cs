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
                be visible for every train's stopping distance from its limit, on the grade over the sighting distance; or from
                the `stopPoint` or a buffer, if that is nearer. So must a Stop that has no warning between two slow signals.

                The subject is the signal. A distant signal cannot show Stop, and gets no result.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (
            var signal in plan.Signals.Where(signal => signal is { Kind: not SignalKind.Distant, RoutesIn.Count: 0 })
        )
        {
            audit.Check(signal, () =>
                signal.ApproachIsBeyondPlan ? null : Check(signal, signal.Place.Behind(Length.Zero))
            );
        }

        foreach (var way in warnings.Unwarned.Select(room => room.Way).Where(way => way.Route.To is not null))
        {
            audit.Check(way.Route.To!, () =>
                StopWarnings.IsRunOnSight(way.Route) ? Check(way.Route.To!, way.Stretch) with { Way = way } : null
            );
        }
    }

    private Finding Check(Signal signal, Stretch approach) =>
        (Check(signal, approach, signal.Sighting) with { Stretch = approach.Last(signal.Sighting) }).Fix(() =>
            [LongerView(signal, approach), Remedy.Advice($"lower the limit at {signal}, or give it an approach signal")]
        );

    private Finding Check(Signal signal, Stretch approach, Length sighting) => Finding.Worst(plan.Trains, train =>
        {
            var run = train.Braking.On(approach.GradeOverLast(sighting, train), signal.LimitFor(train), Speed.Zero);
            var stopPoint = run.Distance is { } stopping
                ? StopPoints.Within(stopping, approach, Length.Zero, signal.Locking)
                : null;
            return Finding.AtLeast(sighting, stopPoint ?? run.Distance, "the sighting distance needed to stop") with
            {
                Braking = run,
                Working = stopPoint is null
                    ? []
                    : [$"every train starts or stops {stopPoint} in rear, which is nearer"],
            };
        });

    // A longer view takes in more of the grade, so the sum is redone until it holds.
    private Remedy? LongerView(Signal signal, Stretch approach)
    {
        var sighting = signal.Sighting;
        for (var tries = 0; tries < 20; tries++)
        {
            var finding = Check(signal, approach, sighting);
            if (finding.Outcome != Outcome.Fail || finding.Required is not { } required)
            {
                return finding.Outcome == Outcome.Pass ? Remedy.SetSighting(signal, sighting) : null;
            }

            sighting = plan.Notation.Up(plan.Notation.LengthOf(plan.Notation.Number(required)));
        }

        return null;
    }
}
