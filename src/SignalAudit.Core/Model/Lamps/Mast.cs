namespace SignalAudit;

/// <summary>A kind of mast: the lamps of each aspect, and what each falls to when a lamp fails.</summary>
public sealed class Mast : Element
{
    internal Mast(
        ElementSource source,
        IReadOnlyDictionary<Aspect, Lamps> lamps,
        IReadOnlyDictionary<Aspect, IReadOnlyList<Aspect?>> lightOut
    )
        : base(source) => (Lamps, LightOut) = (lamps, lightOut);

    public IReadOnlyDictionary<Aspect, Lamps> Lamps { get; }

    /// <summary>For each protected aspect, what it falls to for each head from the top; null is no protection.</summary>
    public IReadOnlyDictionary<Aspect, IReadOnlyList<Aspect?>> LightOut { get; }

    /// <summary>Null if the plan gives the aspect no lamps.</summary>
    public Lamps? LampsOf(Aspect aspect) => Lamps.EntryFor(aspect);

    /// <summary>What an aspect falls to when a head goes dark; null with no protection. The top head is 0.</summary>
    public Aspect? FallsTo(Aspect aspect, int head) => LightOut.EntryFor(aspect)?.ElementAtOrDefault(head);
}
