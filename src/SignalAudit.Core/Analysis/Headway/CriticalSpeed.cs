namespace SignalAudit;

/// <summary>Johnson's critical speed: the steady speed at which headway is least, on level track with blocks spaced for it.</summary>
/// <param name="Speed">The speed.</param>
/// <param name="Headway">The headway at it.</param>
/// <param name="BrakingDistance">The longest that any train needs from that speed.</param>
/// <param name="Spacing">
/// How many braking distances keep a signal from its best aspect: 2 for three aspects, 1.5 for four, and 3 with a
/// one-block overlap.
/// </param>
public sealed record CriticalSpeed(Speed Speed, Duration Headway, Length BrakingDistance, double Spacing)
{
    /// <summary>Null if the plan does not give every train's braking on level track.</summary>
    internal static CriticalSpeed? Of(Train train, Signal signal, double spacing)
    {
        try
        {
            return Least(train.TopSpeed.MetresPerSecond, speed =>
                At(Speed.FromMetresPerSecond(speed), train, signal, spacing)
            );
        }
        catch (MissingDataException)
        {
            return null;
        }
    }

    // A table's corners can give several dips, so the whole range is swept before the search narrows, tenfold each time.
    private static CriticalSpeed Least(double top, Func<double, CriticalSpeed> at)
    {
        CriticalSpeed BestNear(CriticalSpeed best, double step, int steps)
        {
            var speeds = Enumerable.Range(-steps, 2 * steps + 1).Select(i => best.Speed.MetresPerSecond + i * step);
            var tried = speeds.Where(speed => speed > top / 1000 && speed <= top).Select(at);
            return tried.Prepend(best).MinBy(result => result.Headway)!;
        }

        var step = top / 100;
        var best = BestNear(at(top), step, 99);
        for (var round = 0; round < 3; round++)
        {
            step /= 10;
            best = BestNear(best, step, 10);
        }

        return best;
    }

    private static CriticalSpeed At(Speed speed, Train train, Signal signal, double spacing)
    {
        var plan = signal.Track.Plan;
        var braking = plan.Trains.Max(any => LevelStop(any, Speed.Min(speed, any.TopSpeed), signal));
        var running = (braking * spacing + train.Length) / speed;
        var headway = running + plan.Standard.EquipmentTime + plan.Standard.IdentificationTime;
        return new CriticalSpeed(speed, headway, braking, spacing);
    }

    private static Length LevelStop(Train train, Speed speed, Signal signal)
    {
        var braking = signal.HasTrainStop ? train.EmergencyBraking : train.Braking;
        var margin = signal.HasTrainStop ? signal.Track.Plan.Standard.TrainStopMarginPercent : 0;
        return (braking.StoppingDistance(speed, Grade.Level) ?? braking.Reach(speed)) * (1 + margin / 100);
    }
}
