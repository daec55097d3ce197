namespace SignalAudit.Reports.Drawings;

/// <summary>Roads that are connected, and so share one axis.</summary>
internal sealed class District
{
    /// <summary>In the order that they were laid: the longest first, and each after one that it meets.</summary>
    public List<Road> Roads { get; } = [];

    public Window Whole => new(this, Roads.Min(road => road.Left), Roads.Max(road => road.Right));
}

/// <summary>The part of a district between two values of x.</summary>
internal sealed record Window(District District, double Left, double Right)
{
    public double Span => Right - Left;
    public double Middle => (Left + Right) / 2;
    public IEnumerable<Road> Roads => District.Roads.Where(road => road.Left < Right && road.Right > Left);

    /// <summary>The roads with a lane of their own, those that fill most of the window first.</summary>
    public IEnumerable<Road> Principal =>
        Roads.Where(road => !road.IsCrossover).OrderByDescending(road => Math.Round(Share(road), 1));

    /// <summary>All that lies in it, each with its span of track. An element with several spans comes once for each.</summary>
    public IEnumerable<(Element Element, Segment Segment)> Elements =>
        Roads.SelectMany(road =>
            Spans(road, track => track.Signals)
                .Concat(Spans(road, track => track.Turnouts))
                .Concat(Spans(road, track => track.Diamonds))
                .Concat(Spans(road, track => track.Derails))
                .Concat(Spans(road, track => track.Circuits))
                .Concat(Spans(road, track => track.Features))
                .Concat(road.Within(Left, Right).Select(part => ((Element)part.Piece.Track, part.Segment)))
        );

    public double Share(Road road) => (Math.Min(Right, road.Right) - Math.Max(Left, road.Left)) / Span;

    public bool Holds(double x) => x >= Left - 1e-6 && x <= Right + 1e-6;

    /// <summary>Sheets overlap a little, so that nothing is lost in the cut.</summary>
    public Window Overlapping => Widened(0.02);

    public Window Widened(double share) => new(District, Left - share * Span, Right + share * Span);

    public IEnumerable<Window> Split(int parts) =>
        Enumerable
            .Range(0, parts)
            .Select(part => new Window(District, Left + Span * part / parts, Left + Span * (part + 1) / parts));

    /// <summary>The elements of one kind that a road has in the window.</summary>
    public IEnumerable<(Piece Piece, Position From, Position To, T Element)> On<T>(
        Road road,
        Func<Track, Lineside<T>> kind
    )
        where T : Element =>
        road.Within(Left, Right)
            .SelectMany(part =>
                kind(part.Piece.Track)
                    .Within(part.Segment.Low, part.Segment.High)
                    .Select(found => (part.Piece, found.From, found.To, found.Element))
            );

    private IEnumerable<(Element, Segment)> Spans<T>(Road road, Func<Track, Lineside<T>> kind)
        where T : Element =>
        On(road, kind)
            .Select(found =>
                ((Element)found.Element, new Segment(found.Piece.Track, found.From, found.To, Direction.Up))
            );
}
