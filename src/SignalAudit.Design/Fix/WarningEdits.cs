namespace SignalAudit;

/// <summary>Edits that may mend a warning that is too short, or missing.</summary>
internal static class WarningEdits
{
    public static IEnumerable<Remedy?> For(Finding failure)
    {
        if (failure.Way is not { } way)
        {
            return [];
        }

        return way.Last.Aspect.Next is null
            ? [Announce(way), .. Slower(way)]
            : [StartFartherBack(way), MoveTargetAhead(way, failure), .. Slower(way)];
    }

    /// <summary>By how much a length falls short, in whole feet or metres; null if no length would do.</summary>
    public static Length? Shortfall(Finding failure)
    {
        if (failure is not { Margin: { Dimension: Dimension.Length } margin, Stretch: var stretch, Way: var way })
        {
            return null;
        }

        var notation = (stretch ?? way?.Stretch)?.Start.Track.PlanNotation;
        return notation?.LengthOf(Math.Ceiling(Notation.Round(-notation.Number(margin), 4)));
    }

    /// <summary>Warns of a Stop that has no warning.</summary>
    public static Remedy? Announce(Way? way) =>
        way is not null
        && BookOf(way).Find(aspect => aspect.StopsAtNext && aspect.Speed == way.Aspect.Speed) is { } approach
            ? Remedy.Show([(way.Route, way.NextAspect, approach)])
            : null;

    /// <summary>The first signal shows a lower speed, the highest first; at last, Restricting.</summary>
    public static IEnumerable<Remedy> Slower(Way? way)
    {
        if (way is null)
        {
            return [];
        }

        var trains = way.Signal.Track.Plan.Trains;
        Speed Pace(Aspect aspect) =>
            trains.Max(train => aspect.Speed?.For(train, way.Route) ?? way.Signal.LimitFor(train));
        bool WarnsAsWell(Aspect aspect) =>
            aspect.StopsAtNext
            || (way.Aspect.Announces && (aspect.Next, aspect.Second) == (way.Aspect.Next, way.Aspect.Second));

        var aspects = BookOf(way).Aspects;
        var slower = aspects.Where(aspect =>
            aspect.IsSignalled && WarnsAsWell(aspect) && Pace(aspect) < Pace(way.Aspect)
        );
        return slower
            .OrderByDescending(Pace)
            .Concat(aspects.Where(aspect => aspect.IsOnSight).Take(1))
            .Select(aspect => Remedy.Show([(way.Route, way.NextAspect, aspect)], EditKind.SlowerAspect));
    }

    // Every signal in rear joins the warning: by a fourth aspect where that will do, and otherwise by an Approach.
    private static Remedy? StartFartherBack(Way way)
    {
        var book = BookOf(way);
        List<(Route, Aspect, Aspect)> changes = [];
        foreach (var behind in way.Behind.Where(behind => behind.Aspect is { IsSignalled: true, StopsAtNext: false }))
        {
            var speed = behind.Aspect.Speed;
            var mayBeFourth = way.Aspect.Next is not null && !behind.Aspect.Announces;
            var fourth = mayBeFourth ? book.Find(aspect => aspect.Speed == speed && aspect.StopsAtSecond) : null;
            if ((fourth ?? book.Find(aspect => aspect.Speed == speed && aspect.StopsAtNext)) is { } earlier)
            {
                changes.Add((behind.Route, way.Aspect, earlier));
            }
        }

        return changes.Count > 0 ? Remedy.Show(changes) : null;
    }

    private static Remedy? MoveTargetAhead(Way way, Finding failure) =>
        way.Last.Route.To is { } target
        && Shortfall(failure) is { } shortfall
        && SignalSites.Ahead(target, shortfall) is { } ahead
            ? Remedy.MoveAhead(target, target.Place.Ahead(ahead).End)
            : null;

    private static Rulebook BookOf(Way way) => way.Signal.Track.Plan.Rulebook;
}
