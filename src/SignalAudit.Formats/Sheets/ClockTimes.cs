using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads a time written as 8:00, 0:08:00 or 8 min 30 s.</summary>
internal static partial class ClockTimes
{
    // No timer or headway runs for hours, so a longer time was minutes that a spreadsheet took for hours.
    private const int LongestSeconds = 2 * 3600;

    public static bool Holds(Field field) =>
        Pattern().IsMatch(TextOf(field)) || (NamesBoth(field) && field.Figure is { Unit: null });

    public static double? Seconds(Field field, CellReader cells)
    {
        var match = Pattern().Match(TextOf(field));
        if (!match.Success)
        {
            return field.Figure!.Value('.') == 0
                ? 0
                : cells.Refuse(field, "may be minutes or seconds; write it as 8:00").AsNumber();
        }

        var parts = match
            .Groups["part"]
            .Captures.Select(part => double.Parse(part.Value, CultureInfo.InvariantCulture));
        var seconds = parts.Aggregate((sum, part) => sum * 60 + part);
        if (match.Groups["part"].Captures.Count == 3 && seconds >= LongestSeconds)
        {
            return cells
                .Refuse(
                    field.Saying(TextOf(field)),
                    "is a time of hours; if minutes are meant, format the cell as text and write 8:00"
                )
                .AsNumber();
        }

        if (!NamesBoth(field) && TextOf(field).Count(mark => mark == ':') == 1)
        {
            cells.Draft.Assume($"In {field.Cell.Sheet.Name}, a time such as 8:00 is in minutes and seconds.");
        }

        return seconds;
    }

    private static string TextOf(Field field) => Figure.Fold(field.Cell.Shown ?? field.Text);

    private static bool NamesBoth(Field field) =>
        field.Header.Heading.Units.Where(unit => unit.Measure == Measure.Time).Distinct().Count() > 1;

    [GeneratedRegex(
        @"^(?:(?<part>[0-9]{1,3})(?::(?<part>[0-5][0-9])){1,2}|(?<part>[0-9]{1,3}) ?(?:minutes?|mins?|m|"
            + @"')\.? ?(?<part>[0-5]?[0-9]) ?(?:seconds?|secs?|s|"")\.?)$"
    )]
    private static partial Regex Pattern();
}
