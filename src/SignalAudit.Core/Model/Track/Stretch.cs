namespace SignalAudit;

/// <summary>Something on a stretch, and how far along the stretch it begins and ends.</summary>
public readonly record struct Along<T>(T Value, Length From, Length To);

/// <summary>An unbroken run of track, over any joins and turnouts, in the direction of travel.</summary>
public sealed class Stretch
{
    private readonly Segment[] segments;

    internal Stretch(IEnumerable<Segment> run)
        : this(run.ToArray()) { }

    /// <summary>Takes over <paramref name="run"/>, and merges each segment that only carries on the one before.</summary>
    internal Stretch(Segment[] run)
    {
        var kept = 0;
        foreach (var segment in run)
        {
            Length += segment.Length;
            if (kept > 0 && segment.CarriesOn(run[kept - 1]))
            {
                run[kept - 1] = run[kept - 1] with { End = segment.End };
            }
            else
            {
                run[kept++] = segment;
            }
        }

        segments = kept == run.Length ? run : FirstOf(run, kept);
    }

    public IReadOnlyList<Segment> Segments => segments;
    public Length Length { get; }
    public Place Start => new(segments[0].Track, segments[0].Start, segments[0].Direction);
    public Place End => new(segments[^1].Track, segments[^1].End, segments[^1].Direction);

    public Stretch Reversed
    {
        get
        {
            var reversed = new Segment[segments.Length];
            for (var i = 0; i < segments.Length; i++)
            {
                reversed[i] = segments[^(i + 1)].Reversed;
            }

            return new Stretch(reversed);
        }
    }

    /// <summary>The signals that face trains on this stretch, those at its ends included.</summary>
    public IReadOnlyList<Along<Signal>> Signals =>
        Meet(track => track.Signals, (signal, segment) => signal.Direction == segment.Direction);

    public IReadOnlyList<Along<Turnout>> Turnouts => [.. Meet(track => track.Turnouts).Distinct()];

    /// <summary>The turnouts at which another track joins: those whose points a train on the stretch meets last.</summary>
    public IReadOnlyList<Along<Turnout>> TrailedTurnouts =>
        Meet(track => track.Turnouts, (turnout, segment) => turnout.Facing != segment.Direction);

    public IReadOnlyList<Along<Feature>> Features => Meet(track => track.Features);
    public IReadOnlyList<Along<Derail>> Derails => Meet(track => track.Derails);
    public IReadOnlyList<Along<Diamond>> Diamonds => Meet(track => track.Diamonds);

    /// <summary>The code change points for trains on this stretch, those at its ends included.</summary>
    public IReadOnlyList<Along<ChangePoint>> ChangePoints =>
        Meet(track => track.ChangePoints, (point, segment) => point.Place.Direction == segment.Direction);

    /// <summary>One entry for each span of a circuit that lies on the stretch.</summary>
    public IReadOnlyList<Along<Circuit>> Circuits =>
        [.. Meet(track => track.Circuits).Where(span => span.To > span.From)];

    /// <summary>The grades in the direction of travel. Unchecked if one is unknown.</summary>
    public IReadOnlyList<Along<Grade>> Grades =>
        Steps(segment => segment.Track.Grades, (segment, step) => segment.GradeOf(step));

    /// <summary>The degree of curve all along; 0 on straight track.</summary>
    public IReadOnlyList<Along<double>> Curves =>
        Steps(segment => segment.Track.Curves, (segment, step) => segment.Track.Curves[step].Value ?? 0);

    /// <summary>The track's rise divided by its length.</summary>
    public Grade MeanGrade => BrakingGround.MeanOf(this);

    /// <summary>The train's limit all along. Unchecked if one is unknown.</summary>
    public IReadOnlyList<Along<Speed>> LimitsFor(Train train) =>
        Steps(
            segment => segment.Track.LimitsFor(train, segment.Direction),
            (segment, step) =>
            {
                var (from, _, limit) = segment.Track.LimitsFor(train, segment.Direction)[step];
                return train.Capped(limit ?? throw segment.Track.NoLimit(train, Position.Max(from, segment.Low)));
            }
        );

    /// <summary>The grade that the train brakes on: the lower of its head's mean and its whole mass's, by the worst way in.</summary>
    public Grade GradeFor(Train train) => GradeOverLast(Length, train);

    /// <summary>The same over the last part only, or reaching back over the track behind where the stretch is shorter.</summary>
    public Grade GradeOverLast(Length length, Train train) => BrakingGround.Steepest(this, length, train).Grade;

