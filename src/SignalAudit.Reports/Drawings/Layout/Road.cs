namespace SignalAudit.Reports.Drawings;

/// <summary>Tracks joined end to end, which the chart draws in one lane. Distances along it, and x on the chart, are in metres.</summary>
internal sealed class Road
{
    private readonly List<Piece> pieces = [];
    private readonly List<(double Along, double X)> pins = [];

    /// <summary>The road that a track is part of, running the way that the track does. A ring is cut at the track's lower end.</summary>
    public Road(Track track)
    {
        var start = track.FromEnd;
        while (start.Joined is { } before && before.Track != track)
        {
            start = Opposite(before);
        }

        First = Last = start.Joined is null ? start : track.FromEnd;
        for (var end = First; end is not null && (end != First || pieces.Count == 0); end = Last.Joined)
        {
            pieces.Add(new Piece(this, end.Track, end.Entering.Direction, Length));
            Length += end.Track.Length.Metres;
            Last = Opposite(end);
        }
    }

    public IReadOnlyList<Piece> Pieces => pieces;
    public TrackEnd First { get; }
    public TrackEnd Last { get; }
    public double Length { get; }
    public IEnumerable<Turnout> Turnouts =>
        pieces.SelectMany(piece => piece.Track.Turnouts.All).Select(found => found.Element);

    /// <summary>Each diamond's place on this road, and on the track that crosses.</summary>
    public IEnumerable<(Diamond Diamond, Place Own, Place Other)> Diamonds =>
        from piece in pieces
        from found in piece.Track.Diamonds.All
        let diamond = found.Element
        select diamond.A.Track == piece.Track ? (diamond, diamond.A, diamond.B) : (diamond, diamond.B, diamond.A);

    /// <summary>Null until the road is laid.</summary>
    public District? District { get; private set; }

    /// <summary>+1 if it runs to the right from its first end, and -1 if to the left.</summary>
    public int Heading { get; private set; }

    public double Left { get; private set; }
    public double Right { get; private set; }
    public TrackEnd LeftEnd => Heading > 0 ? First : Last;
    public TrackEnd RightEnd => Heading > 0 ? Last : First;

    /// <summary>Whether it is drawn as a slant between two lanes, with none of its own.</summary>
    public bool IsCrossover { get; set; }

    /// <summary>Its place among the district's roads, from the top.</summary>
    public int Rank { get; set; } = -1;

    /// <summary>Whether it was stretched or shrunk enough to notice, to meet its turnouts.</summary>
    public bool IsOutOfScale =>
        pins.Zip(pins.Skip(1), (a, b) => (Real: b.Along - a.Along, Drawn: Math.Abs(b.X - a.X)))
            .Any(part => Math.Abs(part.Drawn - part.Real) > Math.Max(30, 0.05 * part.Real));

    public TrackEnd Other(TrackEnd end) => end == First ? Last : First;

    public double Along(TrackEnd end) => end == First ? 0 : Length;

    /// <summary>Which way a train runs on the chart when it has come on by an end.</summary>
    public int Inward(TrackEnd end) => end == First ? Heading : -Heading;

    /// <summary>Whether no signal or turnout stands on it between two values of x.</summary>
    public bool IsBareBetween(double a, double b)
    {
        var between = new Window(District!, Math.Min(a, b), Math.Max(a, b));
        return !between.On(this, track => track.Signals).Any() && !between.On(this, track => track.Turnouts).Any();
    }

    /// <summary>Lays the road through the first of the points, and through each of the others that does not stretch it beyond reason.</summary>
    public void Lay(District district, int heading, IEnumerable<(double Along, double X, double Slack)> through)
    {
        (District, Heading) = (district, heading);
        foreach (var (along, x, slack) in through)
        {
            var next = CountWhile(pins, pin => pin.Along < along);
            if (
                pins.Count == 0
                || (
                    Math.Abs(X(along) - x) > slack
                    && (next == 0 || Reaches(pins[next - 1], (along, x)))
                    && (next == pins.Count || Reaches((along, x), pins[next]))
                )
            )
            {
                pins.Insert(next, (along, x));
            }
        }

        (Left, Right) = (Math.Min(X(0), X(Length)), Math.Max(X(0), X(Length)));
    }

    public double X(double along)
    {
        var (a, b) = Around(CountWhile(pins, pin => pin.Along < along));
        return a.X + (along - a.Along) * (a == b ? Heading : (b.X - a.X) / (b.Along - a.Along));
    }

    public double AlongAt(double x)
    {
        var (a, b) = Around(CountWhile(pins, pin => Heading * pin.X < Heading * x));
        return a.Along + (x - a.X) * (a == b ? Heading : (b.Along - a.Along) / (b.X - a.X));
    }

    /// <summary>The parts of its tracks between two values of x, from the left, each running to the right.</summary>
    public List<(Piece Piece, Segment Segment)> Within(double left, double right)
    {
        var (low, high) = Heading > 0 ? (AlongAt(left), AlongAt(right)) : (AlongAt(right), AlongAt(left));
        List<(Piece, Segment)> parts = [];
        for (
            var i = CountWhile(pieces, piece => piece.Start + piece.Track.Length.Metres <= low);
            i < pieces.Count && pieces[i].Start < high;
            i++
        )
        {
            var segment = new Segment(pieces[i].Track, pieces[i].At(low), pieces[i].At(high), pieces[i].Direction);
            parts.Add((pieces[i], Heading > 0 ? segment : segment.Reversed));
        }

        return Heading > 0 ? parts : [.. Enumerable.Reverse(parts)];
    }

    private static TrackEnd Opposite(TrackEnd end) => end.Track.EndAhead(end.Entering.Direction);

    private static int CountWhile<T>(List<T> sorted, Func<T, bool> holds)
    {
        var (low, high) = (0, sorted.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(sorted[middle]) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private ((double Along, double X), (double Along, double X)) Around(int next) =>
        (pins[Math.Max(next - 1, 0)], pins[Math.Min(next, pins.Count - 1)]);

    private bool Reaches((double Along, double X) from, (double Along, double X) to)
    {
        var (real, drawn) = (to.Along - from.Along, Heading * (to.X - from.X));
        return real > 0.01 && drawn > 0.01 && (drawn / real is >= 0.5 and <= 2 || Math.Abs(drawn - real) <= 150);
    }
}

/// <summary>One track of a road.</summary>
/// <param name="Road">The road.</param>
/// <param name="Track">The track.</param>
/// <param name="Direction">The way that the road runs over it.</param>
/// <param name="Start">How far along the road it begins.</param>
internal sealed record Piece(Road Road, Track Track, Direction Direction, double Start)
{
    public double Along(Position at) => Start + (Direction == Direction.Up ? at - Track.From : Track.To - at).Metres;

    public double X(Position at) => Road.X(Along(at));

    /// <summary>+1 if a train in that direction runs to the right on the chart, and -1 if to the left.</summary>
    public int Heading(Direction direction) => direction == Direction ? Road.Heading : -Road.Heading;

    /// <summary>The nearest position on this track to a distance along the road.</summary>
    public Position At(double along)
    {
        var into = Length.Min(Track.Length, Length.FromMetres(Math.Clamp(along - Start, 0, Track.Length.Metres + 1)));
        return Direction == Direction.Up ? Track.From + into : Track.To - into;
    }
}
