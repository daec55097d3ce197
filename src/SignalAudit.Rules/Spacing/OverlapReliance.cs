namespace SignalAudit.Rules;

internal sealed class OverlapReliance(StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "overlap-reliance",
            "Stopping distance does not depend on running past a Stop",
            Severity.Error,
            "49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                If a warning is short and its Stop is an automatic signal, the `overlap` of the signal in rear is added to the
                distance given. When that makes the spacing pass, this rule fails beside it: the train stops clear of the one
                ahead, but only by passing a signal at Stop. The 1939 reading of Rule 204 allowed that, and 236.24 does not.

                The subject is the Stop, and `from` is the warning's first signal. The figures leave the overlap out.
                A Stop that has a train stop gets no result: `train-stop-control` checks it instead.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Given.Where(room => room.Warning.Overlap > Length.Zero))
        {
            if (room.Warning.Target is not Signal { HasTrainStop: true })
            {
                audit.Check(room.Warning.Target, room.Way.Signal, () => Check(room));
            }
        }
    }

    private static Finding? Check(BrakingRoom room)
    {
        if (room.Plain.Outcome != Outcome.Fail)
        {
            return room.Plain;
        }

        // The spacing rules speak for a warning that the overlap does not mend.
        if (room.StartsOffPlan || room.WithOverlap().Outcome == Outcome.Fail)
        {
            return null;
        }

        var message = $"a train stops only in the overlap, past the Stop at {room.Warning.Target}";
        return (room.Plain with { Message = message }).Fix(() => SpacingRemedies.For(room));
    }
}
