namespace SignalAudit;

/// <summary>A rate of gaining or losing speed.</summary>
public readonly record struct Acceleration
{
    private const double OneMphPerSecond = 0.44704;

    private Acceleration(double metresPerSecondSquared) => MetresPerSecondSquared = metresPerSecondSquared;

    public static Acceleration Gravity => new(9.80665);
    public double MetresPerSecondSquared { get; }
    public double MphPerSecond => MetresPerSecondSquared / OneMphPerSecond;

    public static Acceleration FromMetresPerSecondSquared(double rate) => new(rate);

    public static Acceleration FromMphPerSecond(double rate) => new(rate * OneMphPerSecond);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