    /// <summary>The place so far along. At a join or a turnout, it is on the track that the train arrives by.</summary>
    public Place PlaceAt(Length along) => Part(Length.Zero, along).End;

    public Stretch Part(Length from, Length to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(from, Length.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(to, Length);
        List<Segment> part = [];
        foreach (var segment in segments)
        {
            if (from <= segment.Length)
            {
                part.Add(
                    segment with
                    {
                        Start = segment.At(Length.Max(from, Length.Zero)),
                        End = segment.At(Length.Min(to, segment.Length)),
                    }
                );
            }

            (from, to) = (from - segment.Length, to - segment.Length);
            if (to <= Length.Zero)
            {
                break;
            }
        }

        return new Stretch(part);
    }

    /// <summary>This stretch and the one that starts where it ends.</summary>
    public Stretch Then(Stretch next) => new(Joined(segments, next.segments));

    /// <summary>The last <paramref name="length"/> of this stretch, and of the track behind it if need be. It is shorter where the track or the plan ends.</summary>
    public Stretch Last(Length length) =>
        length <= Length ? Part(Length - length, Length) : Start.Behind(length - Length).Then(this);

    /// <summary>The grades in the direction of travel; null where one is unknown.</summary>
    internal IReadOnlyList<Along<Grade?>> KnownGrades =>
        Steps(
            segment => segment.Track.Grades,
            (segment, step) => segment.Track.Grades[step].Value is null ? (Grade?)null : segment.GradeOf(step)
        );

    /// <summary>The same as <see cref="Segments"/>, for a loop that runs for every check.</summary>
    internal ReadOnlySpan<Segment> SegmentSpan => segments;

    internal bool TrailsThroughATurnout
    {
        get
        {
            foreach (var segment in segments)
            {
                foreach (var met in segment.Track.Turnouts.Within(segment.Low, segment.High))
                {
                    if (met.Element.Facing != segment.Direction)
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }

    /// <summary>The train's limit all along; null where it is unknown.</summary>
    internal IReadOnlyList<Along<Speed?>> KnownLimitsFor(Train train) =>
        Steps(
            segment => segment.Track.LimitsFor(train, segment.Direction),
            (segment, step) =>
                segment.Track.LimitsFor(train, segment.Direction)[step].Value is { } limit
                    ? train.Capped(limit)
                    : (Speed?)null
        );

    /// <summary>Unchecked if the train's limit is unknown anywhere on it.</summary>
    internal void RequireLimitsFor(Train train) => LimitsFor(train);

    /// <summary>How much of it comes before the first track with no limit for the train.</summary>
    internal Length LengthWithLimitsFor(Train train) =>
        KnownLimitsFor(train).TakeWhile(step => step.Value is not null).LastOrDefault().To;

    private static Segment[] FirstOf(Segment[] run, int count)
    {
        var first = new Segment[count];
        Array.Copy(run, first, count);
        return first;
    }

    private static Segment[] Joined(Segment[] first, Segment[] second)
    {
        var both = new Segment[first.Length + second.Length];
        first.CopyTo(both, 0);
        second.CopyTo(both, first.Length);
        return both;
    }

    private List<Along<T>> Meet<T>(Func<Track, Lineside<T>> kind, Func<T, Segment, bool>? counts = null)
        where T : Element
    {
        List<Along<T>> met = [];
        var run = Length.Zero;
        foreach (var segment in segments)
        {
            foreach (var (from, to, element) in kind(segment.Track).Within(segment.Low, segment.High))
            {
                var (a, b) = (
                    (Position.Max(from, segment.Low) - segment.Start).Abs(),
                    (Position.Min(to, segment.High) - segment.Start).Abs()
                );
                if (counts?.Invoke(element, segment) ?? true)
                {
                    met.Add(new(element, run + Length.Min(a, b), run + Length.Max(a, b)));
                }
            }

            run += segment.Length;
        }

        return met.Count < 2 ? met : [.. met.OrderBy(found => found.From)];
    }

    private List<Along<T>> Steps<TStep, T>(Func<Segment, Profile<TStep>> profile, Func<Segment, int, T> value)
        where TStep : struct
    {
        List<Along<T>> steps = [];
        var run = Length.Zero;
        foreach (var segment in segments)
        {
            foreach (var (length, step) in profile(segment).Walk(segment))
            {
                var here = new Along<T>(value(segment, step), run, run += length);
                if (steps is [.., var last] && EqualityComparer<T>.Default.Equals(last.Value, here.Value))
                {
                    steps[^1] = last with { To = here.To };
                }
                else
                {
                    steps.Add(here);
                }
            }
        }

        return steps;
    }
}
