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

    private readonly List<Step> steps = [];
    private readonly List<double> starts = [];
    private List<Func<MissingDataException>>? gaps;
    private double end = start;

    public IReadOnlyList<double> Changes => starts;

    /// <summary>The lowest grade that is known.</summary>
    public double Lowest { get; private set; } = double.PositiveInfinity;

    /// <summary>The grades of a stretch, as a train on it meets them.</summary>
    /// <param name="stretch">The track.</param>
    /// <param name="start">Where on the run the stretch begins.</param>
    public static Slope Of(Stretch stretch, double start)
    {
        // A stretch that begins with no length of a track still has that track's grade behind it.
        var first = stretch.Segments[0];
        var leadIn = first.Length == Length.Zero ? 1 : 0;
        var slope = new Slope(start - leadIn);
        if (leadIn > 0)
        {
            slope.Add(leadIn, first, first.Track.Grades.StepAhead(first.Start, first.Direction.Opposite()));
        }

        foreach (var segment in stretch.Segments)
        {
            foreach (var (length, step) in segment.Track.Grades.Under(segment))
            {
                slope.Add(length.Metres, segment, step);
            }
        }

        return slope;
    }

    public void Add(double metres, double percent, Func<MissingDataException>? unknown = null)
    {
        var goesOn = unknown is null && steps is [.., { IsGap: false } last] && last.Percent == percent;
        if (!goesOn)
        {
            var (rise, area) = steps.Count == 0 ? (0, 0) : SumsAt(steps.Count - 1, end);
            steps.Add(new Step(percent, rise, area, gaps?.Count ?? 0, unknown is not null));
            starts.Add(end);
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
            var begins = i == first ? from : starts[i];
            var ends = i == last ? to : starts[i + 1];
            yield return (Length.FromMetres(ends - begins), Grade.FromPercent(steps[i].Percent));
        }
    }

    public bool IsSteady(double from, double to) => StepAt(from + Hair) >= StepAt(to - Hair);

    private void Add(double metres, Segment segment, int step)
    {
        var (from, to, grade) = segment.Track.Grades[step];
        if (grade is null)
        {
            Add(metres, 0, () => segment.Track.NoGrade(from, to));
            return;
        }

        Add(metres, segment.GradeOf(step).Percent);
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
        var found = starts.BinarySearch(place);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }

    // The height of the track at a place, and the area under the track up to it.
    private (double Rise, double Area) SumsAt(int index, double place)
    {
        var step = steps[index];
        var run = place - starts[index];
        return (step.Rise + step.Percent * run, step.Area + (step.Rise + step.Percent * run / 2) * run);
    }

    private readonly record struct Step(double Percent, double Rise, double Area, int GapsBefore, bool IsGap);
}
