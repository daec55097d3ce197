namespace SignalAudit;

/// <summary>One row of a braking table: the distance to stop from a speed, on a grade.</summary>
public readonly record struct BrakingRow(Speed Speed, Grade Grade, Length Distance);

/// <summary>How a train slows and stops.</summary>
public abstract class Braking
{
    // A longer distance is no figure that a report could use: the train cannot stop.
    private const double FarthestMetres = 1e11;

    // The most that a plan may state, in mph.
    private static readonly Speed Fastest = Speed.FromMph(1000);

    private protected Braking(Train train) => Train = train;

    /// <summary>By rising grade, and then by rising speed. Empty unless the braking is a table.</summary>
    public virtual IReadOnlyList<BrakingRow> Rows => [];

    /// <summary>The time before the brakes take hold, where it is stated.</summary>
    internal abstract Duration Delay { get; }

    /// <summary>The highest speed that the model says anything of.</summary>
    internal virtual Speed HighestSpeed => Fastest;

    private protected Train Train { get; }

    /// <summary>The distance to come down from one speed to another; null if the grade overpowers the brake.</summary>
    public Length? Distance(Speed from, Speed to, Grade grade) => Distance(from, to, new BrakingGrades(grade));

    /// <summary>The distance to stop; null if the grade overpowers the brake.</summary>
    public Length? StoppingDistance(Speed from, Grade grade) => Distance(from, Speed.Zero, grade);

    /// <summary>The highest speed, up to the train's maximum, from which it comes down to <paramref name="to"/> within the distance.</summary>
    public Speed SpeedFor(Length distance, Grade grade, Speed to = default) =>
        SpeedUpTo(Train.KnownMaxSpeed ?? Fastest, distance, grade, to);

    /// <summary>The same, up to a limit.</summary>
    public Speed SpeedUpTo(Speed limit, Length distance, Grade grade, Speed to = default)
    {
        var grades = new BrakingGrades(grade);
        bool Fits(double from) => Metres(from, to.MetresPerSecond, grades) <= distance.Metres + 1e-9;

        // Beyond the end of a table, asking at the limit says which rows are missing.
        var high = Speed.Min(limit, HighestSpeed).MetresPerSecond;
        if (to >= limit || (Fits(high) && Fits(limit.MetresPerSecond)))
        {
            return limit;
        }

        return Speed.FromMetresPerSecond(Bisection.LastThatHolds(to.MetresPerSecond, high, 1e-11, Fits));
    }

    /// <summary>Brakes over a stretch, by the worst way in. The grade is not needed if there is no speed to lose.</summary>
    public BrakingRun Over(Stretch stretch, Speed from, Speed to) => OverLast(stretch.Length, stretch, from, to);

    /// <summary>The same over the last part only, or reaching back where the stretch is shorter.</summary>
    public BrakingRun OverLast(Length length, Stretch stretch, Speed from, Speed to)
    {
        if (from <= to)
        {
            return On(Grade.Level, from, to);
        }

        BrakingRun? worst = null;
        foreach (var ground in BrakingGround.ByEachWayIn(stretch, length, Train))
        {
            var run = Over(ground, from, to);
            if (worst is null || IsLonger(run.Distance, worst.Distance))
            {
                worst = run;
            }
        }

        return worst!;
    }

    /// <summary>The same on the one mean grade alone, as time releases and approach sections reckon.</summary>
    public BrakingRun OnMeanOfLast(Length length, Stretch stretch, Speed from, Speed to)
    {
        var ground = BrakingGround.Steepest(stretch, length, Train);
        return new BrakingRun(Train, this, from, to, Sum(from, to, new BrakingGrades(ground.Grade)), null, ground);
    }

    /// <summary>Brakes on one grade, and keeps the working.</summary>
    public BrakingRun On(Grade grade, Speed from, Speed to) =>
        new(Train, this, from, to, Sum(from, to, new BrakingGrades(grade)), null, null);

    /// <summary>The same braking with more delay before it, as after a change of cab code.</summary>
    public Braking After(Duration delay)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, Duration.Zero);
        return delay == Duration.Zero ? this : Delayed(delay);
    }

    /// <summary>One mean grade can flatter ground that falls only after the delay, so the sum is then done twice.</summary>
    internal BrakingRun Over(BrakingGround ground, Speed from, Speed to)
    {
        var first = Sum(from, to, new BrakingGrades(ground.Grade));
        var split = from > to && RunOfDelay(from) is { } delay ? ground.SplitAt(delay) : null;
        BrakingSum? second = split is { } grades ? Sum(from, to, grades) : null;
        var run = new BrakingRun(Train, this, from, to, first, second, ground);

        // Both sums rest on means. Where they fit and the train itself would not, its own run takes the second's place.
        var room = Length.FromMetres(ground.To - ground.From);
        if (split is null || !(run.Distance <= room) || FollowedOver(ground, from, to) is not { } byStep)
        {
            return run;
        }

        var followed = Sum(from, to, byStep);
        return IsLonger(followed.Distance, room) ? new BrakingRun(Train, this, from, to, first, followed, ground) : run;
    }

    internal Length? Distance(Speed from, Speed to, BrakingGrades grades)
    {
        if (from <= to)
        {
            return Length.Zero;
        }

        var metres = Metres(from.MetresPerSecond, to.MetresPerSecond, grades);
        return metres < FarthestMetres ? Length.FromMetres(metres.Value) : null;
    }

    /// <summary>Whether one braking distance is longer than another. Null is longer than any.</summary>
    internal static bool IsLonger(Length? distance, Length? other) =>
        other is not null && (distance is null || distance > other);

    /// <summary>Where the second sum divides a stretch; null for a model that has no second sum.</summary>
    internal virtual Length? RunOfDelay(Speed from) => null;

    /// <summary>The part of a braking distance that is run before the brakes take hold, with any margin.</summary>
    internal virtual double MetresInDelay(double speed) => speed * Delay.Seconds;

    /// <summary>About the stopping distance on level track: a scale for looking ahead, never a demand.</summary>
    internal virtual Length Reach(Speed from) => StoppingDistance(from, Grade.Level) ?? Length.FromKilometres(1000);

    /// <summary>A few words for a report, such as "braking table".</summary>
    internal abstract string Describe(Notation notation);

    /// <summary>The sum with its figures put in, a line to a step, for a checker to redo.</summary>
    internal abstract IEnumerable<string> Working(Speed from, Speed to, BrakingGrades grades, Notation notation);

    /// <summary>The same sum as formulas, for a run that has a distance. Gives the line that holds it.</summary>
    internal abstract Term Calculate(Calculation sum, BrakingTerms given);

    /// <summary>The parts of a run; none for a model that has no stages.</summary>
    internal virtual IReadOnlyList<BrakingStage> Stages(Speed from, Speed to, BrakingGrades grades) => [];

    /// <summary>The grades that the train meets step by step; null for a model that has no stages.</summary>
    private protected virtual BrakingGrades? FollowedOver(BrakingGround ground, Speed from, Speed to) => null;

    private protected virtual Braking Delayed(Duration more) => new SteadyRunBraking(Train, more, this);

    /// <summary>The distance, with speeds in m/s; null if the grade overpowers the brake.</summary>
    private protected abstract double? Metres(double from, double to, BrakingGrades grades);

    private BrakingSum Sum(Speed from, Speed to, BrakingGrades grades) => new(grades, Distance(from, to, grades));
}
