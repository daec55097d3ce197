namespace SignalAudit.Rules;

/// <summary>What the rules of 49 CFR 236 share.</summary>
internal static class Part236
{
    /// <summary>The value of standard.regulation that turns them on.</summary>
    public const string Key = "fra";

    /// <summary>Slow speed (236.813), at or below which several demands lapse.</summary>
    public static Speed Slow { get; } = Speed.FromMph(20);

    /// <summary>The section that binds a track. Null, which stands for both, where its territory is not stated.</summary>
    public static string? SectionFor(Track track, string inTrafficControl, string elsewhere) =>
        track.KnownTerritory is { } territory
            ? (territory == Territory.TrafficControl ? inTrafficControl : elsewhere)
            : null;

    /// <summary>Runs a check and files its finding under a section, even when data is missing.</summary>
    public static Finding Under(string? section, Func<Finding> check) => Finding.Try(check) with { Section = section };

    /// <summary>For a demand that binds only one kind of territory: a pass holds in both, but a failure is unchecked until the plan says which this is.</summary>
    public static Finding IfTerritoryIsStated(Track track, Finding finding)
    {
        if (finding.Outcome == Outcome.Fail)
        {
            _ = track.Territory;
        }

        return finding;
    }

    /// <summary>Whether approach or time locking is there, and can hold anything. How long it holds is the railroad's practice.</summary>
    public static Finding Holds(Element subject, Locking locking) =>
        locking switch
        {
            { Type: LockingType.None } => Finding.Fail($"{subject} has neither approach nor time locking"),
            { Release.Seconds: 0 } => Finding.Fail($"the locking of {subject} releases at once, so it holds nothing"),
            { Type: LockingType.Approach, Circuits.Count: 0 } => Finding.Fail(
                $"the approach locking of {subject} has no circuit, so it never takes effect"
            ),
            _ => Finding.Pass(
                $"{subject} has {(locking.Type == LockingType.Time ? "time" : "approach")} locking, with a release of {locking.Release}"
            ),
        };

    /// <summary>The route under the best aspect that it shows, for a report to draw.</summary>
    public static Way AtBest(Route route) =>
        route
            .NextAspects.Select(next => Way.Over(route, next))
            .MinBy(way =>
                (
                    way.Aspect.IsStop,
                    way.Aspect.IsOnSight,
                    way.Aspect.Speed is not null,
                    way.Aspect.Announces,
                    way.NextAspect.Speed is not null,
                    way.NextAspect.Announces
                )
            )!;

    /// <summary>The train's highest limit anywhere on a stretch.</summary>
    public static Speed HighestLimit(Stretch stretch, Train train) =>
        stretch.Length == Length.Zero
            ? stretch.Start.LimitFor(train)
            : stretch.LimitsFor(train).Max(limit => limit.Value);
}
