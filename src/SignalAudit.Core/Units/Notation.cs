using System.Globalization;

namespace SignalAudit;

public enum UnitSystem
{
    Us,
    Metric,
}

public enum PositionStyle
{
    Plain,
    Station,
    Milepost,
}

/// <summary>How a plan writes its figures: its units, and its style of positions.</summary>
public sealed record Notation(UnitSystem Units, PositionStyle Style = PositionStyle.Plain)
{
    /// <summary>What a figure's own ToString writes it in.</summary>
    internal static Notation Current => AmbientNotation.Current;

    /// <summary>Units to repeat each length and speed in, where it is not known which the reader wants.</summary>
    internal Notation? AlsoIn { get; init; }

    private bool IsUs => Units == UnitSystem.Us;

    /// <summary>The length that this number means in the plan: feet or metres.</summary>
    public Length LengthOf(double number) => IsUs ? Length.FromFeet(number) : Length.FromMetres(number);

    /// <summary>The speed that this number means in the plan: mph or km/h.</summary>
    public Speed SpeedOf(double number) => IsUs ? Speed.FromMph(number) : Speed.FromKmh(number);

    public Acceleration AccelerationOf(double number) =>
        IsUs ? Acceleration.FromMphPerSecond(number) : Acceleration.FromMetresPerSecondSquared(number);

    public double Number(Length length) => IsUs ? length.Feet : length.Metres;

    public double Number(Speed speed) => IsUs ? speed.Mph : speed.Kmh;

    public double Number(Position position) => Number(position.FromZero);

    public double Number(Quantity quantity) =>
        quantity.Dimension switch
        {
            Dimension.Length when IsUs => quantity.Si / 0.3048,
            Dimension.Speed => IsUs ? quantity.Si / 0.44704 : quantity.Si * 3.6,
            _ => quantity.Si,
        };

    public string Unit(Dimension dimension) =>
        dimension switch
        {
            Dimension.Length => IsUs ? "ft" : "m",
            Dimension.Speed => IsUs ? "mph" : "km/h",
            Dimension.Time => "s",
            Dimension.Grade => "%",
            _ => "",
        };

    public string Write(Length length) => Write(Quantity.Of(length));

    public string Write(Speed speed) => Write(Quantity.Of(speed));

    public string Write(Duration time) => Write(Quantity.Of(time));

    public string Write(Grade grade) => Write(Quantity.Of(grade));

    public string Write(Acceleration rate)
    {
        var own = IsUs ? Digits(rate.MphPerSecond, 4) + " mph/s" : Digits(rate.MetresPerSecondSquared, 4) + " m/s²";
        return AlsoIn is null ? own : $"{own} ({AlsoIn.Write(rate)})";
    }

    public string Write(Quantity quantity) =>
        AlsoIn is not null && quantity.Dimension is Dimension.Length or Dimension.Speed
            ? $"{InOwnUnits(quantity)} ({AlsoIn.Write(quantity)})"
            : InOwnUnits(quantity);

    // Speeds and grades are inputs to a sum, so they keep enough places to redo it.
    private string InOwnUnits(Quantity quantity) =>
        quantity.Dimension switch
        {
            Dimension.Grade => (quantity.Si > 0 ? "+" : "") + Digits(quantity.Si, 4) + "%",
            Dimension.Number => Digits(quantity.Si, 4),
            Dimension.Speed => Digits(Number(quantity), 2) + " " + Unit(Dimension.Speed),
            _ => Digits(Number(quantity), 1) + " " + Unit(quantity.Dimension),
        };

    public string Write(Position position) =>
        Style switch
        {
            PositionStyle.Station => Station(Number(position)),
            PositionStyle.Milepost when IsUs => string.Create(
                CultureInfo.InvariantCulture,
                $"MP {position.FromZero.Feet / 5280:0.00#}"
            ),
            PositionStyle.Milepost => string.Create(
                CultureInfo.InvariantCulture,
                $"km {position.FromZero.Metres / 1000:0.000}"
            ),
            _ => Write(position.FromZero),
        };

    /// <summary>Rounds half away from zero, as on paper, after dropping the noise of unit conversion.</summary>
    internal static double Round(double number, int places) =>
        Math.Round(Math.Round(number, places + 5), places, MidpointRounding.AwayFromZero) + 0.0;

    private static string Digits(double number, int places)
    {
        var rounded = Round(number, places);
        return rounded == Math.Floor(rounded) && Math.Abs(rounded) < 1e15
            ? ((long)rounded).ToString("N0", CultureInfo.InvariantCulture)
            : rounded.ToString("#,0.####", CultureInfo.InvariantCulture);
    }

    private string Station(double number)
    {
        var tenths = (long)(Round(Math.Abs(number), 1) * 10 + 0.5);
        var (stations, rest) = Math.DivRem(tenths, IsUs ? 1000 : 10_000);
        var plus = (rest / 10.0).ToString(IsUs ? "00.#" : "000.#", CultureInfo.InvariantCulture);
        return string.Create(CultureInfo.InvariantCulture, $"{(number < 0 && tenths > 0 ? "-" : "")}{stations}+{plus}");
    }
}
