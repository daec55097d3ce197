namespace SignalAudit;

/// <summary>The rate of gaining speed on level track, at one speed.</summary>
public readonly record struct AccelerationPoint(Speed Speed, Acceleration Rate);

/// <summary>A train that the signals must protect.</summary>
public sealed class Train : Element
{
    internal Train(ElementSource source, string trainClass)
        : base(source) => Class = trainClass;

    public string Class { get; }
    public Length Length { get; internal init; }
    public Speed MaxSpeed { get; internal init; }

    /// <summary>Under a full service application.</summary>
    public Braking Braking { get; internal set; } = null!;

    /// <summary>When a train stop trips it. Unchecked if the plan does not say.</summary>
    public Braking EmergencyBraking =>
        StatedEmergencyBraking
        ?? throw new MissingDataException($"no emergency braking for {Label}: add \"emergencyBraking\" to it");

    /// <summary>By rising speed. One point is a single rate; none means that the plan gives no acceleration.</summary>
    public IReadOnlyList<AccelerationPoint> Acceleration { get; internal init; } = [];

    internal Braking? StatedEmergencyBraking { get; set; }
    internal int ClassIndex { get; init; }

    /// <summary>The lower of a speed and the train's maximum.</summary>
    public Speed Capped(Speed speed) => Speed.Min(speed, MaxSpeed);
}
