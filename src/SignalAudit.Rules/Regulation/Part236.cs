namespace SignalAudit.Rules;

/// <summary>What the rules of 49 CFR 236 share.</summary>
internal static class Part236
{
    /// <summary>The value of standard.regulation that turns them on.</summary>
    public const string Key = "fra";

    private const int MostNamed = 5;

    /// <summary>Slow speed (236.813), at or below which several demands lapse.</summary>
    public static Speed Slow { get; } = Speed.FromMph(20);

    /// <summary>
    /// The section that binds a track. Null, which stands for both, where its territory is not stated.
    /// </summary>
    public static string? SectionFor(Track track, string inTrafficControl, string elsewhere) =>
        track.KnownTerritory switch
        {
            null => null,
            Territory.TrafficControl => inTrafficControl,
            _ => elsewhere,
        };

    /// <summary>Runs a check and files its finding under a section, even when data is missing.</summary>
    public static Finding Under(string? section, Func<Finding> check) => Finding.Try(check) with { Section = section };

    /// <summary>
    /// For a demand of one kind of territory: a failure is unchecked until the plan says which this is.
    /// </summary>
    public static Finding FailsOnlyInStatedTerritory(Track track, Finding finding) =>
        finding.Outcome == Outcome.Fail && track.KnownTerritory is null ? AskForTerritory(track) : finding;

    public static Finding AskForTerritory(Track track) =>
        Finding.Unchecked(
            $"the kind of territory is not stated: add \"territory\" to \"standard\", or to track {track}"
        );

    /// <summary>Whether every train is held to slow speed. One that can go no faster needs no limit.</summary>
    public static Finding IsSlow(IEnumerable<Train> trains, Func<Train, Speed> limit) =>
        Finding.Worst(trains, train =>
            Finding.AtMost(train.KnownMaxSpeed <= Slow ? train.MaxSpeed : limit(train), Slow, "slow speed")
        );

    /// <summary>The same over a turnout, either way.</summary>
    public static Finding IsSlowOver(IEnumerable<Train> trains, Turnout turnout) =>
        IsSlow(trains, train => Speed.Max(turnout.Place.LimitFor(train), turnout.Place.Reversed.LimitFor(train)));

    /// <summary>Whether a signal has approach or time locking.</summary>
    public static Finding IsLocked(Signal signal) =>
        signal.Locking is { } locking
            ? Holds(signal, locking)
            : Finding.Unchecked(
                $"the locking of signal {signal} is not stated: add \"locking\" to it, with \"type\" and \"release\""
            );

    /// <summary>Whether locking can hold anything at all. How long it holds is the railroad's practice.</summary>
    public static Finding Holds(Element subject, Locking locking)
    {
        if (locking.Type == LockingType.None)
        {
            return Finding.Fail($"{subject} has neither approach nor time locking");
        }

        if (locking.Release == Duration.Zero)
        {
            return Finding.Fail($"the locking of {subject} releases at once, so it holds nothing");
        }

        if (locking.Type == LockingType.Approach && locking.Circuits.Count == 0)
        {
            return Finding.Fail($"the approach locking of {subject} has no circuit, so it never takes effect");
        }

        var kind = locking.Type == LockingType.Time ? "time" : "approach";
        return Finding.Pass($"{subject} has {kind} locking, with a release of {locking.Release}");
    }

    /// <summary>The route under the best aspect that it shows, for a report to draw.</summary>
    public static Way AtBest(Route route) => route.Ways.MinBy(HowRestrictive)!;

    /// <summary>The route under each kind of Stop that its end can show.</summary>
    public static IEnumerable<Way> BeforeEachStop(Route route, Rulebook book)
    {
        var stops = route.NextAspects.Where(next => next.IsStop).DefaultIfEmpty(book.Stop);
        return stops.Where(route.Chart.Answers).Select(stop => Way.Over(route, stop));
    }

    /// <summary>The train's highest limit anywhere on a stretch.</summary>
    public static Speed HighestLimit(Stretch stretch, Train train) =>
        stretch.Length == Length.Zero
            ? stretch.Start.LimitFor(train)
            : stretch.LimitsFor(train).Max(limit => limit.Value);

    /// <summary>
    /// Each turnout that these passes trail through by one leg alone, so that none comes from the other.
    /// </summary>
    public static IEnumerable<TurnoutPass> TrailedByOneLeg(IEnumerable<TurnoutPass> passes) =>
        passes
            .Where(pass => !pass.IsFacing)
            .GroupBy(pass => pass.Turnout)
            .Where(same => same.DistinctBy(pass => pass.TakesBranch).Count() == 1)
            .Select(same => same.First());

    /// <summary>
    /// Names the first few of some things that a rule left unchecked under a section, if there are any.
    /// </summary>
    public static void Leave(Audit audit, string section, string what, IEnumerable<string> things)
    {
        var all = things.Distinct().ToList();
        if (all.Count == 0)
        {
            return;
        }

        var others = all.Count > MostNamed ? $" and {all.Count - MostNamed} more" : "";
        audit.LeaveUnchecked(section, $"{what} ({string.Join(", ", all.Take(MostNamed))}{others})");
    }

    // Compared in this order, and false comes first.
    private static (bool, bool, bool, bool, bool, bool) HowRestrictive(Way way) =>
        (
            way.Aspect.IsStop,
            way.Aspect.IsOnSight,
            way.Aspect.Speed is not null,
            way.Aspect.Announces,
            way.NextAspect.Speed is not null,
            way.NextAspect.Announces
        );
}
