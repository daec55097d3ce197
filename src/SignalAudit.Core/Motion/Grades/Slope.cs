namespace SignalAudit;

/// <summary>A grade that changes in steps along a run, summed so that any mean of it is a look-up. Past either end, the end's grade goes on.</summary>
internal sealed class Slope
{
    private readonly List<Step> steps = [];
    private readonly List<double> starts = [];
    private readonly List<Func<MissingDataException>> gaps = [];
    private double end;

    /// <param name="start">Where the first step begins, in metres along the run.</param>
    public Slope(double start) => end = start;

    public IReadOnlyList<double> Changes => starts;

    /// <summary>The lowest grade that is known.</summary>
    public double Lowest { get; private set; } = double.PositiveInfinity;

    public void Add(double metres, double percent, Func<MissingDataException>? unknown = null)
    {
        var last = steps.LastOrDefault();
        if (steps.Count == 0 || unknown is not null || last.IsGap || last.Percent != percent)
        {
            var (rise, area) = steps.Count == 0 ? (0, 0) : Sums(steps.Count - 1, end);
            steps.Add(new Step(percent, rise, area, gaps.Count, unknown is not null));
            starts.Add(end);
            if (unknown is not null)
            {
                gaps.Add(unknown);
            }
        }

        (end, Lowest) = (end + metres, Math.Min(Lowest, percent));
    }

    /// <summary>The mean between two places, in percent.</summary>
    public double Mean(double from, double to)
    {
        var (first, last) = Known(from, to);
        return first == last ? steps[first].Percent : (Sums(last, to).Rise - Sums(first, from).Rise) / (to - from);
    }

    /// <summary>The grade of a braking sum: the lower of the head's mean and the whole mass's, as <see cref="Gradient"/> gives it.</summary>
    public Grade ForBraking(double from, double to, double train)
    {
        var (first, last) = Known(from - train, to);
        if (first == last || to - from < 0.01)
        {
            return Grade.FromPercent(steps[last].Percent);
        }

        double Area(double x) => Sums(StepAt(x), x).Area;
        var mass = (Area(to) - Area(to - train) - Area(from) + Area(from - train)) / train / (to - from);
        return Grade.FromPercent(Math.Round(Math.Min(Mean(from, to), mass), 9));
    }

    private (int First, int Last) Known(double from, double to)
    {
        var first = StepAt(from + 1e-7);
        var last = Math.Max(first, StepAt(to - 1e-7));
        return steps[last].GapsBefore + (steps[last].IsGap ? 1 : 0) > steps[first].GapsBefore
            ? throw gaps[steps[first].GapsBefore]()
            : (first, last);
    }

    private int StepAt(double x)
    {
        var found = starts.BinarySearch(x);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }

    private (double Rise, double Area) Sums(int index, double x)
    {
        var (step, run) = (steps[index], x - starts[index]);
        return (step.Rise + step.Percent * run, step.Area + (step.Rise + step.Percent * run / 2) * run);
    }

    private readonly record struct Step(double Percent, double Rise, double Area, int GapsBefore, bool IsGap);
}
