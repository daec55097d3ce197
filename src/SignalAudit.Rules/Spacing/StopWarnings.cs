namespace SignalAudit.Rules;

/// <summary>The warning that one way back gives of a Stop.</summary>
/// <param name="Room">The way, from the warning's first signal.</param>
/// <param name="Plain">Whether it is long enough with no overlap.</param>
internal sealed record StopWarning(BrakingRoom Room, Finding Plain)
{
    public Way Way => Room.Way;
    public Element Stop => Way.Last.Route.Target;

    /// <summary>Only an automatic signal's Stop has an overlap beyond it that a train may run into.</summary>
    public Length Overlap =>
        Way.Last.Route.To is { Kind: SignalKind.Automatic } ? Way.Last.Signal.Overlap : Length.Zero;

    /// <summary>Whether this is four-aspect territory whose Advance Approach is off the plan.</summary>
    public bool StartsOffPlan =>
        Way is { Count: 1, Aspect.Speed: null }
        && Plain is { Outcome: Outcome.Fail, Required: not null }
        && Way.Route.Chart.Before(Way.Aspect).StopsAtSecond
        && Way.Signal.ApproachIsBeyondPlan;

    public Finding WithOverlap() =>
        Plain.Outcome != Outcome.Fail || Overlap == Length.Zero
            ? Plain
            : Room.Check(Way.Length + Overlap) with
            {
                Working = [$"given: {Way.Length} and an overlap of {Overlap}"],
            };
}

/// <summary>Follows each Stop back through the charts to where its warnings start.</summary>
internal sealed class StopWarnings(Plan plan) : IAnalysis
{
    private const string What = "stopping distance";

    // Every way is found before any is checked, so that a plan with too many is refused soon.
    private readonly Lazy<List<StopWarning>> all = new(() =>
        IntoStops(plan)
            .Where(way => way.Aspect.StopsAtNext)
            .SelectMany(way => BrakingRoom.Along(plan, way.TraceBack(Lengthens), Stand, What))
            .ToList()
            .ConvertAll(room => new StopWarning(room, room.Check()))
    );

    private readonly Lazy<List<BrakingRoom>> unwarned = new(() =>
        [
            .. IntoStops(plan)
                .Where(way => !way.Aspect.StopsAtNext)
                .SelectMany(way => BrakingRoom.Along(plan, way.TraceBack(_ => false), Stand, What)),
        ]
    );

    public IReadOnlyList<StopWarning> All => all.Value;

    /// <summary>The routes into a Stop whose signal gives no warning of it.</summary>
    public IReadOnlyList<BrakingRoom> Unwarned => unwarned.Value;

    /// <summary>Whether trains are slow enough at both ends of a route to stop on sight. Unchecked if an unknown limit could decide it.</summary>
    public static bool IsRunOnSight(Route route)
    {
        var both = Finding.Worst(
            new[] { route.From, route.To }
                .OfType<Signal>()
                .Select(signal => Finding.Try(() => Finding.That(signal.IsSlow, "")))
        );
        return both.Outcome == Outcome.Unchecked
            ? throw new MissingDataException(both.Message!)
            : both.Outcome == Outcome.Pass;
    }

    private static Speed Stand(Train train) => Speed.Zero;

    private static IEnumerable<Way> IntoStops(Plan plan) =>
        plan
            .Routes.Where(route => route.End == RouteEnd.Buffer || route.To is { Kind: not SignalKind.Distant })
            .Select(route => Way.Over(route, plan.Rulebook.Stop))
            .Where(way => way.Aspect.IsSignalled);

    private static bool Lengthens(Way longer) =>
        longer.NextAspect.Speed is null && (longer.Aspect.StopsAtNext || longer.Aspect.StopsAtSecond);
}
