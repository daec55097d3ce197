namespace SignalAudit;

/// <summary>A train run over a stretch under full power, whatever the posted limits, up to its own maximum speed.</summary>
/// <param name="Speed">Its speed at the end; zero if it stalls.</param>
/// <param name="Time">How long it takes; null if it stalls.</param>
public readonly record struct PowerRun(Speed Speed, Duration? Time)
{
    /// <summary>Unchecked if the train has no maximum speed, or must gain speed and has no acceleration.</summary>
    public static PowerRun Over(Stretch stretch, Train train, Speed entry)
    {
        if (CurveOver(stretch, train, entry) is not { } curve)
        {
            return default;
        }

        var speed = train.Capped(Speed.FromMetresPerSecond(curve.EndSpeed));
        return new PowerRun(speed, Duration.FromSeconds(curve.Reaches(curve.End)));
    }

    /// <summary>The highest speed, up to a most, at which the train can enter a stretch and still take a time over it.</summary>
    public static Speed FastestEntry(Stretch stretch, Train train, Duration time, Speed most)
    {
        bool TakesTheTime(Speed entry) => Over(stretch, train, entry).Time is not { } taken || taken >= time;
        if (TakesTheTime(most))
        {
            return most;
        }

        if (!TakesTheTime(Speed.Zero))
        {
            return Speed.Zero;
        }

        // The higher end, which is the safe side.
        var found = Bisection.Narrow(0, most.MetresPerSecond, 1e-5, entry =>
            TakesTheTime(Speed.FromMetresPerSecond(entry))
        );
        return Speed.FromMetresPerSecond(found.High);
    }

    /// <summary>Null if the train stalls.</summary>
    internal static SpeedCurve? CurveOver(Stretch stretch, Train train, Speed entry)
    {
        var most = train.MaxSpeed;
        var curve = new SpeedCurve(0, Speed.Min(entry, most).MetresPerSecond);
        var traction = new Traction(train, new Terrain(stretch, train.Length));
        return traction.Drive(curve, stretch.Length.Metres, most.MetresPerSecond) ? curve : null;
    }
}
