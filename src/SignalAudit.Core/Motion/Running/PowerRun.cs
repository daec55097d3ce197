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

    /// <summary>Null if the train stalls.</summary>
    internal static SpeedCurve? CurveOver(Stretch stretch, Train train, Speed entry)
    {
        var most = train.MaxSpeed;
        var curve = new SpeedCurve(0, Speed.Min(entry, most).MetresPerSecond);
        var traction = new Traction(train, new Terrain(stretch, train.Length));
        return traction.Drive(curve, stretch.Length.Metres, most.MetresPerSecond) ? curve : null;
    }
}
