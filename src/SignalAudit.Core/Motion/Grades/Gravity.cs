namespace SignalAudit;

internal static class Gravity
{
    /// <summary>How hard a grade holds a train back, in m/s². It is negative on a descent.</summary>
    public static double PullOn(double percent) => Acceleration.Gravity.MetresPerSecondSquared * percent / 100;
}
