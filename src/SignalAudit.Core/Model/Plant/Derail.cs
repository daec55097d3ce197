namespace SignalAudit;

/// <summary>A derail. It derails when normal, and is reversed to let a train pass.</summary>
public sealed class Derail : Element
{
    internal Derail(ElementSource source, Track track, Position at)
        : base(source) => (Track, At) = (track, at);

    public Track Track { get; }
    public Position At { get; }

    /// <summary>Power or hand.</summary>
    public TurnoutOperation Operation { get; internal init; }
}
