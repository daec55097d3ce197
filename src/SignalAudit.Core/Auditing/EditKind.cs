namespace SignalAudit;

/// <summary>What a remedy changes in the design, the cheapest first.</summary>
internal enum EditKind
{
    Timer,

    /// <summary>The circuits that lock a route, or guard a fouling section.</summary>
    CircuitList,
    ControlTable,

    /// <summary>A cab code, a control line or a light-out table.</summary>
    CabOrLamps,
    Aspects,
    Overlap,

    /// <summary>Locking where there was none.</summary>
    NewLocking,
    Joint,
    Site,

    /// <summary>An aspect with a lower speed where the track does not call for one. Every train pays for it.</summary>
    SlowerAspect,
}
