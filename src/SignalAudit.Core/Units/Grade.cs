namespace SignalAudit;

/// <summary>A grade: positive on a climb, negative on a descent.</summary>
public readonly record struct Grade : IComparable<Grade>
{
    private Grade(double percent) => Percent = percent;

    public static Grade Level => default;
    public double Percent { get; }

    // Rounded, so that rises and falls that cancel make level track and not a hair's descent.
    public static Grade FromPercent(double percent) => new(Math.Round(percent, 9) + 0.0);

    public static Grade operator -(Grade a) => FromPercent(-a.Percent);

    public static Grade Min(Grade a, Grade b) => a <= b ? a : b;

    public static Grade Max(Grade a, Grade b) => a >= b ? a : b;

    public static bool operator <(Grade a, Grade b) => a.Percent < b.Percent;

    public static bool operator >(Grade a, Grade b) => a.Percent > b.Percent;

    public static bool operator <=(Grade a, Grade b) => a.Percent <= b.Percent;

    public static bool operator >=(Grade a, Grade b) => a.Percent >= b.Percent;

    public int CompareTo(Grade other) => Percent.CompareTo(other.Percent);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
