namespace SignalAudit.Rules;

/// <summary>How fast a route's aspects and limits let a train come to its turnouts.</summary>
internal static class RouteSpeeds
{
    /// <summary>The routes that show better than Restricting over a turnout whose speed binds them.</summary>
    public static IEnumerable<Route> Bound(Signal signal) =>
        signal.Routes.Where(route => route.IsSignalled && route.Turnouts.Any(pass => pass.IsBound));

    /// <summary>The way over the route under its fastest aspect, and that aspect's speed; null if it has none.</summary>
    public static (Way Way, Speed? Speed) Fastest(Route route, Train train) =>
        route
            .Ways.Where(way => way.Aspect.IsSignalled)
            .Select(way => (Way: way, Speed: way.Aspect.Speed?.For(train, route)))
            .MaxBy(shown => (shown.Speed is null, shown.Speed, !shown.Way.Aspect.Announces));

    public static Speed LimitBefore(Route route, TurnoutPass pass, Train train) =>
        route.Stretch.PlaceAt(pass.Distance).LimitBehindFor(train);
}
