namespace SignalAudit;

/// <summary>A speed. Held in whole micrometres an hour, so that mph and km/h are both exact.</summary>
public readonly record struct Speed : IComparable<Speed>
{
    private readonly long micrometresPerHour;

    private Speed(long micrometresPerHour) => this.micrometresPerHour = micrometresPerHour;

    public static Speed Zero => default;
    public double Mph => micrometresPerHour / 1_609_344_000.0;
    public double Kmh => micrometresPerHour / 1e9;
    public double MetresPerSecond => micrometresPerHour / 3.6e9;

    public static Speed FromMph(double mph) => new(WholeNumber.Round(mph * 1_609_344_000));

    public static Speed FromKmh(double kmh) => new(WholeNumber.Round(kmh * 1e9));

    public static Speed FromMetresPerSecond(double metresPerSecond) => new(WholeNumber.Round(metresPerSecond * 3.6e9));

    public static Speed FromFeetPerSecond(double feetPerSecond) => FromMetresPerSecond(feetPerSecond * 0.3048);

    public static Speed operator +(Speed a, Speed b) => new(a.micrometresPerHour + b.micrometresPerHour);

    public static Speed operator -(Speed a, Speed b) => new(a.micrometresPerHour - b.micrometresPerHour);

    public static Speed operator *(Speed a, double factor) => new(WholeNumber.Round(a.micrometresPerHour * factor));

    public static Length operator *(Speed a, Duration time) => Length.FromMetres(a.MetresPerSecond * time.Seconds);

    public static Speed Min(Speed a, Speed b) => a <= b ? a : b;

    public static Speed Max(Speed a, Speed b) => a >= b ? a : b;

    public static bool operator <(Speed a, Speed b) => a.micrometresPerHour < b.micrometresPerHour;

    public static bool operator >(Speed a, Speed b) => a.micrometresPerHour > b.micrometresPerHour;

    public static bool operator <=(Speed a, Speed b) => a.micrometresPerHour <= b.micrometresPerHour;

    public static bool operator >=(Speed a, Speed b) => a.micrometresPerHour >= b.micrometresPerHour;

    public int CompareTo(Speed other) => micrometresPerHour.CompareTo(other.micrometresPerHour);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
