using System.Globalization;
using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads a figure that names its own unit, such as "1,000 ft" or "15 s".</summary>
internal static class QuantityText
{
    private static readonly (string Unit, Func<double, Quantity> Of)[] Units =
    [
        ("km/h", n => Quantity.Of(Speed.FromKmh(n))),
        ("mph", n => Quantity.Of(Speed.FromMph(n))),
        ("miles", n => Quantity.Of(Length.FromMiles(n))),
        ("mi", n => Quantity.Of(Length.FromMiles(n))),
        ("ft", n => Quantity.Of(Length.FromFeet(n))),
        ("km", n => Quantity.Of(Length.FromKilometres(n))),
        ("m", n => Quantity.Of(Length.FromMetres(n))),
        ("min", n => Quantity.Of(Duration.FromSeconds(60 * n))),
        ("s", n => Quantity.Of(Duration.FromSeconds(n))),
        ("%", n => Quantity.Of(Grade.FromPercent(n))),
    ];

    /// <summary>Null if it is no such figure. A bare length or speed is read only where <paramref name="notation"/> gives it units.</summary>
    public static Quantity? Read(JsonElement value, Dimension dimension, Notation? notation)
    {
        var quantity = value.ValueKind switch
        {
            JsonValueKind.String => Parse(value.GetString()!),
            JsonValueKind.Number => Bare(value.GetDouble(), dimension, notation),
            _ => null,
        };
        return quantity?.Dimension == dimension ? quantity : null;
    }

    public static Quantity? Bare(double number, Dimension dimension, Notation? notation) =>
        dimension switch
        {
            _ when !IsInRange(number) => null,
            Dimension.Length when notation is not null => Quantity.Of(notation.LengthOf(number)),
            Dimension.Speed when notation is not null => Quantity.Of(notation.SpeedOf(number)),
            Dimension.Time => Quantity.Of(Duration.FromSeconds(number)),
            Dimension.Grade => Quantity.Of(Grade.FromPercent(number)),
            Dimension.Number => Quantity.Of(number),
            _ => null,
        };

    /// <summary>Null unless it is a number and a unit.</summary>
    public static Quantity? Parse(string text)
    {
        text = text.Trim();
        var (unit, of) = Array.Find(Units, known => text.EndsWith(known.Unit, StringComparison.OrdinalIgnoreCase));
        var digits = unit is null ? "" : text[..^unit.Length].Trim();

        // "1,5 km" and "0,500 km" have decimal commas, and must not be read as 15 and 500.
        var groups = digits.TrimStart('-', '+').Split('.')[0].Split(',');
        var commasGroupThousands =
            groups is [_]
            || (groups[0] is [not '0', ..] and { Length: <= 3 } && groups.Skip(1).All(group => group.Length == 3));
        return
            commasGroupThousands
            && double.TryParse(digits, NumberStyles.Number, CultureInfo.InvariantCulture, out var number)
            && IsInRange(number)
            ? of(number)
            : null;
    }

    private static bool IsInRange(double number) => Math.Abs(number) <= 1e9;
}
