using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit;

/// <summary>Reads a position as engineers write it: 123+45, MP 12.34, km 4.2 or a plain number.</summary>
internal static partial class PositionText
{
    public static Position? Parse(string text, UnitSystem units)
    {
        if (Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var notation = new Notation(units);
        var prefix = match.Groups["prefix"].Value.ToUpperInvariant();
        var number = double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        var length = match.Groups["plus"] is { Success: true } plus
            ? Station(prefix, match.Groups["number"].Value, plus.Value, notation)
            : prefix switch
            {
                "MP" => Length.FromMiles(number),
                "KM" => Length.FromKilometres(number),
                "" => notation.LengthOf(number),
                _ => (Length?)null,
            };
        return length is { } found && Math.Abs(notation.Number(found)) <= 1e9
            ? Position.At(match.Groups["minus"].Success ? -found : found)
            : null;
    }

    public static string Examples(UnitSystem units) =>
        units == UnitSystem.Us ? "12345, \"123+45\" or \"MP 2.34\"" : "12345, \"12+345\" or \"km 12.345\"";

    // The digits after the plus tell a 100 ft station from a kilometre, so the wrong count is never guessed at.
    private static Length? Station(string prefix, string stations, string plus, Notation notation)
    {
        var inKilometres = prefix == "KM" || notation.Units == UnitSystem.Metric;
        if (
            prefix == "MP"
            || stations.Contains('.', StringComparison.Ordinal)
            || plus.Split('.')[0].Length != (inKilometres ? 3 : 2)
        )
        {
            return null;
        }

        var number = double.Parse(stations + plus, CultureInfo.InvariantCulture);
        return inKilometres ? Length.FromMetres(number) : Length.FromFeet(number);
    }

    [GeneratedRegex(
        @"^\s*(?:(?<prefix>MP|km|Sta)\.?\s*)?(?<minus>-)?(?<number>[0-9]{1,9}(?:\.[0-9]+)?)(?:\s*\+\s*(?<plus>[0-9]{1,3}(?:\.[0-9]+)?))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
