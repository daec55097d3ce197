namespace SignalAudit;

/// <summary>A distance. Held in whole micrometres, so that feet and metres are both exact.</summary>
public readonly record struct Length : IComparable<Length>
{
    internal Length(long micrometres) => Micrometres = micrometres;

    public static Length Zero => default;
    public double Feet => Micrometres / 304_800.0;
    public double Metres => Micrometres / 1e6;
    internal long Micrometres { get; }

    public static Length FromFeet(double feet) => new(WholeNumber.Round(feet * 304_800));

    public static Length FromMiles(double miles) => FromFeet(miles * 5280);

    public static Length FromMetres(double metres) => new(WholeNumber.Round(metres * 1e6));

    public static Length FromKilometres(double kilometres) => FromMetres(kilometres * 1000);

    public static Length operator +(Length a, Length b) => new(checked(a.Micrometres + b.Micrometres));

    public static Length operator -(Length a, Length b) => new(checked(a.Micrometres - b.Micrometres));

    public static Length operator -(Length a) => new(-a.Micrometres);

    public static Length operator *(Length a, double factor) => new(WholeNumber.Round(a.Micrometres * factor));

    public static Length operator *(double factor, Length a) => a * factor;

    public static Length operator /(Length a, double divisor) => new(WholeNumber.Round(a.Micrometres / divisor));

    public static double operator /(Length a, Length b) => (double)a.Micrometres / b.Micrometres;

    public static Duration operator /(Length a, Speed speed) => Duration.FromSeconds(a.Metres / speed.MetresPerSecond);

    public static Speed operator /(Length a, Duration time) => Speed.FromMetresPerSecond(a.Metres / time.Seconds);

    public Length Abs() => new(Math.Abs(Micrometres));

    public static Length Min(Length a, Length b) => a <= b ? a : b;

    public static Length Max(Length a, Length b) => a >= b ? a : b;

    public static bool operator <(Length a, Length b) => a.Micrometres < b.Micrometres;

    public static bool operator >(Length a, Length b) => a.Micrometres > b.Micrometres;

    public static bool operator <=(Length a, Length b) => a.Micrometres <= b.Micrometres;

    public static bool operator >=(Length a, Length b) => a.Micrometres >= b.Micrometres;

    public int CompareTo(Length other) => Micrometres.CompareTo(other.Micrometres);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
