using System.Collections.Concurrent;

namespace SignalAudit;

/// <summary>
/// Finds the moves that meet some routes, through an index of turnouts, diamonds and track. A move is a route, or the
/// routes of a row, and is known by its place in the list. Several threads may use it.
/// </summary>
internal sealed class MoveIndex
{
    // Only at a turnout with no power does the direction of a move matter. All other moves count as facing.
    private readonly ConcurrentDictionary<Element, NumberSet> facing = [];
    private readonly ConcurrentDictionary<Element, NumberSet> trailing = [];
    private readonly Lazy<TrackIndex> ownTrack;
    private readonly Lazy<TrackIndex> runOnTrack;

    public MoveIndex(IReadOnlyList<IReadOnlyList<Route>> moves)
    {
        for (var move = 0; move < moves.Count; move++)
        {
            foreach (var sharing in moves[move].SelectMany(SetsAlong))
            {
                sharing.Add(move);
            }
        }

        var tabled = moves.Select(routes =>
            routes is [var first, ..] && ControlledSignals.NeedsRows(first.From) ? routes : []
        );
        ownTrack = new(() => new(moves.Select(routes => routes.SelectMany(route => route.Stretch.Segments))));
        runOnTrack = new(() => new(tabled.Select(routes => routes.SelectMany(RunOn.Segments))));
    }

    /// <summary>Those that share a power turnout or a diamond with a route, or pass any turnout in its direction.</summary>
    public NumberSet Conflicting(IReadOnlyList<Route> routes)
    {
        Cancellation.ThrowIfRequested();
        NumberSet found = new();
        foreach (var sharing in routes.SelectMany(SetsAlong))
        {
            found.UnionWith(sharing);
        }

        return found;
    }

    /// <summary>Those of the table's signals that meet one head-on, when both are run on through automatic signals.</summary>
    public NumberSet HeadOn(IReadOnlyList<Route> routes) =>
        Against(routes.SelectMany(RunOn.Segments), runOnTrack.Value);

    /// <summary>Those that run against a route over some of its own track.</summary>
    public NumberSet Against(Route route) => Against(route.Stretch.Segments, ownTrack.Value);

    private static NumberSet Against(IEnumerable<Segment> segments, TrackIndex index)
    {
        Cancellation.ThrowIfRequested();
        NumberSet found = new();
        foreach (var segment in segments)
        {
            index.AddAgainst(segment, found);
        }

        return found;
    }

    private IEnumerable<NumberSet> SetsAlong(Route route)
    {
        foreach (var pass in route.Turnouts)
        {
            var countsAsFacing = pass.IsFacing || pass.Turnout.Operation == TurnoutOperation.Power;
            yield return (countsAsFacing ? facing : trailing).GetOrAdd(pass.Turnout, _ => new());
        }

        foreach (var pass in route.Diamonds)
        {
            yield return facing.GetOrAdd(pass.Diamond, _ => new());
        }
    }
}
