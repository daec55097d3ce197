namespace SignalAudit;

/// <summary>Finds the shortest way forward between places, by either leg of any turnout.</summary>
internal static class ShortestWay
{
    // The search takes this much of a track at a time, so that a short way costs little on a long track.
    private static readonly Length Stride = Length.FromMetres(1000);

    /// <summary>From any of some places to any of some others; null if there is no way of that length or less.</summary>
    public static Stretch? Between(IEnumerable<Place> starts, IReadOnlyList<Place> ends, Length longest)
    {
        PriorityQueue<Step, Length> waiting = new();
        HashSet<Place> passed = [];
        foreach (var start in starts)
        {
            waiting.Enqueue(new Step(null, default, start), Length.Zero);
        }

        while (waiting.TryDequeue(out var step, out var run) && run <= longest)
        {
            if (step.Next is not { } place)
            {
                return new Stretch(step.Segments());
            }

            if (!passed.Add(place))
            {
                continue;
            }

            foreach (var (segment, next) in Onward(place, ends))
            {
                waiting.Enqueue(new Step(step, segment, next), run + segment.Length);
            }
        }

        return null;
    }

    // Each run from a place, with where it leads; null where it has arrived.
    private static IEnumerable<(Segment Segment, Place? Next)> Onward(Place place, IReadOnlyList<Place> ends)
    {
        var trackEnd = place.Track.EndAhead(place.Direction);
        var rest = new Segment(place.Track, place.At, trackEnd.At, place.Direction);
        var stride = rest.Length > Stride ? rest with { End = rest.At(Stride) } : rest;
        foreach (var end in ends)
        {
            var isOnTheWay = end.Track == place.Track && end.Direction == place.Direction;
            if (isOnTheWay && rest.Low <= end.At && end.At <= rest.High)
            {
                yield return (rest with { End = end.At }, null);
            }
        }

        foreach (var (at, _, turnout) in place.Track.Turnouts.Within(stride.Low, stride.High))
        {
            if (turnout.Facing == place.Direction)
            {
                yield return (stride with { End = at }, turnout.Branch);
            }
        }

        if ((stride == rest ? trackEnd.Beyond : place with { At = stride.End }) is { } next)
        {
            yield return (stride, next);
        }
    }

    private sealed class Step(Step? before, Segment run, Place? next)
    {
        public Place? Next => next;
        private Step? Before => before;
        private Segment Run => run;

        public Stack<Segment> Segments()
        {
            Stack<Segment> segments = [];
            for (var step = this; step.Before is not null; step = step.Before)
            {
                segments.Push(step.Run);
            }

            return segments;
        }
    }
}
