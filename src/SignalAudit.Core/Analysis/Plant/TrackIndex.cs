namespace SignalAudit;

/// <summary>Finds the routes that run against a segment, without trying each. A route is known by a number.</summary>
internal sealed class TrackIndex
{
    private readonly Dictionary<(Track, Direction), Piece[]> piecesOn;

    public TrackIndex(IEnumerable<(int Route, Segment Segment)> uses) =>
        piecesOn = uses.Where(use => use.Segment.Length > Length.Zero)
            .GroupBy(use => (use.Segment.Track, use.Segment.Direction))
            .ToDictionary(same => same.Key, same => PiecesOf(same.Key.Track, same));

    /// <summary>Lists of the routes that run the other way over some length of the segment.</summary>
    public IEnumerable<int[]> Against(Segment segment)
    {
        if (
            segment.Length == Length.Zero
            || !piecesOn.TryGetValue((segment.Track, segment.Direction.Opposite()), out var pieces)
        )
        {
            yield break;
        }

        for (var i = FirstReachingPast(segment.Low, pieces); i < pieces.Length && pieces[i].Low < segment.High; i++)
        {
            if (pieces[i].High > segment.Low)
            {
                yield return pieces[i].Routes;
            }
        }
    }

    private static Piece[] PiecesOf(Track track, IEnumerable<(int Route, Segment Segment)> uses)
    {
        List<Piece> pieces = [];
        var reach = track.From;
        var byExtent = uses.GroupBy(use => (use.Segment.Low, use.Segment.High), use => use.Route);
        foreach (var same in byExtent.OrderBy(same => same.Key.Low))
        {
            reach = Position.Max(reach, same.Key.High);
            pieces.Add(new Piece(same.Key.Low, same.Key.High, reach, [.. same]));
        }

        return [.. pieces];
    }

    // By halving, since reach never falls along the list.
    private static int FirstReachingPast(Position position, Piece[] pieces)
    {
        var (first, end) = (0, pieces.Length);
        while (first < end)
        {
            var middle = (first + end) / 2;
            if (pieces[middle].Reach > position)
            {
                end = middle;
            }
            else
            {
                first = middle + 1;
            }
        }

        return first;
    }

    /// <summary>
    /// Track that some routes run over. Reach is the highest position of this piece and all before it.
    /// </summary>
    private readonly record struct Piece(Position Low, Position High, Position Reach, int[] Routes);
}
