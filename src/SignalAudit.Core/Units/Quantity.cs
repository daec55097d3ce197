namespace SignalAudit;

public enum Dimension
{
    Number,
    Length,
    Speed,
    Time,
    Grade,
}

/// <summary>A figure of any dimension, as a result keeps it. <see cref="Notation"/> gives it units.</summary>
public readonly record struct Quantity
{
    private Quantity(Dimension dimension, double si) => (Dimension, Si) = (dimension, si);

    public Dimension Dimension { get; }

    /// <summary>In metres, metres a second, seconds or percent.</summary>
    internal double Si { get; }

    public static Quantity Of(Length length) => new(Dimension.Length, length.Metres);

    public static Quantity Of(Speed speed) => new(Dimension.Speed, speed.MetresPerSecond);

    public static Quantity Of(Duration time) => new(Dimension.Time, time.Seconds);

    public static Quantity Of(Grade grade) => new(Dimension.Grade, grade.Percent);

    public static Quantity Of(double number) =>
        double.IsFinite(number)
            ? new(Dimension.Number, number)
            : throw new ArgumentOutOfRangeException(nameof(number), "A figure must be a finite number.");

    internal Quantity With(double si) => new(Dimension, si);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
