namespace SignalAudit;

/// <summary>
/// A grade that changes in steps along a run, summed so that any mean of it is a look-up.
/// Places are metres along the run, and grades are percent. Past either end, the end's grade goes on.
/// </summary>
/// <param name="start">Where the first step begins.</param>
internal sealed class Slope(double start)
{
    // Sums of lengths may miss a change of grade by a hair, and the grade beyond it may be unknown.
    private const double Hair = 1e-7;

    /// <summary>Over less than this, a difference of sums is mostly rounding.</summary>
    public const double ShortestRun = 0.01;

    private Step[] steps = new Step[3];
    private int count;
    private List<Func<MissingDataException>>? gaps;
    private double end = start;

    public IEnumerable<double> Changes => steps.Take(count).Select(step => step.Start);

    /// <summary>The lowest grade that is known.</summary>
    public double Lowest { get; private set; } = double.PositiveInfinity;

    /// <summary>The grades of a stretch, as a train on it meets them.</summary>
    /// <param name="stretch">The track.</param>
    /// <param name="start">Where on the run the stretch begins.</param>
    public static Slope Of(Stretch stretch, double start)
    {
        // A stretch that begins with no length of a track still has that track's grade behind it.
        var first = stretch.SegmentSpan[0];
        var leadIn = first.Length == Length.Zero ? 1 : 0;
        var slope = new Slope(start - leadIn);
        if (leadIn > 0)
        {
            slope.Add(leadIn, first, first.Track.Grades.StepAhead(first.Start, first.Direction.Opposite()));
        }

        foreach (var segment in stretch.SegmentSpan)
        {
            foreach (var (length, step) in segment.Track.Grades.Walk(segment))
            {
                slope.Add(length.Metres, segment, step);
            }
        }

        return slope;
    }

    public void Add(double metres, double percent, Func<MissingDataException>? unknown = null)
    {
        var goesOn = unknown is null && count > 0 && !steps[count - 1].IsGap && steps[count - 1].Percent == percent;
        if (!goesOn)
        {
            var (rise, area) = count == 0 ? (0, 0) : SumsAt(count - 1, end);
            Append(new Step(end, percent, rise, area, gaps?.Count ?? 0, unknown is not null));
        }

        if (unknown is not null)
        {
            (gaps ??= []).Add(unknown);
        }

        end += metres;
        Lowest = Math.Min(Lowest, percent);
    }

    /// <summary>The rise of the track between two places, divided by their distance.</summary>
    public double Mean(double from, double to)
    {
        var (first, last) = KnownSteps(from, to);
        if (first == last)
        {
            return steps[first].Percent;
        }

        return (SumsAt(last, to).Rise - SumsAt(first, from).Rise) / (to - from);
    }

    /// <summary>The rise of a train's mean elevation as its head runs between two places, divided by their distance.</summary>
    public double MeanUnder(double train, double from, double to)
    {
        var (first, last) = KnownSteps(from - train, to);
        if (first == last)
        {
            return steps[first].Percent;
        }

        if (to - from < ShortestRun)
        {
            return Mean(to - train, to);
        }

        return (Elevation(to, train) - Elevation(from, train)) / (to - from);
    }

    /// <summary>The one grade of a braking sum: the lower of the head's mean and the whole train's.</summary>
    public Grade ForBraking(double from, double to, double train)
    {
        if (to - from < ShortestRun)
        {
            return Grade.FromPercent(Mean(to - 3 * Hair, to));
        }

        return Grade.FromPercent(Math.Min(Mean(from, to), MeanUnder(train, from, to)));
    }

    /// <summary>How far the mean height of the train whose head is at one place lies above the track at another.</summary>
    public Length HeightOfTrain(double train, double head, double datum) =>
        Length.FromMetres((Elevation(head, train) - SumsAt(StepAt(datum), datum).Rise) / 100);

    /// <summary>Each grade between two places, with the length of it.</summary>
    public IEnumerable<(Length Length, Grade Grade)> Between(double from, double to)
    {
        var (first, last) = KnownSteps(from, to);
        for (var i = first; i <= last; i++)
        {
            var begins = i == first ? from : steps[i].Start;
            var ends = i == last ? to : steps[i + 1].Start;
            yield return (Length.FromMetres(ends - begins), Grade.FromPercent(steps[i].Percent));
        }
    }

    public bool IsSteady(double from, double to) => StepAt(from + Hair) >= StepAt(to - Hair);

    private void Add(double metres, Segment segment, int step)
    {
        if (segment.Track.Grades[step].Value is null)
        {
            AddGap(metres, segment.Track, step);
            return;
        }

        Add(metres, segment.GradeOf(step).Percent);
    }

    private void AddGap(double metres, Track track, int step)
    {
        var (from, to, _) = track.Grades[step];
        Add(metres, 0, () => track.NoGrade(from, to));
    }

    private void Append(Step step)
    {
        if (count == steps.Length)
        {
            Array.Resize(ref steps, 2 * count);
        }

        steps[count++] = step;
    }

    // The mean height of the train whose head is there, in hundredths of a metre.
    private double Elevation(double head, double train)
    {
        var tail = head - train;
        return (SumsAt(StepAt(head), head).Area - SumsAt(StepAt(tail), tail).Area) / train;
    }

    private (int First, int Last) KnownSteps(double from, double to)
    {
        var first = StepAt(from + Hair);
        var last = Math.Max(first, StepAt(to - Hair));
        var gapsToLast = steps[last].GapsBefore + (steps[last].IsGap ? 1 : 0);
        if (gapsToLast > steps[first].GapsBefore)
        {
            throw gaps![steps[first].GapsBefore]();
        }

        return (first, last);
    }

    private int StepAt(double place)
    {
        var (first, last) = (0, count - 1);
        while (first < last)
        {
            var middle = (first + last + 1) / 2;
            (first, last) = steps[middle].Start <= place ? (middle, last) : (first, middle - 1);
        }

        return first;
    }

    // The height of the track at a place, and the area under the track up to it.
    private (double Rise, double Area) SumsAt(int index, double place)
    {
        var step = steps[index];
        var run = place - step.Start;
        return (step.Rise + step.Percent * run, step.Area + (step.Rise + step.Percent * run / 2) * run);
    }

    private readonly record struct Step(
        double Start,
        double Percent,
        double Rise,
        double Area,
        int GapsBefore,
        bool IsGap
    );
}
