namespace SignalAudit;

/// <summary>Chooses what a signal shows on one route: the least restrictive aspect that the spacing and turnout rules allow.</summary>
internal sealed class AspectChoice(Route route)
{
    private readonly Plan plan = route.From.Track.Plan;
    private readonly Turnout[] slowing = TurnoutSignalling.Slowing(route);

    /// <summary>The next signal's aspects that the chart must answer.</summary>
    public IEnumerable<Aspect> Nexts =>
        route
            .NextAspects.Append(plan.Rulebook.Stop)
            .Append(plan.Rulebook.Clear)
            .Concat(StartsOffPlan ? [route.Chart.Before(plan.Rulebook.Stop)] : [])
            .Distinct();

    private Aspect OnSight => plan.Rulebook.Aspects.FirstOrDefault(aspect => aspect.IsOnSight) ?? plan.Rulebook.Stop;

    private bool StartsOffPlan =>
        route.From.IsAtEdge
        && slowing.Length == 0
        && route.Chart.Before(plan.Rulebook.Stop).Speed is null
        && IsShort(route, null);

    /// <summary>For a new signal.</summary>
    public Aspect Best(Aspect next) =>
        Best(next, aspect => slowing.Length > 0 || aspect.Speed is not { IsTurnoutSpeed: true }) ?? OnSight;

    /// <summary>For a signal that the plan has already: what it shows now if that will do, and never anything less restrictive.</summary>
    /// <param name="next">The next signal's aspect.</param>
    /// <param name="isAsItWas">Whether the route ends where it did, so that a speed that it announces keeps the room that it had.</param>
    public Aspect Kept(Aspect next, bool isAsItWas)
    {
        if (route.Chart.KnownBefore(next) is not { } shown)
        {
            // The chart has a gap only for what the next signal never showed before.
            return Kept(plan.Rulebook.Stop, isAsItWas);
        }
        if (!shown.IsSignalled || (WillDo(shown, next) && (isAsItWas || HasRoomToSlow(shown, next))))
        {
            return shown;
        }

        bool IsNoFaster(Aspect aspect) =>
            Pace(aspect.Speed) <= Pace(shown.Speed) && Pace(aspect.Next) <= Pace(shown.Next);
        return Best(next, IsNoFaster) ?? (SuitsTurnouts(shown) ? shown : OnSight);
    }

    /// <summary>Whether a block is less than stopping distance. A train stop makes the overlap part of it.</summary>
    public static bool IsShort(Route block, AspectSpeed? speed) =>
        block.EndsAtStop
        && !TurnoutSignalling.HasRoom(
            block.Stretch,
            train => speed?.For(train, block),
            overlap: block.To is { HasTrainStop: true } ? block.OverlapPastStop : Length.Zero
        );

    private Aspect? Best(Aspect next, Func<Aspect, bool> allowed) =>
        TurnoutSignalling
            .Usable(plan)
            .Where(aspect =>
                aspect.Second is null or { IsStop: true }
                && allowed(aspect)
                && WillDo(aspect, next)
                && HasRoomToSlow(aspect, next)
            )
            .MaxBy(aspect => (Pace(aspect.Speed), Pace(aspect.Next), Pace(aspect.Second)));

    private bool SuitsTurnouts(Aspect aspect) =>
        plan.Trains.All(train => slowing.All(turnout => aspect.Speed?.For(train, route) <= turnout.SpeedFor(train)));

    private double Pace(AspectSpeed? speed) =>
        speed is null
            ? double.PositiveInfinity
            : plan.Trains.Min(train => (speed.For(train, route) ?? train.TopSpeed).MetresPerSecond);

    private IEnumerable<Route?> Beyond(Aspect next) =>
        (route.To?.Routes ?? []).Where(beyond => beyond.Aspects.Contains(next)).DefaultIfEmpty();

    private bool WillDo(Aspect aspect, Aspect next)
    {
        bool Announces(Train train, Route? beyond) =>
            next.Speed?.For(train, beyond) is not { } demand
            || aspect.Next?.For(train, beyond) <= demand
            || (route.To is { } signal && demand >= signal.LimitFor(train));

        if (!SuitsTurnouts(aspect))
        {
            return false;
        }

        if (aspect.StopsAtNext)
        {
            return true;
        }

        var announcesAll =
            !next.IsOnSight && plan.Trains.All(train => Beyond(next).All(beyond => Announces(train, beyond)));
        return announcesAll && (aspect.StopsAtSecond || !NeedsFourthAspect(next));
    }

    private bool NeedsFourthAspect(Aspect next) =>
        next is { Speed: null, StopsAtNext: true }
        && (StartsOffPlan || Beyond(next).Any(beyond => beyond is not null && IsShort(beyond, null)));

    private bool HasRoomToSlow(Aspect aspect, Aspect next)
    {
        if (aspect.Next is not { IsStop: false } told)
        {
            return true;
        }

        Speed Target(Train train) => Beyond(next).Min(beyond => told.For(train, beyond)) ?? train.TopSpeed;
        return next.Speed is not null
            && TurnoutSignalling.HasRoom(route.Stretch, train => aspect.Speed?.For(train, route), Target);
    }
}
