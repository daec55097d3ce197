using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>A position as a table gives it: a milepost, a station or a plain distance.</summary>
/// <param name="At">Its distance from the zero of its count.</param>
/// <param name="Field">The cell that gives it.</param>
/// <param name="Unit">The unit that it was typed in.</param>
/// <param name="Written">How the plan writes it: a number in the plan's unit, or text.</param>
/// <param name="Side">-1 if it is marked "back", and 1 if "ahead", of an equation.</param>
internal sealed partial record Post(Length At, Field Field, Unit Unit, JsonNode Written, int Side = 0)
{
    public override string ToString() => Written.AsText() ?? Wording.Digits(Written.AsNumber()!.Value);

    public JsonNode ToJson(PlanDraft draft) => draft.Mark(Written.DeepClone(), Field.Cell.Origin);

    /// <summary>The position without any "back" or "ahead" after it. An equation stands for its own place.</summary>
    public static (string Text, int Side) Unmarked(string text) =>
        Equation.Sides(text) is var (back, _) ? (back, -1)
        : text.Length < 80
        && char.IsLetter(text.TrimEnd('.', ')').LastOrDefault())
        && Marked().Match(text) is { Success: true } match
            ? (match.Groups["post"].Value, match.Groups["back"].Success ? -1 : 1)
        : (text, 0);

    /// <summary>The two positions of "MP 3.0 to MP 6.2" or "3.0 - 6.2".</summary>
    public static (string From, string To)? Ends(string text) =>
        text.Length < 80
        && Stretch().Match(text) is { Success: true } match
        && (match.Groups["from"].Value, match.Groups["to"].Value) is var (from, to)
        && Figure.Parse(from) is not null
        && Figure.Parse(to) is not null
            ? (from, to)
            : null;

    public static Post? Read(Field? field, CellReader cells)
    {
        if (field is null || cells.IsFlawed(field))
        {
            return null;
        }

        var notation = cells.Draft.Notation;
        var figure = field.Figure
            ?? Refuse(field, cells, "is not a position; write it as 12345, 123+45, MP 2.34 or km 4.2");
        var unit =
            figure is null ? null
            : figure.PlusDigits > 0 ? StationUnit(field, figure, cells)
            : cells.UnitOf(field, figure);
        if (unit is null || cells.Amount(field, figure!, unit) is not { } amount)
        {
            return null;
        }

        var own = Unit.Of(Measure.Length, notation.Units);
        JsonNode written =
            unit.IsPost ? $"{(unit == Unit.Mile ? "MP" : "km")} {Wording.Digits(amount)}"
            : unit == own && figure!.PlusDigits == (own == Unit.Foot ? 2 : 3)
                ? new NumberFormat(PlusDigits: figure.PlusDigits).Show(amount)
            : (JsonNode)unit.Convert(amount, own);
        if (MissingProfile.PositionOf(written, notation) is not { } at)
        {
            Refuse(field, cells, "is too large for a position");
            return null;
        }

        // Text that the plan format reads as it stands is kept as it stands.
        var isKept =
            (figure!.Unit is not null || figure.PlusDigits > 0)
            && PositionText.Parse(field.Text, notation.Units)?.FromZero == at;
        return new(at, field, unit, isKept ? field.Text : written, Unmarked(field.Text).Side);
    }

    // Two digits after the plus are feet, and three are metres. Miles and feet, or miles and chains, look the same, so
    // are refused.
    private static Unit? StationUnit(Field field, Figure figure, CellReader cells)
    {
        var (named, system) = (figure.Unit ?? field.Unit, cells.Conventions.System);
        var unit = figure.PlusDigits switch
        {
            2 when named == Unit.Metre => Unit.Metre,
            2 when named == Unit.Foot || (named is null && system != UnitSystem.Metric) => Unit.Foot,
            3 when named == Unit.Metre || named == Unit.Kilometre || (named is null && system != UnitSystem.Us) =>
                Unit.Metre,
            _ => null,
        };
        if (unit is null)
        {
            Refuse(
                field,
                cells,
                $"is no clear station; write 123+45 under the header \"{field.Column.Title} (ft)\", "
                    + $"or 12+345 under \"{field.Column.Title} (m)\""
            );
        }

        return unit;
    }

    private static Figure? Refuse(Field field, CellReader cells, string what)
    {
        cells.Refuse(field, what);
        return null;
    }

    [GeneratedRegex(
        @"^(?<post>.*[0-9].*?)[ (]*(?<![a-z])(?:(?<back>back|bk)|ahead|ahd?)[.)]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Marked();

    [GeneratedRegex(
        @"^(?:between |from )?(?<from>.*?[0-9])(?: to | and | ?[-–—] ?)(?<to>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stretch();
}
