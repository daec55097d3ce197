namespace SignalAudit;

/// <summary>Finds the moves that run against a segment, without trying each. A move is known by a number.</summary>
internal sealed class TrackIndex
{
    private readonly Dictionary<Track, Pieces> upward;
    private readonly Dictionary<Track, Pieces> downward;

    /// <param name="moves">The track of each move, in the order of their numbers.</param>
    public TrackIndex(IEnumerable<IEnumerable<Segment>> moves)
    {
        var uses = moves.SelectMany((track, move) => track.Select(segment => new Use(move, segment))).ToList();
        Dictionary<Track, Pieces> Going(Direction direction) =>
            uses.Where(use => use.Segment.Direction == direction && use.Segment.Length > Length.Zero)
                .GroupBy(use => use.Segment.Track)
                .ToDictionary(same => same.Key, same => new Pieces([.. same]));

        (upward, downward) = (Going(Direction.Up), Going(Direction.Down));
    }

    /// <summary>Adds those that run the other way over some length of the segment.</summary>
    public void AddAgainst(Segment segment, NumberSet found)
    {
        var against = segment.Direction == Direction.Up ? downward : upward;
        if (segment.Length > Length.Zero && against.TryGetValue(segment.Track, out var pieces))
        {
            foreach (var moves in pieces.Under(segment))
            {
                found.UnionWith(moves);
            }
        }
    }

    private sealed record Use(int Move, Segment Segment);

    /// <summary>One track in one direction, cut wherever a move begins or ends on it, with the moves over each piece.</summary>
    private sealed class Pieces
    {
        private readonly Position[] cuts;
        private readonly NumberSet[] movesOver;

        public Pieces(Use[] uses)
        {
            HashSet<Position> ends = [];
            foreach (var use in uses)
            {
                ends.Add(use.Segment.Low);
                ends.Add(use.Segment.High);
            }

            cuts = [.. ends];
            Array.Sort(cuts);
            movesOver = [.. Enumerable.Range(0, cuts.Length - 1).Select(_ => new NumberSet())];
            foreach (var (move, segment) in uses)
            {
                foreach (var moves in Under(segment))
                {
                    moves.Add(move);
                }
            }
        }

        public ReadOnlySpan<NumberSet> Under(Segment segment)
        {
            // A search that misses gives the complement of the next cut's index.
            var (low, high) = (Array.BinarySearch(cuts, segment.Low), Array.BinarySearch(cuts, segment.High));
            var first = Math.Max(low >= 0 ? low : ~low - 1, 0);
            var end = Math.Min(high >= 0 ? high : ~high, movesOver.Length);
            return movesOver.AsSpan(first, Math.Max(end - first, 0));
        }
    }
}
