using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace SignalAudit;

/// <summary>
/// Finds the routes that must not be set together. Only routes that clear count. The routes of one signal always
/// conflict, and are left out. <see cref="RouteMeeting"/> says where.
/// </summary>
public sealed class RouteConflicts
{
    private static readonly ConditionalWeakTable<Plan, Lazy<RouteConflicts>> OfPlans = [];

    private readonly Route[] routes;
    private readonly MoveIndex index;
    private readonly ConcurrentDictionary<Route, Route[]> conflicting = [];
    private readonly ConcurrentDictionary<Route, Route[]> opposing = [];

    private RouteConflicts(Plan plan)
    {
        routes = [.. plan.Routes.Where(route => route.Clears)];
        index = new MoveIndex(Array.ConvertAll(routes, route => new[] { route }));
    }

    /// <summary>One is made for each plan, and may be used by several threads.</summary>
    public static RouteConflicts In(Plan plan) => OfPlans.GetValue(plan, key => new(() => new(key))).Value;

    /// <summary>Those that share a power turnout or a diamond with it, or pass any turnout in its direction.</summary>
    public IReadOnlyList<Route> Conflicting(Route route) => conflicting.GetOrAdd(route, FindConflicting);

    /// <summary>
    /// Those of the control table's signals that do not conflict with it, but meet it head-on over a length of track
    /// when both are run on through signals that are not controlled.
    /// </summary>
    public IReadOnlyList<Route> Opposing(Route route) => opposing.GetOrAdd(route, FindOpposing);

    /// <summary>Whether one is among those <see cref="Conflicting"/> with the other.</summary>
    public bool Conflict(Route route, Route other) => Conflicting(route).Contains(other);

    /// <summary>Those of any signal that conflict with it, or run against it over some of its own track.</summary>
    internal IReadOnlyList<Route> Touching(Route route)
    {
        var found = index.Conflicting([route]);
        found.UnionWith(index.Against(route));
        return OthersAmong(found, route);
    }

    private Route[] FindConflicting(Route route) => OthersAmong(index.Conflicting([route]), route);

    private Route[] FindOpposing(Route route)
    {
        var found = index.HeadOn([route]);
        found.ExceptWith(index.Conflicting([route]));
        return OthersAmong(found, route);
    }

    private Route[] OthersAmong(NumberSet found, Route route) =>
        route.Clears
            ? [.. found.Numbers.Select(number => routes[number]).Where(other => other.From != route.From)]
            : [];
}
