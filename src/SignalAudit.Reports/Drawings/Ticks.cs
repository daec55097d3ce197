namespace SignalAudit.Reports.Drawings;

/// <summary>Round numbers for an axis.</summary>
internal static class Ticks
{
    /// <summary>The lowest of 1, 2, 5, 10, 20 and so on that is at least <paramref name="least"/>.</summary>
    public static double Step(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power
            * (
                least <= power ? 1
                : least <= 2 * power ? 2
                : least <= 5 * power ? 5
                : 10
            );
    }

    /// <summary>A step that is round in the plan's notation, and no finer than the notation can write.</summary>
    public static Length Step(Notation notation, double leastMetres)
    {
        var unit =
            notation.Style != PositionStyle.Milepost ? notation.LengthOf(1)
            : notation.Units == UnitSystem.Us ? Length.FromMiles(0.001)
            : Length.FromMetres(1);
        return unit * Step(Math.Max(1, leastMetres / unit.Metres));
    }

    /// <summary>The multiples of a step between two values, ends included.</summary>
    public static IEnumerable<double> Multiples(double step, double low, double high)
    {
        for (var count = Math.Ceiling(low / step - 1e-6); count <= high / step + 1e-6; count++)
        {
            yield return count * step + 0.0;
        }
    }
}
