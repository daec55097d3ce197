namespace SignalAudit.Rules;

internal sealed class LimitReliance(Plan plan, StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "limit-reliance",
            "A warning does not pass only by a limit that ends within it",
            Severity.Warning,
            "SignalAudit"
        )
        {
            Manual = """
                A warning is measured from the limit at its first signal. If that limit ends within the warning, a train may
                speed up once its tail is clear. This fails when the warning passes, but would not from the highest limit that
                the train is allowed anywhere within it. The room for a lower speed is tried likewise.

                The subject is the Stop, or the signal with the lower speed, and `from` is the warning's first signal. The
                message names the limit that earns the credit, and where it ends. Where no limit rises there is no result.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Given)
        {
            Check(audit, room);
        }

        foreach (var route in plan.Routes)
        {
            foreach (var shown in route.Aspects.Where(aspect => aspect.Next is not null))
            {
                CheckSpeeds(audit, route, shown);
            }
        }
    }

    // Asked first, as most warnings have no such limit and need no braking sum.
    private static bool MaySpeedUp(Train train, Stretch stretch)
    {
        try
        {
            return HasRoomToSpeedUp(train, stretch) && stretch.HighestLimitFor(train) != stretch.Start.LimitFor(train);
        }
        catch (MissingDataException)
        {
            return true;
        }
    }

    private static bool HasRoomToSpeedUp(Train train, Stretch stretch) =>
        stretch.Start.LimitFor(train) != train.KnownMaxSpeed && train.Length < stretch.Length;

    private static Finding? CheckTrain(BrakingRoom room, Train train, Length given)
    {
        var stretch = room.Way.Stretch;
        if (!HasRoomToSpeedUp(train, stretch))
        {
            return null;
        }

        Speed highest;
        try
        {
            highest = stretch.HighestLimitFor(train);
        }
        catch (MissingDataException) when (PassesAtTopSpeed(room, train, given))
        {
            return null;
        }

        if (highest == stretch.Start.LimitFor(train))
        {
            return null;
        }

        var finding = room.Check(train, stretch, given, highest);
        return finding.Outcome == Outcome.Fail ? Explain(finding, room, train, highest) : finding;
    }

    // Then no limit that the plan leaves out could matter.
    private static bool PassesAtTopSpeed(BrakingRoom room, Train train, Length given) =>
        Finding.Try(() => room.Check(train, room.Way.Stretch, given, train.MaxSpeed)).Outcome == Outcome.Pass;

    private static Finding Explain(Finding failure, BrakingRoom room, Train train, Speed highest)
    {
        var stretch = room.Way.Stretch;
        var atSignal = stretch.Start.LimitFor(train);
        var ends = stretch.LimitsFor(train).First(limit => limit.Value > atSignal).From;
        var end = stretch.PlaceAt(ends);
        var tailAtTarget = stretch.PlaceAt(stretch.Length - train.Length);
        var message =
            $"the warning of {room.Warning.Target} passes only by the limit of {atSignal}, which ends at {end} on {end.Track}, "
            + $"{ends} past {room.Way.Signal}; {train} may then run at {highest}";
        return (failure with { Message = message }).Fix(
            $"carry the limit of {atSignal} on to {tailAtTarget} on {tailAtTarget.Track}, or lengthen the warning"
        );
    }

    private void CheckSpeeds(Audit audit, Route route, Aspect shown)
    {
        List<AspectWarning> reductions;
        try
        {
            reductions = [.. AspectWarning.OfSpeeds(route, shown)];
        }
        catch (MissingDataException)
        {
            // speed-reduction reports the gap, and there is no pass here to put in doubt.
            return;
        }

        reductions.ForEach(warning => Check(audit, new BrakingRoom(plan, warning)));
    }

    private void Check(Audit audit, BrakingRoom room)
    {
        var stretch = room.Way.Stretch;
        if (!plan.Trains.Any(train => MaySpeedUp(train, stretch)))
        {
            return;
        }

        // Past a train stop the overlap is part of the room. Elsewhere overlap-reliance forbids leaning on it.
        var usesOverlap = room.Warning.Target is Signal { HasTrainStop: true };
        if ((usesOverlap ? room.WithOverlap() : room.Plain).Outcome != Outcome.Pass)
        {
            return;
        }

        var given = room.Way.Length + (usesOverlap ? room.Warning.Overlap : Length.Zero);
        List<Finding> findings = [];
        foreach (var train in plan.Trains)
        {
            if (Finding.TryOrNull(() => CheckTrain(room, train, given)) is { } finding)
            {
                findings.Add(finding with { Train = train });
            }
        }

        if (findings.Count > 0)
        {
            audit.Report(room.Warning.Target, room.Way.Signal, Finding.Worst(findings) with { Way = room.Way });
        }
    }
}
