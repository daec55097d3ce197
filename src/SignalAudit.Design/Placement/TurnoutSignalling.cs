namespace SignalAudit;

/// <summary>Which signal governs a turnout, at what speed, and whether it has room to stop a train.</summary>
internal static class TurnoutSignalling
{
    // Turnouts no farther apart than this are one interlocking.
    private static readonly Length Gap = Length.FromMetres(1000);

    /// <summary>How much of a route stays its own signal's, so that no new signal may stand in it.</summary>
    public static Length Kept(Route route)
    {
        var signal = route.From;
        if (
            !signal.CanShowStop
            || !route.Clears
            || (!route.IsSignalled && !Array.Exists(Slowing(route), IsTakenOnSight))
        )
        {
            return route.Length;
        }

        var kept = Length.Zero;
        var isInterlocked =
            signal.Kind != SignalKind.Automatic
            || signal.Locking is not null
            || signal.Routes.Any(any => any.Entry >= 0);
        var mustKeep = signal.Routes.Any(any => !any.IsSignalled);
        foreach (var pass in route.Turnouts.Where(pass => pass.Turnout.Operation == TurnoutOperation.Power))
        {
            kept = mustKeep || (isInterlocked && pass.Distance - kept <= Gap) ? pass.Distance : kept;
        }

        return kept;
    }

    /// <summary>Whether a train could come to the turnout faster than it is good for.</summary>
    public static bool NeedsSpeed(Route route, TurnoutPass pass) =>
        pass.IsBound
        && route.From.Track.Plan.Trains.Any(train =>
            route.Stretch.PlaceAt(pass.Distance).LimitBehindFor(train) > pass.Turnout.SpeedFor(train)
        );

    /// <summary>The highest speed that an aspect can give a train through some turnouts; null if they need none.</summary>
    public static Speed? SpeedThrough(IReadOnlyList<Turnout> turnouts, Train train)
    {
        if (turnouts.Count == 0)
        {
            return null;
        }

        var restricting = turnouts[0].Track.Plan.Rulebook.Aspects.FirstOrDefault(aspect => aspect.IsOnSight);
        return Signalled(turnouts, train)
            ?? restricting?.Speed?.For(train)
            ?? turnouts.Min(turnout => turnout.SpeedFor(train));
    }

    /// <summary>Whether a turnout is too slow for any aspect better than Restricting.</summary>
    public static bool IsTakenOnSight(Turnout turnout) => Signalled([turnout], turnout.Track.Plan.Trains[0]) is null;

    /// <summary>Whether a route clears to Restricting at best, or will once its turnouts are allowed for.</summary>
    public static bool IsRunOnSight(Route route) =>
        route.Clears && (!route.IsSignalled || Array.Exists(Slowing(route), IsTakenOnSight));

    /// <summary>The aspects better than Restricting whose speeds the rulebook gives for every train of the plan.</summary>
    public static IEnumerable<Aspect> Usable(Plan plan) =>
        plan.Rulebook.Aspects.Where(aspect =>
            aspect.IsSignalled
            && new[] { aspect.Speed, aspect.Next, aspect.Second }.All(speed =>
                speed is null || plan.Trains.All(speed.IsKnownFor)
            )
        );

    public static Turnout[] Slowing(Route route) =>
        [.. route.Turnouts.Where(pass => NeedsSpeed(route, pass)).Select(pass => pass.Turnout)];

    /// <summary>Whether every train can brake within a stretch and any overlap, from its highest limit there or a lower signalled speed.</summary>
    public static bool HasRoom(
        Stretch stretch,
        Func<Train, Speed?> signalled,
        Func<Train, Speed>? target = null,
        Length overlap = default
    )
    {
        Finding Check(Train train)
        {
            var entry = Speed.Min(LimitRises.HighestKnown(stretch, train), signalled(train) ?? train.TopSpeed);
            var run = train.Braking.Over(stretch, entry, target?.Invoke(train) ?? Speed.Zero);
            return Finding.AtLeast(stretch.Length + overlap, run.Distance, "room");
        }

        return Finding.Worst(stretch.Start.Track.Plan.Trains, Check).Outcome == Outcome.Pass;
    }

    private static Speed? Signalled(IReadOnlyList<Turnout> turnouts, Train train)
    {
        var plan = turnouts[0].Track.Plan;
        Speed Good(Train any) => turnouts.Min(turnout => turnout.SpeedFor(any));
        Speed Given(Aspect aspect, Train any) =>
            aspect.Speed!.IsTurnoutSpeed
                ? Speed.Min(Good(any), aspect.Speed.For(any) ?? Good(any))
                : aspect.Speed.For(any)!.Value;
        return Usable(plan)
            .Where(aspect =>
                aspect is { Speed: not null, StopsAtNext: true }
                && plan.Trains.All(any => Given(aspect, any) <= Good(any))
            )
            .Max(aspect => (Speed?)Given(aspect, train));
    }
}
