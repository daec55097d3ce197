namespace SignalAudit.Rules;

internal sealed class SignalSpacing(Plan plan, StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "signal-spacing",
            "A one-signal warning of a Stop is at least stopping distance",
            Severity.Error,
            "I.C.C. Rule 204 of 1939, now 49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                For each Stop and each route into it, the distance from the signal in rear must be at least the stopping
                distance of every train from its entry speed. Braking begins at that signal: sighting distance earns nothing.
                A buffer is a Stop. If the signal in rear does not announce the Stop, the distance given is 0.

                The subject is the Stop, and `from` is the signal in rear. A warning of two or more signals is checked by
                `four-aspect-equivalence` instead. A route under Restricting or Stop gets no result.

                The result is `outside` for a route to an open end, for a signal whose approach lies beyond the plan, and for
                a short first block of four-aspect territory, whose Advance Approach is off the plan.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var warning in warnings.All.Where(warning => warning.Way.Count == 1))
        {
            audit.Check(warning.Stop, warning.Way.Signal, () =>
                warning.StartsOffPlan
                    ? warning.Plain.AsOutside(
                        $"the warning of {warning.Stop} starts behind {warning.Way.Signal}, off the plan"
                    )
                    : warning.WithOverlap().Fix(() => SpacingRemedies.For(warning.Room))
            );
        }

        foreach (var room in warnings.Unwarned)
        {
            audit.Check(room.Way.Route.Target, room.Way.Signal, () =>
                StopWarnings.IsRunOnSight(room.Way.Route) ? null : Unwarned(room)
            );
        }

        foreach (var signal in plan.Signals)
        {
            CheckEdges(audit, signal);
        }
    }

    private Finding Unwarned(BrakingRoom room)
    {
        var way = room.Way;
        var finding = room.Check(Length.Zero);
        return finding.Outcome != Outcome.Fail
            ? finding
            : (
                finding with
                {
                    Message =
                        $"{way.Signal} shows {way.Aspect} before the Stop at {way.Route.Target}, so there is no warning",
                }
            ).Fix(() =>
                [
                    plan.Rulebook.Find(aspect => aspect.StopsAtNext && aspect.Speed == way.Aspect.Speed) is { } approach
                    && room.Instead(way).Check().Outcome == Outcome.Pass
                        ? Remedy.Show([(way.Route, way.NextAspect, approach)])
                        : Remedy.Advice(
                            $"give {way.Signal} an aspect that announces the Stop, and stopping distance to go with it"
                        ),
                ]
            );
    }

    private static void CheckEdges(Audit audit, Signal signal)
    {
        if (signal.Routes.Count == 0)
        {
            audit.Report(
                signal,
                null,
                Finding.Unchecked(
                    $"no route leads from {signal} to a signal, a buffer or an open end: add the next signal to \"signals\""
                )
            );
        }

        // Where an unknown limit leaves it open whether the signal is slow, sighting-distance says so.
        if (signal.IsAtEdge && Finding.Try(() => Finding.That(signal.IsSlow, "")).Outcome != Outcome.Pass)
        {
            audit.Report(signal, null, Finding.Outside($"the approach to {signal} lies beyond the plan"));
        }

        foreach (
            var route in signal
                .Routes.Where(route => route is { End: RouteEnd.OpenEnd, IsSignalled: true })
                .DistinctBy(route => route.Stretch.End)
        )
        {
            audit.Report(
                route.Target,
                signal,
                Finding.Outside($"the block of {signal} runs off the plan at the end of {route.Target}") with
                {
                    Stretch = route.Stretch,
                }
            );
        }
    }
}
