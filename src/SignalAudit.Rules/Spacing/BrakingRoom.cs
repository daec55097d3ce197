namespace SignalAudit.Rules;

/// <summary>The room that one way back gives for braking, from the entry speed at its first signal down to a target.</summary>
internal sealed class BrakingRoom(Plan plan, Way way, IReadOnlyList<Way> behind, Func<Train, Speed> target, string what)
{
    public Plan Plan => plan;
    public Way Way => way;

    /// <summary>The routes behind that did not lengthen the way, and are not at Stop.</summary>
    public IEnumerable<Way> Behind => behind.Where(entering => !entering.Aspect.IsStop);

    /// <summary>A way that was lengthened has a check of its own only if some other route can bring a train to it.</summary>
    public static IEnumerable<BrakingRoom> Along(
        Plan plan,
        IEnumerable<WayBack> ways,
        Func<Train, Speed> target,
        string what
    ) =>
        ways.Where(back => !back.WasLengthened || back.Behind.Any(entering => !entering.Aspect.IsStop))
            .Select(back => new BrakingRoom(plan, back.Way, back.Behind, target, what));

    public Speed Target(Train train) => target(train);

    /// <summary>The room that another way would give, with no credit for what lies behind it.</summary>
    public BrakingRoom Instead(Way other) => new(plan, other, [], target, what);

    public Finding Check() => Check(way.Length);

    public Finding Check(Length given) => Check(way.Stretch, given);

    /// <summary>As if the first signal stood at the start of <paramref name="stretch"/>.</summary>
    public Finding Check(Stretch stretch, Length given) =>
        Finding.Worst(plan.Trains, train => Check(train, stretch, given)) with
        {
            Way = way,
        };

    public Finding Check(Train train, Stretch stretch, Length given)
    {
        Finding From(Speed entry)
        {
            var run = train.Braking.Over(stretch, entry, target(train));
            return Finding.AtLeast(given, run.Distance, what) with { Braking = run };
        }

        var limit = stretch.Start.LimitFor(train);
        var finding = Finding.Try(() => From(EntrySpeed(train, limit)));

        // A turnout's unknown speed could only lower the entry speed, so room enough at the limit is room enough.
        return
            finding.Outcome == Outcome.Unchecked
            && way.Aspect.Speed is { IsTurnoutSpeed: true }
            && From(limit) is { Outcome: Outcome.Pass } atLimit
            ? atLimit
            : finding;
    }

    private Speed EntrySpeed(Train train, Speed limit)
    {
        var speed = Speed.Min(limit, way.Aspect.Speed?.For(train, way.Route) ?? limit);
        var told = Behind.Max(entering =>
            entering.Aspect.Next is { IsStop: false } next ? next.For(train, way.Route) ?? limit : (Speed?)limit
        );
        return Speed.Min(speed, told ?? limit);
    }
}
