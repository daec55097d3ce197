namespace SignalAudit;

/// <summary>Johnson's critical speed: the steady speed at which headway is least, on level track with blocks spaced for that speed.</summary>
/// <param name="Speed">The speed.</param>
/// <param name="Headway">The headway at it.</param>
/// <param name="BrakingDistance">The longest that any train needs from that speed.</param>
/// <param name="Spacing">How many braking distances keep a signal from its best aspect: 2 for three aspects, 1.5 for four, 3 with a one-block overlap.</param>
public sealed record CriticalSpeed(Speed Speed, Duration Headway, Length BrakingDistance, double Spacing)
{
    /// <summary>Null if the plan does not give every train's braking on level track.</summary>
    internal static CriticalSpeed? Of(Train train, Signal signal, double spacing)
    {
        var plan = signal.Track.Plan;
        Length Stopping(Train any, Speed speed) =>
            signal.HasTrainStop
                ? any.EmergencyBraking.Reach(speed) * (1 + plan.Standard.TrainStopMarginPercent / 100)
                : any.Braking.StoppingDistance(speed, Grade.Level) ?? any.Braking.Reach(speed);

        CriticalSpeed At(double metresPerSecond)
        {
            var speed = Speed.FromMetresPerSecond(metresPerSecond);
            var braking = plan.Trains.Max(any => Stopping(any, Speed.Min(speed, any.TopSpeed)));
            return new(
                speed,
                (braking * spacing + train.Length) / speed
                    + plan.Standard.EquipmentTime
                    + plan.Standard.IdentificationTime,
                braking,
                spacing
            );
        }

        try
        {
            // A table's corners can give several dips, so the range is swept before it is narrowed.
            var top = train.TopSpeed.MetresPerSecond;
            var (best, step) = (At(top), top / 100);
            for (var (round, reach) = (0, 99); round < 4; round++, reach = 10, step /= 10)
            {
                var middle = best.Speed.MetresPerSecond;
                best = Enumerable
                    .Range(-reach, 2 * reach + 1)
                    .Select(i => middle + i * step)
                    .Where(speed => speed > top / 1000 && speed <= top)
                    .Select(At)
                    .Prepend(best)
                    .MinBy(tried => tried.Headway)!;
            }

            return best;
        }
        catch (MissingDataException)
        {
            return null;
        }
    }
}
