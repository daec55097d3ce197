namespace SignalAudit;

/// <summary>The run of aspects, along one way back, that brings a train down to a Stop or a lower speed.</summary>
public sealed class AspectWarning
{
    // The ways over the last route, one for each aspect of the next signal that is announced alike.
    private readonly IReadOnlyList<Way> lastSteps;

    private AspectWarning(Way way, IEnumerable<Way> behind, AspectSpeed demand, IReadOnlyList<Way> lastSteps)
    {
        (Way, Demand, this.lastSteps) = (way, demand, lastSteps);
        Behind = behind.Where(entering => !entering.Aspect.IsStop).ToArray();
    }

    /// <summary>From the signal at which braking begins.</summary>
    public Way Way { get; }

    /// <summary>The routes into that signal that did not lengthen the warning, and are not at Stop.</summary>
    public IReadOnlyList<Way> Behind { get; }

    /// <summary>The stop or the speed that the train must come down to.</summary>
    public AspectSpeed Demand { get; }

    /// <summary>The signal where the demand holds, or the track of a buffer.</summary>
    public Element Target => Way.Last.Route.Target;

    /// <summary>False where the signal in rear of a Stop says nothing of it.</summary>
    public bool IsGiven => !Demand.IsStop || Way.Last.Aspect.StopsAtNext;

    /// <summary>The overlap past a Stop that a train may run into.</summary>
    public Length Overlap => Demand.IsStop ? Way.Last.Route.OverlapPastStop : Length.Zero;

    /// <summary>Whether this is the first block of four-aspect territory, whose Advance Approach is off the plan.</summary>
    public bool HasFourthAspectOffPlan =>
        Way is { Count: 1, Aspect: { Speed: null, StopsAtNext: true } }
        && Way.Route.Chart.KnownBefore(Way.Aspect) is { StopsAtSecond: true }
        && Way.Signal.ApproachIsBeyondPlan;

    /// <summary>For each Stop at the end of a route, and each way back. A route under Restricting or Stop has none.</summary>
    public static IEnumerable<AspectWarning> OfStops(Route route)
    {
        foreach (var way in route.WaysIntoStop.Where(way => way.Aspect.IsSignalled))
        {
            var waysBack = way.Aspect.StopsAtNext ? way.TraceBack(WarnsOfStop) : way.TraceBack(_ => false);
            foreach (var warning in Along(waysBack, AspectSpeed.Stop, [way]))
            {
                yield return warning;
            }
        }
    }

    /// <summary>The warning that a given way into a Stop amounts to.</summary>
    public static AspectWarning OfStop(Way way) => new(way, way.Behind, AspectSpeed.Stop, [way.Last]);

    /// <summary>For each lower speed that one aspect of a route prepares a train for, and each way back.</summary>
    public static IEnumerable<AspectWarning> OfSpeeds(Route route, Aspect shown)
    {
        if (route.To is null || shown is not { IsSignalled: true, Next: { } told })
        {
            return [];
        }

        Way[] ways = [.. route.Ways.Where(way => way.Aspect == shown)];
        if (!told.IsStop)
        {
            return Along(ways[0].TraceBack(longer => StartsReduction(longer, told, ways)), told, ways);
        }

        // An Approach that also comes before a Stop is measured there, to a stand.
        if (Array.Exists(ways, way => way.NextAspect.IsStop))
        {
            return [];
        }

        return ways.Where(way => way.NextAspect.Speed is not null)
            .GroupBy(way => way.NextAspect.Speed!)
            .SelectMany(alike => Along(alike.First().TraceBack(WarnsOfStop), alike.Key, [.. alike]));
    }

    /// <summary>The speed to come down to; null where it is a turnout's own, and no turnout binds.</summary>
    public Speed? TargetFor(Train train) => Demand.IsStop ? Speed.Zero : TargetFor(train, Demand, lastSteps);

    /// <summary>The lowest of a limit, the first aspect's own speed, and the speed that every route behind demands.</summary>
    public Speed EntrySpeedFor(Train train, Speed limit)
    {
        var signalled = Way.Aspect.Speed?.For(train, Way.Route) ?? limit;
        var told = Behind.Count == 0 ? limit : Speed.Zero;
        for (var i = 0; i < Behind.Count; i++)
        {
            var demand = Behind[i].Aspect.Next is { IsStop: false } next ? next.For(train, Way.Route) : null;
            told = Speed.Max(told, demand ?? limit);
        }

        return Speed.Min(limit, Speed.Min(signalled, told));
    }

    /// <summary>The warning that a longer or shorter way would give, with no credit for what lies behind it.</summary>
    public AspectWarning Along(Way other) => new(other, [], Demand, lastSteps);

    // A way that was lengthened is a warning of its own only if some other route can bring a train to it.
    private static IEnumerable<AspectWarning> Along(
        IEnumerable<WayBack> waysBack,
        AspectSpeed demand,
        Way[] lastSteps
    ) =>
        waysBack
            .Where(back => !back.WasLengthened || back.Behind.Any(entering => !entering.Aspect.IsStop))
            .Select(back => new AspectWarning(back.Way, back.Behind, demand, lastSteps));

    private static bool WarnsOfStop(Way longer) =>
        longer.NextAspect.Speed is null && (longer.Aspect.StopsAtNext || longer.Aspect.StopsAtSecond);

    // A reduction starts one signal earlier if that signal demands the speed, or less, at the second.
    private static bool StartsReduction(Way longer, AspectSpeed demand, Way[] lastSteps)
    {
        if (longer is not { Count: 2, NextAspect.Speed: null, Aspect.Second: { } second })
        {
            return false;
        }

        bool IsLowEnough(Train train) =>
            TargetFor(train, demand, lastSteps) is not { } target || second.For(train) <= target;
        return second.IsStop || second == demand || longer.Signal.Track.Plan.Trains.All(IsLowEnough);
    }

    private static Speed? TargetFor(Train train, AspectSpeed demand, IReadOnlyList<Way> lastSteps) =>
        lastSteps.SelectMany(way => way.RoutesBeyond).Min(beyond => demand.For(train, beyond));
}
