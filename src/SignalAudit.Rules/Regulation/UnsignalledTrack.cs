namespace SignalAudit.Rules;

/// <summary>Finds the track that no signal governs, either way.</summary>
internal sealed class UnsignalledTrack(Plan plan)
{
    private readonly ILookup<Track, Segment> signalled = plan
        .Routes.Where(route => route.Clears)
        .Select(route => route.Stretch)
        .Concat(plan.Signals.Where(signal => signal.IsAtEdge).Select(signal => signal.Place.Behind(Leg.FarthestLook)))
        .SelectMany(stretch => stretch.Segments)
        .ToLookup(segment => segment.Track);

    /// <summary>Each piece running up. Track from an open end to the first signal is signalled from beyond the plan.</summary>
    public IEnumerable<Stretch> On(Track track)
    {
        var whole = track.Running(Direction.Up);
        var reached = track.From;
        foreach (var segment in signalled[track].OrderBy(segment => segment.Low))
        {
            if (segment.Low > reached)
            {
                yield return whole.Part(reached - track.From, segment.Low - track.From);
            }

            reached = Position.Max(reached, segment.High);
        }

        if (reached < track.To)
        {
            yield return whole.Part(reached - track.From, whole.Length);
        }
    }
}
