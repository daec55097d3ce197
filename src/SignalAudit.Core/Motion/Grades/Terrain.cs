namespace SignalAudit;

/// <summary>The grades and curves of a stretch and of some track behind it, by metres from the stretch's start.</summary>
internal sealed class Terrain
{
    // A degree of curve resists a train as this much climb does.
    private const double PercentForDegree = 0.04;

    private readonly Slope curves;

    public Terrain(Stretch stretch, Length behind)
    {
        var rear = stretch.Start.Behind(behind);
        var whole = rear.Then(stretch);
        Grades = Slope.Of(whole, -rear.Length.Metres);
        curves = new Slope(-rear.Length.Metres);
        foreach (var curve in whole.Curves)
        {
            curves.Add((curve.To - curve.From).Metres, curve.Value * PercentForDegree);
        }

        if (whole.Length == Length.Zero)
        {
            curves.Add(0, 0);
        }
    }

    public Slope Grades { get; }

    /// <summary>What the grades and curves under the train take from its acceleration, in m/s².</summary>
    public double Drag(double head, Train train)
    {
        var tail = head - train.Length.Metres;
        return Gravity.PullOn(Grades.Mean(tail, head) + curves.Mean(tail, head)) / train.RotatingMass;
    }

    /// <summary>The grades that a train brakes on, as its head runs between two places.</summary>
    public BrakingGround Ground(double from, double to, Train train) => new(Grades, from, to, train.Length.Metres);

    /// <summary>The places of the head between which the drag changes evenly.</summary>
    public IEnumerable<double> Kinks(double train) =>
        Grades.Changes.Concat(curves.Changes).SelectMany(change => new[] { change, change + train });
}
