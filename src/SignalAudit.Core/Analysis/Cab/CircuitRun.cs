namespace SignalAudit;

/// <summary>A track circuit as trains going one way meet it. Over a turnout it has several ends.</summary>
public sealed class CircuitRun
{
    private readonly Segment[] segments;

    private CircuitRun(Segment[] segments) => this.segments = segments;

    /// <summary>Its track, each piece in the direction of travel.</summary>
    public IEnumerable<Stretch> Pieces => segments.Select(segment => new Stretch([segment]));

    /// <summary>The same circuit, for trains going the other way.</summary>
    public CircuitRun Reversed => new(Array.ConvertAll(segments, segment => segment.Reversed));

    /// <summary>The ends of its track that lead to no more of it.</summary>
    public IEnumerable<Place> FarEnds => segments.Select(EndOf).Where(end => !GoesOnPast(end));

    /// <summary>Where a train leaves it: a far end, or points whose branch is in another circuit or none.</summary>
    public IEnumerable<Place> LeavingEnds => FarEnds.Concat(segments.SelectMany(BranchesOut));

    /// <summary>Where a train enters it.</summary>
    public IEnumerable<Place> EnteringEnds => Reversed.LeavingEnds.Select(end => end.Reversed);

    /// <param name="circuit">The circuit.</param>
    /// <param name="direction">The direction of travel, on the track of its first span.</param>
    public static CircuitRun Of(Circuit circuit, Direction direction)
    {
        if (circuit.Spans is [var only])
        {
            return new([Going(only, direction)]);
        }

        // Tracks may be numbered against each other, so the direction is carried from each span to those that it meets.
        var unmet = Unbroken(circuit);
        List<Segment> met = [];
        for (var next = 0; unmet.Count > 0; next++)
        {
            if (next == met.Count)
            {
                met.Add(Going(unmet[0], direction));
                unmet.RemoveAt(0);
            }

            foreach (var place in Neighbours(met[next]))
            {
                if (unmet.FindIndex(span => Touches(span, place)) is >= 0 and var found)
                {
                    met.Add(Going(unmet[found], place.Direction));
                    unmet.RemoveAt(found);
                }
            }
        }

        return new([.. met]);
    }

    private static Segment Going(Segment span, Direction direction) =>
        direction == span.Direction ? span : span.Reversed;

    private static Place EndOf(Segment segment) => new(segment.Track, segment.End, segment.Direction);

    private static bool Touches(Segment span, Place place) =>
        span.Track == place.Track && span.Low <= place.At && place.At <= span.High;

    private static Place? OnNextTrack(Place place) =>
        place.Track.EndAhead(place.Direction) is var end && end.At == place.At ? end.Beyond : null;

    // Spans of one track are taken as one, across a dead section too. The first span stays first.
    private static List<Segment> Unbroken(Circuit circuit)
    {
        List<Segment> joined = [];
        foreach (var span in circuit.Spans.GroupBy(span => span.Track).SelectMany(on => on.OrderBy(span => span.Low)))
        {
            if (joined is [.., var last] && last.Track == span.Track && !IsPartedByAnother(circuit, last, span))
            {
                joined[^1] = last with { End = Position.Max(last.End, span.End) };
            }
            else
            {
                joined.Add(span);
            }
        }

        return joined;
    }

    private static bool IsPartedByAnother(Circuit circuit, Segment lower, Segment higher) =>
        lower.End < higher.Start
        && lower
            .Track.Circuits.Within(lower.End, higher.Start)
            .Any(other => other.Element != circuit && other.From < higher.Start && other.To > lower.End);

    // The places on other tracks that a segment leads to or from, each in the direction of travel.
    private static IEnumerable<Place> Neighbours(Segment segment)
    {
        if (OnNextTrack(EndOf(segment)) is { } ahead)
        {
            yield return ahead;
        }

        if (OnNextTrack(EndOf(segment.Reversed)) is { } behind)
        {
            yield return behind.Reversed;
        }

        foreach (var (_, _, turnout) in segment.Track.Turnouts.Within(segment.Low, segment.High))
        {
            yield return turnout.Facing == segment.Direction ? turnout.Branch : turnout.Branch.Reversed;
        }
    }

    private bool GoesOnPast(Place end) => OnNextTrack(end) is { } next && Covers(next);

    private bool Covers(Place place) =>
        Array.Exists(segments, segment =>
            segment.Direction == place.Direction && Touches(segment, place) && place.At != segment.End
        );

    // Points at either end of a segment are left to the circuit in rear, or to the way on from its far end.
    private IEnumerable<Place> BranchesOut(Segment segment) =>
        segment
            .Track.Turnouts.Within(segment.Low, segment.High)
            .Select(met => met.Element)
            .Where(turnout => turnout.Facing == segment.Direction && !Covers(turnout.Branch))
            .Where(turnout => turnout.At != segment.Start && turnout.At != segment.End)
            .Select(turnout => turnout.Branch);
}
