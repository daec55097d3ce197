namespace SignalAudit.Rules;

internal sealed class TrainStopControl(Plan plan) : IRule
{
    private readonly AttainableSpeeds attainable = new(plan);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "train-stop-control",
            "A train tripped at its highest attainable speed stops within the control",
            Severity.Error,
            "Johnson, \"Locating Automatic Block Signals for Heavy Traffic\""
        )
        {
            Manual = """
                A train may pass a signal at Stop at the highest speed that it can reach, whatever the posted limit. Where
                that signal has a train stop, the `overlap` of the signal in rear must be every train's `emergencyBraking`
                distance from that speed, plus `trainStopMarginPercent` (50 by default). This takes the place of
                `overlap-reliance`.

                The attainable speed is that of a train under full power, on the grades and curves, up to its `maxSpeed`. It
                starts from rest at a buffer or at a signal marked `startsFromRest`, and at `maxSpeed` at the plan's edge.

                The subject is the signal with the train stop, and `from` is the signal in rear.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in TripRoom.In(plan).Where(room => room.Tripping.HasTrainStop))
        {
            audit.Check(room.Tripping, room.From, () => Check(room, room.From.Overlap).Fix(() => [Lengthen(room)]));
        }
    }

    private Finding Check(TripRoom room, Length overlap) => room.Check(overlap, train => ArrivalOf(train, room));

    private Remedy Lengthen(TripRoom room) =>
        LengthSearch.Enough(plan.Notation, room.From.Overlap, overlap => Check(room, overlap)) is { } enough
            ? Remedy.SetOverlap(room.From, enough)
            : Remedy.Advice($"move {room.Tripping} back, or run trains with better emergency brakes");

    private Arrival ArrivalOf(Train train, TripRoom room)
    {
        var leaving = attainable.Leaving(room.From, train);
        var speed = AttainableSpeeds.After(room.Block.Stretch, train, leaving);
        if (train.Acceleration.Count == 0)
        {
            return new Arrival(speed, [$"{train} has no \"acceleration\", so it is taken at its maximum of {speed}"]);
        }

        var reaches = $"reach {room.Tripping} at {speed}{(speed == train.MaxSpeed ? ", its maximum" : "")}";
        return new Arrival(speed, [$"{train} can leave {room.From} at {leaving}, and under full power {reaches}"]);
    }
}
