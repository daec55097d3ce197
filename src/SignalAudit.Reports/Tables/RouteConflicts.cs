namespace SignalAudit.Reports;

/// <summary>Finds the routes that cannot be set together, because they share some track or a turnout.</summary>
internal sealed class RouteConflicts
{
    private readonly IReadOnlyList<Route> routes;
    private readonly Dictionary<Track, Piece[]> pieces = [];
    private readonly Dictionary<Turnout, int[]> overTurnout;

    public RouteConflicts(IReadOnlyList<Route> routes)
    {
        this.routes = routes;
        var set = Enumerable.Range(0, routes.Count).Where(i => routes[i].Clears).ToList();
        overTurnout = set.SelectMany(i => routes[i].Turnouts, (i, pass) => (i, pass.Turnout))
            .GroupBy(use => use.Turnout, use => use.i)
            .ToDictionary(uses => uses.Key, uses => uses.ToArray());
        foreach (
            var onTrack in set.SelectMany(i => Runs(routes[i]), (i, segment) => (i, segment))
                .GroupBy(use => use.segment.Track)
        )
        {
            var reach = onTrack.Key.From;
            pieces[onTrack.Key] =
            [
                .. onTrack
                    .GroupBy(use => (use.segment.Low, use.segment.High), use => use.i)
                    .OrderBy(same => same.Key.Low)
                    .Select(same => new Piece(
                        same.Key.Low,
                        same.Key.High,
                        reach = Position.Max(reach, same.Key.High),
                        [.. same]
                    )),
            ];
        }
    }

    /// <summary>The places in the list of the conflicting routes, in order. The signal's own other routes always conflict, and are left out.</summary>
    public List<int> Of(Route route)
    {
        if (!route.Clears)
        {
            return [];
        }

        var seen = new System.Collections.BitArray(routes.Count);
        List<int> found = [];
        foreach (
            var sharing in Runs(route)
                .SelectMany(Overlapping)
                .Concat(route.Turnouts.Select(pass => overTurnout[pass.Turnout]))
        )
        {
            // The lists are in the order of the signals, so one that starts and ends with this signal holds no other.
            foreach (
                var other in routes[sharing[0]].From == route.From && routes[sharing[^1]].From == route.From
                    ? []
                    : sharing
            )
            {
                if (!seen[other])
                {
                    seen[other] = true;
                    found.Add(other);
                }
            }
        }

        found.RemoveAll(other => routes[other].From == route.From);
        found.Sort();
        return found;
    }

    private static IEnumerable<Segment> Runs(Route route) =>
        route.Stretch.Segments.Where(segment => segment.Length > Length.Zero);

    private IEnumerable<int[]> Overlapping(Segment segment)
    {
        var onTrack = pieces[segment.Track];
        var (first, end) = (0, onTrack.Length);
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = onTrack[middle].Reach > segment.Low ? (first, middle) : (middle + 1, end);
        }

        return onTrack
            .Skip(first)
            .TakeWhile(piece => piece.Low < segment.High)
            .Where(piece => piece.High > segment.Low)
            .Select(piece => piece.Routes);
    }

    /// <summary>Track that some routes run over. Reach is the highest position of this piece and all before it.</summary>
    private readonly record struct Piece(Position Low, Position High, Position Reach, int[] Routes);
}
