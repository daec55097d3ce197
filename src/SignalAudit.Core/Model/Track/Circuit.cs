namespace SignalAudit;

/// <summary>A track circuit.</summary>
public sealed class Circuit : Element
{
    internal Circuit(ElementSource source, Segment[] spans)
        : base(source) => Spans = spans;

    /// <summary>The track that it covers, each span running up.</summary>
    public IReadOnlyList<Segment> Spans { get; }

    /// <summary>The sum of its spans.</summary>
    public Length Length => Spans.Aggregate(Length.Zero, (sum, span) => sum + span.Length);
}
