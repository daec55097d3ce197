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

    /// <summary>Unchecked if the plan does not say.</summary>
    public Speed MaxSpeed =>
        KnownMaxSpeed ?? throw new MissingDataException($"no top speed for {Label}: add \"maxSpeed\" to it");

    /// <summary>The same, but null if the plan does not say. The train then runs at the track's limit.</summary>
    public Speed? KnownMaxSpeed { get; internal init; }

    /// <summary>The train's inertia as a multiple of its mass. It divides the pull of grades and curves in running.</summary>
    public double RotatingMass { get; internal init; } = 1;

    /// <summary>Under a full service application.</summary>
    public Braking Braking { get; internal set; } = null!;

    /// <summary>When a train stop trips it. Unchecked if the plan does not say.</summary>
    public Braking EmergencyBraking =>
        KnownEmergencyBraking
        ?? throw new MissingDataException($"no emergency braking for {Label}: add \"emergencyBraking\" to it");

    /// <summary>The same, but null if the plan does not say.</summary>
    public Braking? KnownEmergencyBraking { get; internal set; }

    /// <summary>The worst case that control lines allow for: the plan's "safeBraking", or else its braking.</summary>
    public Braking SafeBraking { get; internal set; } = null!;

    /// <summary>By rising speed. One point is a single rate; none means that the plan gives no acceleration.</summary>
    public IReadOnlyList<AccelerationPoint> Acceleration { get; internal init; } = [];

    /// <summary>The fastest that it runs anywhere: its maximum, or else the highest limit of the plan for its class.</summary>
    internal Speed TopSpeed { get; set; }

    internal int ClassIndex { get; init; }

    /// <summary>The lower of a speed and the train's maximum, if it has one.</summary>
    public Speed Capped(Speed speed) => KnownMaxSpeed is { } most ? Speed.Min(speed, most) : speed;
}
