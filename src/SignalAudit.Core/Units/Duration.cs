namespace SignalAudit;

/// <summary>A length of time, held in whole microseconds.</summary>
public readonly record struct Duration : IComparable<Duration>
{
    private readonly long microseconds;

    private Duration(long microseconds) => this.microseconds = microseconds;

    public static Duration Zero => default;
    public double Seconds => microseconds / 1e6;

    public static Duration FromSeconds(double seconds) => new(WholeNumber.Round(seconds * 1e6));

    public static Duration operator +(Duration a, Duration b) => new(checked(a.microseconds + b.microseconds));

    public static Duration operator -(Duration a, Duration b) => new(checked(a.microseconds - b.microseconds));

    public static Duration operator *(Duration a, double factor) => new(WholeNumber.Round(a.microseconds * factor));

    public static Duration Min(Duration a, Duration b) => a <= b ? a : b;

    public static Duration Max(Duration a, Duration b) => a >= b ? a : b;

    public static bool operator <(Duration a, Duration b) => a.microseconds < b.microseconds;

    public static bool operator >(Duration a, Duration b) => a.microseconds > b.microseconds;

    public static bool operator <=(Duration a, Duration b) => a.microseconds <= b.microseconds;

    public static bool operator >=(Duration a, Duration b) => a.microseconds >= b.microseconds;

    public int CompareTo(Duration other) => microseconds.CompareTo(other.microseconds);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
