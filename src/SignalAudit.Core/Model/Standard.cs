namespace SignalAudit;

/// <summary>The methods for setting time releases and approach sections.</summary>
public enum LockingMethod
{
    Dutton,
    Aar,
    Co,
    Prr,
    Atsf,
    Cnw,
}

public enum Territory
{
    AutomaticBlock,
    TrafficControl,
}

/// <summary>The railway's standard that a plan is held to.</summary>
public sealed class Standard
{
    internal Standard(Rulebook rulebook) => Rulebook = rulebook;

    public Rulebook Rulebook { get; }
    public LockingMethod Locking { get; internal init; }
    public bool CabSignals { get; internal init; }
    public Duration EquipmentTime { get; internal init; }
    public Duration IdentificationTime { get; internal init; }

    /// <summary>"fra", or null where the plan names no regulation.</summary>
    public string? Regulation { get; internal init; }

    /// <summary>Added to the emergency braking distance beyond a train stop.</summary>
    public double TrainStopMarginPercent { get; internal init; }

    /// <summary>Whether an approved PTC system is installed; null if the plan does not say.</summary>
    public bool? HasPtc { get; internal init; }

    /// <summary>The longest inner wheelbase of any locomotive or car; null if the plan does not say.</summary>
    public Length? LongestWheelbase { get; internal init; }

    internal bool TrainStops { get; init; }
    internal Length? Sighting { get; init; }
    internal Territory? Territory { get; init; }
}
