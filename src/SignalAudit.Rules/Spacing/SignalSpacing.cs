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
                A buffer is a Stop, and so is Stop and Proceed. If the signal in rear does not announce the Stop, the distance
                given is 0.

                The subject is the Stop, and `from` is the signal in rear. A warning of two or more signals is checked by
                `four-aspect-equivalence` instead. A route under Restricting or Stop gets no result.

                The result is `outside` for a route to an open end, for a signal whose approach lies beyond the plan, and for
                a short first block of four-aspect territory, whose Advance Approach is off the plan. It is `unchecked` for
                a signal with a route that runs into a loop and meets no signal.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Given.Where(room => room.Way.Count == 1))
        {
            audit.Check(room.Warning.Target, room.Way.Signal, room.Judge);
        }

        foreach (var room in warnings.NotGiven)
        {
            audit.Check(room.Warning.Target, room.Way.Signal, () => room.Way.Route.IsSlow ? null : Unwarned(room));
        }

        foreach (var signal in plan.Signals)
        {
            ReportLoops(audit, signal);
            ReportEdges(audit, signal);
        }
    }

    private static void ReportLoops(Audit audit, Signal signal)
    {
        if (signal.Routes.FirstOrDefault(route => route is { End: RouteEnd.CutShort, Clears: true }) is { } route)
        {
            var gap = Finding.Unchecked(
                $"the route {route} comes round to a turnout that it has passed, and meets no signal: "
                    + "add the next signal to \"signals\""
            );
            audit.Report(signal, null, gap with { Stretch = route.Stretch });
        }
    }

    internal static void ReportEdges(Audit audit, Signal signal)
    {
        // Where an unknown limit leaves it open whether the signal is slow, sighting-distance says so.
        if (signal.IsAtEdge && signal.KnownIsSlow != true)
        {
            audit.Report(signal, null, Finding.Outside($"the approach to {signal} lies beyond the plan"));
        }

        var leaving = signal.Routes.Where(route => route is { End: RouteEnd.OpenEnd, IsSignalled: true });
        foreach (var route in leaving.DistinctBy(route => route.Stretch.End))
        {
            var outside = Finding.Outside($"the block of {signal} runs off the plan at the end of {route.Target}");
            audit.Report(route.Target, signal, outside with { Stretch = route.Stretch });
        }
    }

    internal static Finding Unwarned(BrakingRoom room)
    {
        var way = room.Way;
        var finding = room.Check(Length.Zero);
        if (finding.Outcome != Outcome.Fail)
        {
            return finding;
        }

        var message = $"{way.Signal} shows {way.Aspect} before the Stop at {way.Route.Target}, so there is no warning";
        return (finding with { Message = message }).Fix(() => [Warn(room)]);
    }

    private static Remedy Warn(BrakingRoom room)
    {
        var way = room.Way;
        var approach = room.Plan.Rulebook.Find(aspect => aspect.StopsAtNext && aspect.Speed == way.Aspect.Speed);
        if (approach is not null && room.Along(way).Plain.Outcome == Outcome.Pass)
        {
            return Remedy.Show([(way.Route, way.NextAspect, approach)]);
        }

        return Remedy.Advice(
            $"give {way.Signal} an aspect that announces the Stop, and stopping distance to go with it"
        );
    }
}
