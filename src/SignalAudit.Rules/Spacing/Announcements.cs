namespace SignalAudit.Rules;

/// <summary>What an aspect says of the next signal, held against what that signal shows.</summary>
internal static class Announcements
{
    /// <summary>The routes of the next signal on which a speed must be read: under route signalling each has its own.</summary>
    public static IEnumerable<Route?> RoutesBeyond(Way way) =>
        way.Route.To is { } next
        && (way.Aspect.Next is { IsTurnoutSpeed: true } || way.NextAspect.Speed is { IsTurnoutSpeed: true })
            ? next.Routes.Where(route => route.Aspects.Contains(way.NextAspect)).DefaultIfEmpty()
            : [null];

    /// <summary>Whether <paramref name="told"/> brings the train down to <paramref name="demand"/>.</summary>
    public static bool Covers(AspectSpeed? told, AspectSpeed demand, Train train, Route? beyond) =>
        told is { IsStop: true }
        || told == demand
        || (demand.For(train, beyond) is not { } speed || told?.For(train, beyond) <= speed);

    /// <summary>The least restrictive aspect that keeps the way's own speed, and announces the next signal's.</summary>
    public static Aspect? Matching(Way way, Plan plan)
    {
        var demand = way.NextAspect.Speed!;
        var fitting = plan
            .Rulebook.Aspects.Where(aspect =>
                aspect is { IsSignalled: true, Next: not null } && aspect.Speed == way.Aspect.Speed
            )
            .ToList();
        return fitting.Find(aspect => aspect.Next == demand)
            ?? fitting
                .Where(aspect =>
                    plan.Trains.All(train =>
                        RoutesBeyond(way).All(beyond => Covers(aspect.Next, demand, train, beyond))
                    )
                )
                .MaxBy(aspect => plan.Trains.Min(train => aspect.Next!.For(train) ?? train.MaxSpeed));
    }
}
