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
            Finding With(Length overlap) => room.Check(overlap, train => Arrival(room, train));
            audit.Check(room.Tripping, room.From, () =>
                With(room.From.Overlap)
                    .Fix(() =>
                        [
                            LengthSearch.Enough(plan.Notation, room.From.Overlap, With) is { } enough
                                ? Remedy.SetOverlap(room.From, enough)
                                : Remedy.Advice(
                                    $"move {room.Tripping} back, or run trains with better emergency brakes"
                                ),
                        ]
                    )
            );
        }
    }

    private (Speed, IReadOnlyList<string>) Arrival(TripRoom room, Train train)
    {
        var leaving = attainable.Leaving(room.From, train);
        var speed = AttainableSpeeds.After(room.Block.Stretch, train, leaving);
        return (
            speed,
            [
                train.Acceleration.Count == 0
                    ? $"{train} has no \"acceleration\", so it is taken at its maximum of {speed}"
                    : $"{train} can leave {room.From} at {leaving}, and under full power reach {room.Tripping} at {speed}{(speed == train.MaxSpeed ? ", its maximum" : "")}",
            ]
        );
    }
}
