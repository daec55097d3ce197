namespace SignalAudit;

/// <summary>How a train slows and stops.</summary>
public abstract class Braking
{
    private protected Braking(Train train) => Train = train;

    private protected Train Train { get; }

    /// <summary>The distance to come down from one speed to another; null if the grade overpowers the brake.</summary>
    public Length? Distance(Speed from, Speed to, Grade grade) =>
        from <= to ? Length.Zero
        : Metres(from.MetresPerSecond, to.MetresPerSecond, grade.Percent) is { } metres && metres < 1e11
            ? Length.FromMetres(metres)
        : null;

    /// <summary>The distance to stop; null if the grade overpowers the brake.</summary>
    public Length? StoppingDistance(Speed from, Grade grade) => Distance(from, Speed.Zero, grade);

    /// <summary>The highest speed, up to the train's maximum, from which it comes down to <paramref name="to"/> within the distance.</summary>
    public Speed SpeedFor(Length distance, Grade grade, Speed to = default)
    {
        bool Fits(double from) => Metres(from, to.MetresPerSecond, grade.Percent) <= distance.Metres + 1e-9;
        var (low, high) = (to.MetresPerSecond, Train.MaxSpeed.MetresPerSecond);
        if (low >= high || Fits(high))
        {
            return Train.MaxSpeed;
        }

        while (high - low > 1e-11)
        {
            var middle = (low + high) / 2;
            (low, high) = Fits(middle) ? (middle, high) : (low, middle);
        }

        return Speed.FromMetresPerSecond(low);
    }

    /// <summary>Brakes over a stretch, on the grade under the train. The grade is not needed if there is no speed to lose.</summary>
    public BrakingRun Over(Stretch stretch, Speed from, Speed to) =>
        On(from <= to ? Grade.Level : stretch.GradeFor(Train), from, to);

    /// <summary>Brakes on one grade, and keeps the working.</summary>
    public BrakingRun On(Grade grade, Speed from, Speed to) =>
        new(Train, this, from, to, grade, Distance(from, to, grade));

    /// <summary>The part of a braking distance that is run before the brakes take hold.</summary>
    internal abstract double MetresInDelay(double speed);

    /// <summary>The stopping distance on level track, or on the nearest climb that a table has: a scale for looking ahead.</summary>
    internal virtual Length Reach(Speed from) => StoppingDistance(from, Grade.Level) ?? Length.FromKilometres(1000);

    /// <summary>A few words for a report, such as "braking table".</summary>
    internal abstract string Describe(Notation notation);

    /// <summary>The sum with its figures put in, a line to a step, for a checker to redo.</summary>
    internal abstract IEnumerable<string> Working(Speed from, Speed to, Grade grade, Notation notation);

    private protected abstract double? Metres(double from, double to, double percent);
}
