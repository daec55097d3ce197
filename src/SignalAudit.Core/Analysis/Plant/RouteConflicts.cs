using System.Runtime.CompilerServices;

namespace SignalAudit;

/// <summary>
/// Finds the routes that must not be set together, through an index of turnouts, diamonds and track. Only routes that
/// clear count. The routes of one signal always conflict, and are left out. <see cref="RouteMeeting"/> says where.
/// </summary>
public sealed class RouteConflicts
{
    private static readonly ConditionalWeakTable<Plan, Lazy<RouteConflicts>> OfPlans = [];

    // A route is known by its place in this list, which has each signal's routes together.
    private readonly Route[] routes;
    private readonly int[] signalOf;
    private readonly Dictionary<Route, int> numbers = [];
    private readonly Dictionary<ConflictPoint, int[]> routesOver;
    private readonly Lazy<TrackIndex> ownTrack;
    private readonly Lazy<TrackIndex> runOnTrack;
    private readonly Route[]?[] conflicting;
    private readonly Route[]?[] opposing;
    private readonly Comparer<Route> inPlanOrder;

    // The search that last found each route, so that no search needs a set of its own.
    private readonly int[] foundBy;
    private readonly Lock searching = new();
    private int search;

    private RouteConflicts(Plan plan)
    {
        routes = [.. plan.Routes.Where(route => route.Clears)];
        signalOf = Array.ConvertAll(routes, route => route.From.Index);
        conflicting = new Route[routes.Length][];
        opposing = new Route[routes.Length][];
        foundBy = new int[routes.Length];
        inPlanOrder = Comparer<Route>.Create((a, b) => numbers[a].CompareTo(numbers[b]));
        foreach (var route in routes)
        {
            numbers.Add(route, numbers.Count);
        }

        routesOver = routes
            .SelectMany(PointsOn, (route, point) => (route, point))
            .GroupBy(use => use.point, use => numbers[use.route])
            .ToDictionary(uses => uses.Key, uses => uses.ToArray());

        var tabled = plan.Signals.Where(ControlledSignals.NeedsRows).SelectMany(signal => signal.Routes);
        ownTrack = new(() => IndexOf(routes, route => route.Stretch.Segments));
        runOnTrack = new(() => IndexOf(tabled.Where(route => route.Clears), RunOnSegments));
    }

    /// <summary>One is made for each plan, and may be used by several threads.</summary>
    public static RouteConflicts In(Plan plan) => OfPlans.GetValue(plan, key => new(() => new(key))).Value;

    /// <summary>Those that share a power turnout or a diamond with it, or pass any turnout in its direction.</summary>
    public IReadOnlyList<Route> Conflicting(Route route) =>
        numbers.TryGetValue(route, out var number) ? conflicting[number] ??= Find(route, Sharing(route), []) : [];

    /// <summary>
    /// Those of the control table's signals that do not conflict with it, but meet it head-on over a length of track
    /// when both are run on through signals that are not controlled.
    /// </summary>
    public IReadOnlyList<Route> Opposing(Route route)
    {
        if (!numbers.TryGetValue(route, out var number))
        {
            return [];
        }

        var against = RunOnSegments(route).SelectMany(runOnTrack.Value.Against);
        return opposing[number] ??= Find(route, against, Sharing(route));
    }

    /// <summary>Whether one is among those <see cref="Conflicting"/> with the other.</summary>
    public bool Conflict(Route route, Route other) => IsAmong(Conflicting(route), other);

    /// <summary>Whether the two conflict or oppose, whatever signals they belong to.</summary>
    public bool ConflictOrOppose(Route route, Route other)
    {
        if (!route.Clears || !other.Clears || route.From == other.From)
        {
            return false;
        }

        // Only the routes of the table's signals are indexed for opposing moves.
        return Conflict(route, other)
            || IsAmong(Opposing(route), other)
            || (other.From.Rows.Count == 0 && RouteMeeting.Of(route, other) is not null);
    }

    /// <summary>Those of any signal that conflict with it, or run against it over some of its own track.</summary>
    internal IReadOnlyList<Route> Touching(Route route)
    {
        var against = route.Stretch.Segments.SelectMany(ownTrack.Value.Against);
        return route.Clears ? Find(route, Sharing(route).Concat(against), []) : [];
    }

    private static IEnumerable<ConflictPoint> PointsOn(Route route)
    {
        foreach (var pass in route.Turnouts)
        {
            var isPower = pass.Turnout.Operation == TurnoutOperation.Power;
            yield return new ConflictPoint(pass.Turnout, isPower ? null : pass.IsFacing);
        }

        foreach (var pass in route.Diamonds)
        {
            yield return new ConflictPoint(pass.Diamond, null);
        }
    }

    private static IEnumerable<Segment> RunOnSegments(Route route) =>
        RunOn.From(route).SelectMany(run => run.Last.Stretch.Segments);

    private bool IsAmong(IReadOnlyList<Route> found, Route route) =>
        numbers.ContainsKey(route) && Array.BinarySearch((Route[])found, route, inPlanOrder) >= 0;

    private TrackIndex IndexOf(IEnumerable<Route> indexed, Func<Route, IEnumerable<Segment>> trackOf) =>
        new(indexed.SelectMany(trackOf, (route, segment) => (numbers[route], segment)));

    private IEnumerable<int[]> Sharing(Route route) => PointsOn(route).Select(point => routesOver[point]);

    /// <summary>The routes in some lists and not in others, each once, in the order of the plan.</summary>
    private Route[] Find(Route route, IEnumerable<int[]> wanted, IEnumerable<int[]> unwanted)
    {
        Cancellation.ThrowIfRequested();
        List<int> found = [];
        lock (searching)
        {
            search++;
            Mark(route.From.Index, unwanted, found);
            found.Clear();
            Mark(route.From.Index, wanted, found);
        }

        found.Sort();
        return [.. found.Select(number => routes[number])];
    }

    private void Mark(int ownSignal, IEnumerable<int[]> lists, List<int> found)
    {
        foreach (var list in lists)
        {
            // A list is in the order of the signals, so one that starts and ends with a signal holds no other.
            if (signalOf[list[0]] == ownSignal && signalOf[list[^1]] == ownSignal)
            {
                continue;
            }

            foreach (var other in list)
            {
                if (foundBy[other] != search && signalOf[other] != ownSignal)
                {
                    foundBy[other] = search;
                    found.Add(other);
                }
            }
        }
    }

    /// <summary>A turnout or a diamond. Only at a turnout with no power does the direction of a move matter.</summary>
    private readonly record struct ConflictPoint(Element Element, bool? IsFacing);
}
