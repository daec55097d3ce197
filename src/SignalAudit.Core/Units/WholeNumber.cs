namespace SignalAudit;

internal static class WholeNumber
{
    /// <summary>Throws on NaN and infinity, which a plain cast would turn into a figure that passes.</summary>
    public static long Round(double value) => checked((long)Math.Round(value));
}
