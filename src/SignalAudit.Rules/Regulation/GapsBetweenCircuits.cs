namespace SignalAudit.Rules;

/// <summary>Track with no circuit that lies between two circuits, or between two parts of one.</summary>
/// <param name="Before">The circuit at its start.</param>
/// <param name="After">The circuit at its end.</param>
/// <param name="Stretch">The track.</param>
/// <param name="IsInBlock">Whether all of it lies on routes that show better than Restricting.</param>
internal sealed record GapBetweenCircuits(Circuit Before, Circuit After, Stretch Stretch, bool IsInBlock);

/// <summary>
/// Finds the gaps between circuits on every route that clears, each whole, though it straddle a signal.
/// </summary>
internal sealed class GapsBetweenCircuits(Plan plan)
{
    // Where no route goes on, only a circuit this near shows that a gap is not simply where the circuits end.
    private static readonly Length NearBy = 2 * Coverage.LongestGap;

    // Worked out once for a signal, since thousands of routes may lead into it and out of it.
    private readonly Dictionary<Signal, List<FirstCircuit>> firstCircuitsPast = [];

    /// <summary>Each gap once, though it is met from both sides and by every route over it.</summary>
    public IEnumerable<GapBetweenCircuits> All() =>
        plan
            .Routes.Where(route => route.Clears)
            .SelectMany(route => Within(route).Concat(AtStartOf(route)).Concat(AtEndOf(route)))
            .Select(FromLowerId)
            .GroupBy(gap => (gap.Before, gap.After, CircuitGaps.Ends(gap.Stretch), gap.Stretch.Length))
            .Select(same => same.FirstOrDefault(gap => gap.IsInBlock) ?? same.First());

    private static IEnumerable<GapBetweenCircuits> Within(Route route)
    {
        foreach (var gap in CircuitGaps.On(route.Stretch))
        {
            if (gap is { Before: { } before, After: { } after })
            {
                yield return new(before, after, route.Stretch.Part(gap.From, gap.To), CircuitGaps.IsInBlock(route));
            }
        }
    }

    // Where a route leads in, the gap is found at the end of that route.
    private static IEnumerable<GapBetweenCircuits> AtStartOf(Route route)
    {
        if (
            route.From.RoutesIn.Count > 0
            || FirstOn(route.Stretch) is not { } ahead
            || ahead.UpTo.Length == Length.Zero
        )
        {
            yield break;
        }

        if (FirstOn(route.From.Place.Reversed.Ahead(NearBy)) is { } behind)
        {
            var gap = behind.UpTo.Reversed.Then(ahead.UpTo);
            yield return new(behind.Circuit, ahead.Circuit, gap, CircuitGaps.IsInBlock(route));
        }
    }

    private static FirstCircuit? FirstOn(Stretch stretch, Route? route = null) =>
        stretch.Circuits is [var first, ..] ? new(first.Value, stretch.Part(Length.Zero, first.From), route) : null;

    private static GapBetweenCircuits FromLowerId(GapBetweenCircuits gap) =>
        RunsFromLowerId(gap) ? gap : new(gap.After, gap.Before, gap.Stretch.Reversed, gap.IsInBlock);

    private static bool RunsFromLowerId(GapBetweenCircuits gap)
    {
        if (gap.Before != gap.After)
        {
            return string.CompareOrdinal(gap.Before.Id, gap.After.Id) < 0;
        }

        var (start, end) = CircuitGaps.Ends(gap.Stretch);
        return start.Track == end.Track ? start.At < end.At : string.CompareOrdinal(start.Track.Id, end.Track.Id) < 0;
    }

    private IEnumerable<GapBetweenCircuits> AtEndOf(Route route)
    {
        if (route.To is null || FirstOn(route.Stretch.Reversed, route) is not { } behind)
        {
            yield break;
        }

        foreach (var ahead in FirstCircuitsPast(route.To))
        {
            if (behind.HasGapOnRoute || ahead.HasGapOnRoute)
            {
                var gap = behind.UpTo.Reversed.Then(ahead.UpTo);
                yield return new(behind.Circuit, ahead.Circuit, gap, !behind.HasGapOnSight && !ahead.HasGapOnSight);
            }
        }
    }

    private List<FirstCircuit> FirstCircuitsPast(Signal signal)
    {
        if (firstCircuitsPast.TryGetValue(signal, out var known))
        {
            return known;
        }

        var routes = signal.Routes.Where(route => route.Clears).ToList();
        IEnumerable<FirstCircuit?> found =
            routes.Count > 0
                ? routes.Select(route => FirstOn(route.Stretch, route))
                : [FirstOn(signal.Place.Ahead(NearBy))];
        var distinct = found
            .OfType<FirstCircuit>()
            .DistinctBy(first => (first.Circuit, first.UpTo.End, first.UpTo.Length, first.HasGapOnSight));
        return firstCircuitsPast[signal] = [.. distinct];
    }

    /// <summary>
    /// The first circuit met from a signal, the track up to it, and the route that runs there, if any.
    /// </summary>
    private sealed record FirstCircuit(Circuit Circuit, Stretch UpTo, Route? Route)
    {
        public bool HasGapOnRoute => Route is not null && UpTo.Length > Length.Zero;
        public bool HasGapOnSight => HasGapOnRoute && !CircuitGaps.IsInBlock(Route!);
    }
}
