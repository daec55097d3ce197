namespace SignalAudit;

/// <summary>What a grade does to a train, in SI units.</summary>
internal static class Gravity
{
    /// <summary>How hard a grade holds a train back. It is negative on a descent.</summary>
    public static double PullOn(double percent) => Acceleration.Gravity.MetresPerSecondSquared * percent / 100;

    /// <summary>The speed after a time with no brake. A climb earns nothing, since the train may be under power.</summary>
    public static double Coast(double speed, Grade grade, Duration time) =>
        grade < Grade.Level ? speed - PullOn(grade.Percent) * time.Seconds : speed;
}
