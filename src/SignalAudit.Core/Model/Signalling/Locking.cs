namespace SignalAudit;

public enum LockingType
{
    Approach,
    Time,
    None,
}

/// <summary>The approach or time locking of a signal, or the electric lock of a hand-throw turnout.</summary>
public sealed class Locking
{
    private readonly Element owner;

    internal Locking(Element owner) => this.owner = owner;

    public LockingType Type { get; internal init; }

    /// <summary>The setting of the time release; zero where there is no locking. Unchecked if the plan does not say.</summary>
    public Duration Release =>
        Type == LockingType.None ? Duration.Zero : StatedRelease ?? throw Missing("release", "time release");

    /// <summary>The approach section. Unchecked if the plan does not say.</summary>
    public IReadOnlyList<Circuit> Circuits => StatedCircuits ?? throw Missing("circuits", "approach section");

    /// <summary>The circuits that hold a signal's routes locked under a train. Unchecked if the plan does not say.</summary>
    public IReadOnlyList<Circuit> RouteCircuits =>
        StatedRouteCircuits ?? throw Missing("routeCircuits", "route locking");

    /// <summary>The same, but null if the plan does not say.</summary>
    public IReadOnlyList<Circuit>? KnownRouteCircuits => StatedRouteCircuits;

    /// <summary>The distance in rear at which every train stops, if there is one.</summary>
    public Length? StopPoint { get; internal init; }

    internal Duration? StatedRelease { get; init; }
    internal IReadOnlyList<Circuit>? StatedCircuits { get; init; }
    internal IReadOnlyList<Circuit>? StatedRouteCircuits { get; init; }

    private MissingDataException Missing(string key, string what) =>
        new($"the {what} of {owner.Label} is not stated: add \"{key}\" to its \"locking\"");
}
