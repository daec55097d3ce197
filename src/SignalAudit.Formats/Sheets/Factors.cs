namespace SignalAudit.Formats;

/// <summary>Reads the figures that are written now as a factor and now as a percentage.</summary>
internal static class Factors
{
    /// <summary>
    /// Nobody adds 1.35% or 0.35% for safety. Both figures mean 35%, unless a per cent sign says otherwise.
    /// </summary>
    public static double? MarginPercent(Field field, CellReader cells)
    {
        if (cells.Number(field) is not { } figure)
        {
            return null;
        }

        var header = field.Header.Cell.Text;
        var isFactor = header.Contains("factor", StringComparison.OrdinalIgnoreCase);
        var isPercent = field.Figure?.Unit is not null || (field.Unit is not null && (!isFactor || figure >= 2));
        if (isPercent || figure <= 0 || figure >= (isFactor ? 4 : 2))
        {
            return figure;
        }

        var percent = Math.Round((figure < 1 ? figure : figure - 1) * 100, 6);
        var margin = $"a margin of {Wording.Digits(percent)}%";
        cells.Draft.Assume($"In {field.Cell.Sheet.Name}, a {header} of {field.Text} is read as {margin}.");
        return percent;
    }

    /// <summary>6% is the factor 1.06.</summary>
    public static double? RotatingMass(Field field, CellReader cells)
    {
        var figure = cells.Number(field);
        var isPercent = (field.Figure?.Unit ?? field.Unit) == Unit.Percent;
        var factor = isPercent && figure is { } percent ? Math.Round(1 + percent / 100, 6) : figure;
        return factor is < 1 or > 2
            ? cells.Refuse(field, "is no rotating mass; write it as 1.06 or 6%").AsNumber()
            : factor;
    }
}
