namespace SignalAudit;

/// <summary>The grades and curves of a stretch and of some track behind it, by metres from the stretch's start.</summary>
internal sealed class Terrain
{
    private const double PercentForDegree = 0.04;

    private readonly Slope curves;

    public Terrain(Stretch stretch, Length behind)
    {
        var rear = stretch.Start.Behind(behind);
        var whole = rear.Then(stretch);
        (Grades, curves) = (new Slope(-rear.Length.Metres), new Slope(-rear.Length.Metres));
        foreach (var segment in whole.Segments)
        {
            foreach (var (length, step) in segment.Track.Grades.Under(segment))
            {
                var (from, to, grade) = segment.Track.Grades[step];
                Grades.Add(
                    length.Metres,
                    grade is null ? 0 : Gradient.Of(segment, step).Percent,
                    grade is null ? () => segment.Track.NoGrade(from, to) : null
                );
            }
        }

        foreach (var curve in whole.Curves)
        {
            curves.Add((curve.To - curve.From).Metres, curve.Value * PercentForDegree);
        }

        if (whole.Length == Length.Zero)
        {
            Grades.Add(0, whole.MeanGrade.Percent);
            curves.Add(0, 0);
        }
    }

    public Slope Grades { get; }

    /// <summary>What the grades and curves under the train take from its acceleration, in m/s².</summary>
    public double Drag(double head, double train) =>
        Acceleration.Gravity.MetresPerSecondSquared
        * (Grades.Mean(head - train, head) + curves.Mean(head - train, head))
        / 100;

    /// <summary>The places of the head between which the drag changes evenly.</summary>
    public IEnumerable<double> Kinks(double train) =>
        Grades.Changes.Concat(curves.Changes).SelectMany(x => new[] { x, x + train });
}
