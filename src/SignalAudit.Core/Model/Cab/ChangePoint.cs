namespace SignalAudit;

/// <summary>A place within a block where the cab code changes, by the aspect of the next signal.</summary>
public sealed class ChangePoint : Element
{
    internal ChangePoint(ElementSource source, Place place, IReadOnlyDictionary<Aspect, CabCode> codes)
        : base(source) => (Place, Codes) = (place, codes);

    public Place Place { get; }

    /// <summary>The code beyond this point, for each aspect of the next signal that the plan lists.</summary>
    public IReadOnlyDictionary<Aspect, CabCode> Codes { get; }

    /// <summary>The code beyond this point; null if it does not change before that aspect.</summary>
    public CabCode? CodeBefore(Aspect next) => Codes.EntryFor(next);
}
