namespace SignalAudit;

/// <summary>Finds the turnouts of track that is no signal's route.</summary>
public static class TurnoutsOnStretch
{
    /// <summary>Each turnout whose speed binds a train on the stretch, with its distance from the start.</summary>
    public static IEnumerable<TurnoutPass> BindingTurnouts(this Stretch stretch)
    {
        var run = Length.Zero;
        foreach (var (index, segment) in stretch.Segments.Index())
        {
            if (index > 0 && BranchBetween(stretch.Segments[index - 1], segment, run) is { } pass)
            {
                yield return pass;
            }

            foreach (var (at, _, turnout) in segment.Track.Turnouts.Within(segment.Low, segment.High))
            {
                if (turnout.Design == TurnoutDesign.Equilateral)
                {
                    var along = run + (at - segment.Start).Abs();
                    yield return new(turnout, along, TakesBranch: false, turnout.Facing == segment.Direction);
                }
            }

            run += segment.Length;
        }
    }

    private static TurnoutPass? BranchBetween(Segment before, Segment after, Length along)
    {
        var left = new Place(before.Track, before.End, before.Direction);
        var entered = new Place(after.Track, after.Start, after.Direction);
        if (before.Track.EndAhead(before.Direction).Turnout is { } trailed && trailed.Branch.Reversed == left)
        {
            return new(trailed, along, TakesBranch: true, IsFacing: false);
        }

        var faced = after.Track.EndAhead(after.Direction.Opposite()).Turnout;
        return faced?.Branch == entered ? new(faced, along, TakesBranch: true, IsFacing: true) : null;
    }
}
