namespace SignalAudit;

/// <summary>A curve, as the plan lists it.</summary>
public sealed class TrackCurve
{
    internal TrackCurve(Position from, Position to, double degrees) => (From, To, Degrees) = (from, to, degrees);

    public Position From { get; }
    public Position To { get; }
    public double Degrees { get; }
    public string? Name { get; internal init; }

    /// <summary>The height of the outer rail above the inner; null where the plan does not say.</summary>
    public Length? Superelevation { get; internal init; }
}
