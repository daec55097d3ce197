namespace SignalAudit;

/// <summary>A train run over a stretch under full power, whatever the posted limits, up to its own maximum speed.</summary>
/// <param name="Speed">Its speed at the end; zero if it stalls.</param>
/// <param name="Time">How long it takes; null if it stalls.</param>
public readonly record struct PowerRun(Speed Speed, Duration? Time)
{
    /// <summary>Unchecked if the train must gain speed and has no acceleration.</summary>
    public static PowerRun Over(Stretch stretch, Train train, Speed entry)
    {
        var curve = new SpeedCurve(0, Speed.Min(entry, train.MaxSpeed).MetresPerSecond);
        return new Traction(train, new Terrain(stretch, train.Length)).Drive(
            curve,
            stretch.Length.Metres,
            train.MaxSpeed.MetresPerSecond
        )
            ? new(
                Speed.Min(train.MaxSpeed, Speed.FromMetresPerSecond(curve.EndSpeed)),
                Duration.FromSeconds(curve.Reaches(curve.End))
            )
            : default;
    }
}
