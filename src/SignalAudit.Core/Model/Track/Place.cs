namespace SignalAudit;

/// <summary>A spot on a track, as met by a train running one way.</summary>
public readonly record struct Place(Track Track, Position At, Direction Direction)
{
    private const int MostTracksInARun = 1_000_000;

    public Place Reversed => this with { Direction = Direction.Opposite() };

    /// <summary>Whether a buffer lies right ahead.</summary>
    public bool IsAtBuffer => EndReached is { IsBuffer: true };

    /// <summary>Whether the plan ends right ahead, and the railway goes on.</summary>
    public bool IsAtOpenEnd => EndReached is { IsOpen: true };

    /// <summary>The circuits over this place: both, where a joint stands exactly here.</summary>
    public IReadOnlyList<Circuit> Circuits
    {
        get
        {
            var hair = new Length(micrometres: 1);
            var spans = Behind(hair).Circuits.Concat(Ahead(hair).Circuits);
            return [.. spans.Select(span => span.Value).Distinct()];
        }
    }

    /// <summary>The signal that stands here for trains running this way, if one does.</summary>
    internal Signal? Signal
    {
        get
        {
            var direction = Direction;
            return Track.Signals.Within(At, At).FirstOrDefault(met => met.Element.Direction == direction).Element;
        }
    }

    private TrackEnd? EndReached => Track.EndAhead(Direction) is var end && end.At == At ? end : null;

    /// <summary>The lower of the train's maximum and the track's limit. Where the limit changes exactly here, the lower side.</summary>
    public Speed LimitFor(Train train)
    {
        var behind = LimitBehindFor(train);
        return Speed.Min(behind, Side(train, this, Direction) ?? behind);
    }

    /// <summary>The limit on the last of the track before this place.</summary>
    public Speed LimitBehindFor(Train train)
    {
        var limit = Side(train, Reversed, Direction) ?? Side(train, this, Direction);
        return train.Capped(limit ?? throw Track.NoLimit(train, At));
    }

    /// <summary>The track ahead, by the normal leg wherever there is a choice. It is shorter where the track or the plan ends.</summary>
    public Stretch Ahead(Length length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, Length.Zero);
        var toEnd = new Segment(Track, At, Track.EndAhead(Direction).At, Direction);
        if (toEnd.Length >= length)
        {
            return new Stretch([toEnd with { End = toEnd.At(length) }]);
        }

        List<Segment> segments = [];
        foreach (var segment in StraightOn())
        {
            if (segment.Length >= length)
            {
                segments.Add(segment with { End = segment.At(length) });
                break;
            }

            segments.Add(segment);
            length -= segment.Length;
        }

        return new Stretch(segments);
    }

    /// <summary>The track behind, up to this place, by the normal leg wherever there is a choice.</summary>
    public Stretch Behind(Length length) => Reversed.Ahead(length).Reversed;

    /// <summary>The track ahead by both legs of every facing turnout, hand-throw ones too; the straightest first.</summary>
    public IReadOnlyList<Stretch> EveryWayAhead(Length length) => Branching.Ahead(this, length);

    /// <summary>Every way by which a train can come up to this place, from so far back; the straightest first.</summary>
    public IReadOnlyList<Stretch> EveryWayBehind(Length length) =>
        Branching.Ahead(Reversed, length).ConvertAll(way => way.Reversed);

    /// <summary>Inside a rule, in the notation of the plan being checked.</summary>
    public override string ToString() => At.ToString();

    /// <summary>On a ring this has no end, so the caller must stop.</summary>
    internal IEnumerable<Segment> StraightOn()
    {
        var count = 0;
        for (Place? next = this; next is { } place; next = place.Track.EndAhead(place.Direction).Beyond)
        {
            yield return ++count <= MostTracksInARun
                ? new Segment(place.Track, place.At, place.Track.EndAhead(place.Direction).At, place.Direction)
                : throw new InputException([
                    Track.Fault("it leads into a loop of next to no length; check the turnouts and joins at its ends"),
                ]);
        }
    }

    // The limit on the first track met going from one place, for a train that here runs in the given direction.
    private static Speed? Side(Train train, Place from, Direction running)
    {
        var with = from.Direction == running;
        if (from.EndReached is not null)
        {
            if (
                from.StraightOn().FirstOrDefault(segment => segment.Length > Length.Zero)
                is not { Track: not null } beyond
            )
            {
                return null;
            }

            from = new Place(beyond.Track, beyond.Start, beyond.Direction);
        }

        var limits = from.Track.LimitsFor(train, with ? from.Direction : from.Direction.Opposite());
        return limits[limits.StepAhead(from.At, from.Direction)].Value ?? throw from.Track.NoLimit(train, from.At);
    }
}
