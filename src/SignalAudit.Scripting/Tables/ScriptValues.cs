using System.Globalization;

namespace SignalAudit.Scripting;

/// <summary>Takes whatever a script gives for a table's key or cell as a figure, or as text.</summary>
internal static class ScriptValues
{
    public static Quantity? FigureOf(object? value) =>
        value switch
        {
            Quantity figure => figure,
            Length length => Quantity.Of(length),
            Speed speed => Quantity.Of(speed),
            Duration time => Quantity.Of(time),
            Grade grade => Quantity.Of(grade),
            double number when !double.IsFinite(number) => null,
            int or long or double or decimal => Quantity.Of(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            _ => null,
        };

    public static string TextOf(object? value) =>
        value switch
        {
            bool flag => flag ? "yes" : "no",
            Finding finding => finding.Outcome.Word(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
