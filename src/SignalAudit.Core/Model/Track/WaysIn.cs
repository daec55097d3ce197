namespace SignalAudit;

/// <summary>
/// The ways by which a train can have come up to a stretch: the track behind, and each chain of routes that clear into
/// its first signal. Where no route leads in, no leg is likelier than another, so every leg counts.
/// </summary>
internal static class WaysIn
{
    /// <summary>The last <paramref name="length"/> up to the stretch's end, by each way. One is shorter where the track ends.</summary>
    /// <param name="stretch">The track that the train is known to take.</param>
    /// <param name="length">How far back from its end to go.</param>
    /// <param name="likeness">All that matters about a way. Of those that are alike, only one is followed.</param>
    public static IReadOnlyList<Stretch> Along(Stretch stretch, Length length, Func<Stretch, string> likeness)
    {
        if (length <= stretch.Length)
        {
            return [stretch.Last(length)];
        }

        var behind = stretch.Start.Behind(length - stretch.Length);
        return behind.TrailsThroughATurnout ? Search(stretch, length, likeness) : [behind.Then(stretch)];
    }

    private static List<Stretch> Search(Stretch stretch, Length length, Func<Stretch, string> likeness)
    {
        List<Stretch> ways = [];
        HashSet<(Place, string)> followed = [];
        var waiting = new Queue<(Stretch Way, Signal? First)>([(stretch, stretch.Start.Signal)]);
        while (waiting.TryDequeue(out var next))
        {
            var (way, first) = next;
            if (way.Length >= length)
            {
                ways.Add(way.Last(length));
                continue;
            }

            var behind = way.Start.Behind(length - way.Length);
            ways.Add(behind.Then(way));
            var onward = first is { RoutesIn.Count: > 0 } ? ByEachRoute(first) : ByEveryLeg(behind, first);
            foreach (var (before, signal) in onward)
            {
                var longer = before.Then(way);
                if (followed.Add((longer.Start, $"{signal?.Index} {likeness(longer)}")))
                {
                    waiting.Enqueue((longer, signal));
                }
            }

            if (followed.Count > Limits.WaysForCheck)
            {
                throw TooMany(stretch.Start);
            }
        }

        return [.. ways.DistinctBy(likeness)];
    }

    private static IEnumerable<(Stretch Before, Signal? First)> ByEachRoute(Signal signal) =>
        signal.RoutesIn.Select(route => (route.Stretch, (Signal?)route.From));

    // Back to the nearest signal, and onto each branch that joins on the way there.
    private static IEnumerable<(Stretch Before, Signal? First)> ByEveryLeg(Stretch behind, Signal? first)
    {
        // What lies at the very place of a signal is ahead of it.
        bool IsInRear(Length along) => first is null || along < behind.Length;

        var nearest = behind.Signals.LastOrDefault(met => IsInRear(met.From));
        if (nearest.Value is not null)
        {
            yield return (behind.Part(nearest.From, behind.Length), nearest.Value);
        }

        foreach (var (turnout, along, _) in behind.TrailedTurnouts)
        {
            if (IsInRear(along) && along >= nearest.From)
            {
                var endOfBranch = turnout.Branch.Reversed.Ahead(Length.Zero);
                yield return (endOfBranch.Then(behind.Part(along, behind.Length)), null);
            }
        }
    }

    private static MissingDataException TooMany(Place place) =>
        new(
            $"over {Wording.Count(Limits.WaysForCheck, "different way")} lead in to {place.Track.PlanNotation.Write(place.At)} "
                + $"on {place.Track.Label}, which is too many to try: split the plan"
        );
}
