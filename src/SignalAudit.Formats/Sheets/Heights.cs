using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads a superelevation: 3, 2.5 in, 2 1/2" or 75 mm.</summary>
internal static partial class Heights
{
    private const double MillimetresInInch = 25.4;

    // No railway raises a rail this far, so such a figure is not in inches.
    private const double MostInches = 12;

    /// <summary>What may follow the name in a header's key. The word "in" is no part of one.</summary>
    public static string[] UnitWords { get; } = ["", "mm", "inch", "inches", "ins"];

    /// <summary>In the plan's unit.</summary>
    public static double? Read(Field field, CellReader cells)
    {
        var match = Written()
            .Match(Figure.Fold(field.Text).Replace("½", " 1/2").Replace("¼", " 1/4").Replace("¾", " 3/4").Trim());
        var amount = match.Success && field.Header.Heading.Units.Count == 0 ? AmountOf(match) : null;
        if (amount is not { } height)
        {
            return cells.Refuse(field, "is not a height in inches or mm, such as 2.5 in or 65 mm").AsNumber();
        }

        var isUs = cells.Draft.Notation.Units == UnitSystem.Us;
        var named = IsInInches(match.Groups["unit"].Value) ?? IsInInches(field.Header.Said) ?? IsInInches(field.Owner);
        var isInInches = named ?? isUs;
        if (isInInches && Math.Abs(height) > MostInches)
        {
            return cells.Refuse(field, "is too much to be in inches; put mm in its header").AsNumber();
        }

        if (named is null)
        {
            var unit = isUs ? "inches" : "mm";
            cells.Draft.Assume($"In {field.Cell.Sheet.Name}, {field.Column.Title} has no unit, and is read in {unit}.");
        }

        return isInInches == isUs
            ? height
            : Math.Round(isUs ? height / MillimetresInInch : height * MillimetresInInch, 6);
    }

    private static double? AmountOf(Match match)
    {
        double? Part(string name) =>
            match.Groups[name] is { Success: true } group
                ? double.Parse(group.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : null;
        var (whole, fraction) = (Part("whole"), Part("over") / Part("under"));
        var size = whole is null ? fraction : whole + (fraction ?? 0);
        return match.Groups["minus"].Success ? -size : size;
    }

    private static bool? IsInInches(TableSheet sheet) =>
        sheet.Titles.Select(title => IsInInches(title.Text)).FirstOrDefault(said => said is not null);

    private static bool? IsInInches(string text) =>
        Millimetres().IsMatch(Figure.Fold(text)) ? false
        : Inches().IsMatch(Figure.Fold(text)) ? true
        : null;

    [GeneratedRegex(
        @"^(?<minus>-)?(?<whole>[0-9]{0,6}[.,]?[0-9]{1,17}(?![0-9/]))?(?:[ -]*(?<over>[0-9]{1,2})/(?<under>[1-9][0-9]?))?"
            + @" ?(?<unit>mm|in\.?|ins|inch|inches|[""″”])?$"
    )]
    private static partial Regex Written();

    [GeneratedRegex(@"(?<![a-z])(?:mm|millimet)")]
    private static partial Regex Millimetres();

    [GeneratedRegex(@"(?<![a-z])(?:inch|ins?\W*$)|[""″”]\W*$")]
    private static partial Regex Inches();
}
