namespace SignalAudit;

/// <summary>Where two tracks cross on the level. No train passes from one to the other.</summary>
public sealed class Diamond : Element
{
    internal Diamond(ElementSource source, Place a, Place b)
        : base(source) => (A, B) = (a, b);

    /// <summary>Its place on one track, running up.</summary>
    public Place A { get; }

    /// <summary>Its place on the other track, running up.</summary>
    public Place B { get; }

    /// <summary>To the clearance point, on both tracks and each side; null if the plan does not say.</summary>
    public Length? Clearance { get; internal init; }

    /// <summary>The circuits that guard its fouling sections, besides those over it.</summary>
    public IReadOnlyList<Circuit> FoulingCircuits { get; internal init; } = [];
}

/// <summary>A diamond on a route.</summary>
/// <param name="Diamond">The diamond.</param>
/// <param name="Distance">From the route's signal.</param>
/// <param name="Place">Where the route passes over it, in the route's direction.</param>
public readonly record struct DiamondPass(Diamond Diamond, Length Distance, Place Place)
{
    /// <summary>The diamond's place on the track that the route crosses, running up.</summary>
    public Place Crossed => Place.Track == Diamond.A.Track && Place.At == Diamond.A.At ? Diamond.B : Diamond.A;
}
