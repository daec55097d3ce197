namespace SignalAudit;

public enum InterlockingKind
{
    ControlPoint,
    Interlocking,
    Automatic,
}

/// <summary>An interlocking or a control point that the plan names.</summary>
public sealed class Interlocking : Element
{
    internal Interlocking(ElementSource source)
        : base(source) { }

    public InterlockingKind Kind { get; internal init; }
    public IReadOnlyList<Signal> Signals { get; internal init; } = [];
    public IReadOnlyList<Turnout> Turnouts { get; internal init; } = [];
    public IReadOnlyList<Diamond> Diamonds { get; internal init; } = [];
}
