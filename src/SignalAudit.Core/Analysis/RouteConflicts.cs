using System.Collections;

namespace SignalAudit;

/// <summary>Finds the routes that cannot be set together, because they share some track or a turnout.</summary>
/// <remarks>A route is known by its index in the list given, which has each signal's routes together.</remarks>
internal sealed class RouteConflicts
{
    private readonly IReadOnlyList<Route> routes;
    private readonly Dictionary<Track, Piece[]> piecesOn;
    private readonly Dictionary<Turnout, int[]> routesOver;

    public RouteConflicts(IReadOnlyList<Route> routes)
    {
        this.routes = routes;
        var clearing = Enumerable.Range(0, routes.Count).Where(index => routes[index].Clears).ToList();
        routesOver = clearing
            .SelectMany(index => routes[index].Turnouts, (index, pass) => (index, pass.Turnout))
            .GroupBy(use => use.Turnout, use => use.index)
            .ToDictionary(uses => uses.Key, uses => uses.ToArray());
        piecesOn = clearing
            .SelectMany(index => SegmentsOf(routes[index]), (index, segment) => (Route: index, Segment: segment))
            .GroupBy(use => use.Segment.Track)
            .ToDictionary(uses => uses.Key, uses => PiecesOf(uses.Key, uses));
    }

    /// <summary>
    /// The conflicting routes, in order. The signal's own other routes always conflict, and are left out.
    /// </summary>
    public List<int> Of(Route route)
    {
        if (!route.Clears)
        {
            return [];
        }

        var sharingTrack = SegmentsOf(route).SelectMany(RoutesOverlapping);
        var sharingTurnouts = route.Turnouts.Select(pass => routesOver[pass.Turnout]);
        var seen = new BitArray(routes.Count);
        List<int> conflicting = [];
        foreach (var sharing in sharingTrack.Concat(sharingTurnouts).Where(list => !AreAllFrom(route.From, list)))
        {
            foreach (var other in sharing)
            {
                if (!seen[other] && routes[other].From != route.From)
                {
                    seen[other] = true;
                    conflicting.Add(other);
                }
            }
        }

        conflicting.Sort();
        return conflicting;
    }

    private static IEnumerable<Segment> SegmentsOf(Route route) =>
        route.Stretch.Segments.Where(segment => segment.Length > Length.Zero);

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

    // A list is in the order of the signals, so one that starts and ends with a signal holds no other.
    private bool AreAllFrom(Signal signal, int[] list) =>
        routes[list[0]].From == signal && routes[list[^1]].From == signal;

    private IEnumerable<int[]> RoutesOverlapping(Segment segment)
    {
        var pieces = piecesOn[segment.Track];
        return pieces
            .Skip(FirstReachingPast(segment.Low, pieces))
            .TakeWhile(piece => piece.Low < segment.High)
            .Where(piece => piece.High > segment.Low)
            .Select(piece => piece.Routes);
    }

    /// <summary>
    /// Track that some routes run over. Reach is the highest position of this piece and all before it.
    /// </summary>
    private readonly record struct Piece(Position Low, Position High, Position Reach, int[] Routes);
}
