using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Finds the words in a title or a remark that could change what the figures beside it mean.</summary>
internal static partial class Remarks
{
    private const int Longest = 2000;

    public static bool SaysTemporary(string text) => Temporary().IsMatch(Plain(text));

    /// <summary>As a title, whether it says that all the limits under it are temporary.</summary>
    public static bool NamesTemporaryLimits(string text) => SaysTemporary(text) && !Exception().IsMatch(Plain(text));

    /// <summary>Whether it says that a limit holds only at some times, or for some trains.</summary>
    public static bool SaysConditional(string text) =>
        Conditional().IsMatch(Plain(text)) || (Only().IsMatch(Plain(text)) && !NamesWhatIsRead(text));

    public static bool SaysSuperseded(string text) => Superseded().IsMatch(Plain(text));

    /// <summary>Whether it asks for a sum to be done on the figures, as "add 35%" and "in hundreds of feet" do.</summary>
    public static bool SaysToAdjust(string text) => Adjustment().IsMatch(Plain(text));

    public static bool SaysEmergency(string text) => Emergency().IsMatch(Plain(text));

    /// <summary>
    /// The units that it names for other figures. That of "MP 10.0" or "100 ft" is that figure's alone.
    /// </summary>
    public static List<Unit> UnitsIn(string text)
    {
        var bare = Initial().Replace(text.Length > Longest ? "" : text, " ");
        bare = Abbreviation().Replace(WithFigure().Replace(Plain(bare), " "), " ");
        return [.. Unit.Within(bare).Units.Distinct()];
    }

    /// <summary>The grade of "on 1% ascending grade", as it is written there.</summary>
    public static string? GradeIn(string text) =>
        Grade().Match(Plain(text)) is { Success: true } match ? match.Value : null;

    public static bool NamesSlope(string text) => Slope().IsMatch(Plain(text));

    /// <summary>Up or down, where it plainly means the way that trains run.</summary>
    public static bool NamesUpOrDown(string text) => UpOrDown().IsMatch(Plain(text));

    /// <summary>What a row's remark names that its other cells do not say, such as "a direction"; or null.</summary>
    public static string? Unheeded(string text, Row row)
    {
        var table = row.Owner.Table;
        var said = Caption.Of([row.Cells.Cells[0] with { Text = PlaceOfClass().Replace(text, " ") }]);
        if (table == Tables.Speeds && row["Direction"] is null && (said.Direction is not null || NamesUpOrDown(text)))
        {
            return "a direction";
        }

        if (table == Tables.Signals && row["Direction"] is null && said.Direction is not null)
        {
            return "a direction";
        }

        if (
            table == Tables.Speeds
            && said.Class is not null
            && row.Caption.Class is null
            && row["Speed"]?.Figure is not null
        )
        {
            return "a class of train";
        }

        if (
            table == Tables.Grades
            && row["Sense"] is null
            && Caption.SignIn([row.Cells.Cells[0] with { Text = text }]) < 0
            && row["Grade"]?.Figure?.Scale.StartsWith('-') == false
        )
        {
            return "a descent";
        }

        if ((table == Tables.Braking || table == Tables.Trains) && SaysEmergency(text))
        {
            return "emergency braking";
        }

        if (table == Tables.Braking && row["Grade"] is null && (GradeIn(text) is not null || NamesSlope(text)))
        {
            return "a grade";
        }

        if ((table == Tables.Signals || table == Tables.Speeds) && SaysTemporary(text))
        {
            return "something temporary";
        }

        if (table == Tables.Speeds && SaysConditional(text))
        {
            return "a condition";
        }

        if (table == Tables.Speeds && row["Track"] is null && Only().IsMatch(Plain(text)) && Caption.NamesTrack(text))
        {
            return "a track";
        }

        if (table == Tables.Signals && Move().IsMatch(Plain(text)))
        {
            return "another position";
        }

        if (table == Tables.Speeds && NamesHigherSpeed(text, row))
        {
            return "a higher speed";
        }

        if ((table == Tables.Braking || table == Tables.Trains) && SaysToAdjust(text))
        {
            return "a change to the figures";
        }

        return UnitsIn(text).Exists(unit => IsForeign(unit, row)) ? "a unit" : null;
    }

    // The class, direction or track of "freight trains only" is obeyed, or doubted, in its own right.
    private static bool NamesWhatIsRead(string text) =>
        NamesUpOrDown(text)
        || Caption.NamesTrack(text)
        || Heading
            .Of(text)
            .Words.Any(word =>
                Caption.Bound(word) is not null || (word.Length > 1 && SpeedClasses.Usual(word) is not null)
            );

    private static bool NamesHigherSpeed(string text, Row row) =>
        row["Speed"]?.Figure is { } own
        && OtherSpeed()
            .Matches(Plain(text))
            .Any(other => Figure.Parse(other.Groups["speed"].Value)?.Value('.') > own.Value(own.Mark ?? '.'));

    private static bool IsForeign(Unit unit, Row row)
    {
        var fields = row
            .Owner.Table.Columns.Where(column => column.Measure == unit.Measure)
            .Select(column => row[column])
            .OfType<Field>()
            .ToList();
        return fields.Count > 0
            && !fields.Exists(field =>
                (field.Figure?.Unit ?? field.Unit) is { } own
                && (own == unit || (own.System is not null && unit.IsPost && own.System == unit.System))
            );
    }

    private static string Plain(string text) => text.Length > Longest ? "" : Figure.Fold(text).Replace('_', ' ');

    [GeneratedRegex(@"\b(temporary|temporarily|temp|tsrs?|esrs?|slow orders?|emergency (speed|restriction)s?)\b")]
    private static partial Regex Temporary();

    [GeneratedRegex(
        @"\b(until|expires?|expiry|form [abc]|(track|operating) bulletins?|work (zone|limits|site)s?|"
            + @"during|seasonal|(heat|hot weather|cold weather|winter|summer|wind|fog) (only|speed|restriction|order|limit)s?|"
            + @"hazmat|hazardous|key trains?|(loaded|empty|unit) (\w+ )?(trains|cars)|(trains|cars|loads|engines|locomotives) (over|exceeding|handling|carrying|with))\b"
    )]
    private static partial Regex Conditional();

    [GeneratedRegex(@"(?<!\b(?:reference|information|info|use|illustration|example) )\bonly\b")]
    private static partial Regex Only();

    [GeneratedRegex(@"^\W*(superseded|obsolete|void|withdrawn|cancell?ed|do not use)\b")]
    private static partial Regex Superseded();

    [GeneratedRegex(@"\b(relocate|move|to be (relocated|moved))\b[^.;]{0,20}?[0-9]")]
    private static partial Regex Move();

    [GeneratedRegex(
        @"\b(add|(multiply|increase|divide)\b[^.;]{0,40}? by) (an? )?[0-9]|\bmust be (added|increased|multiplied)\b|"
            + @"\b(hundreds|thousands|tens) of\b|(?<![a-z0-9] ?)[x×] ?1,?0+\b|\(x ?1,?0+\b|\b(ft|feet|m) [x×] ?1,?0+\b"
    )]
    private static partial Regex Adjustment();

    // "Was 60 mph" is history, and no limit.
    [GeneratedRegex(@"(?<!\b(?:was|from|formerly|previously) )\b(?<speed>[0-9]{2,3}) ?(?:mph|km/h|kph)\b")]
    private static partial Regex OtherSpeed();

    [GeneratedRegex(
        @"\b(passenger|freight) (station|platform|depot|terminal|house|yard)s?\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlaceOfClass();

    [GeneratedRegex(@"\b(emergency|emerg|emer)\b")]
    private static partial Regex Emergency();

    [GeneratedRegex(@"\b(not?|exclud\w*|except|includ\w*|without|see|permanent|and)\b")]
    private static partial Regex Exception();

    // The M of "Rev M" and the s of "driver's" are no units.
    [GeneratedRegex(@"(?<![\p{L}(\[/]|\b(?:IN|in) )[MS](?![\p{L}/]|\.? ?P\b)|(?<=['’])s\b|(?<=\p{L})\(s\)")]
    private static partial Regex Initial();

    [GeneratedRegex(
        @"\b(?:mp|m\.p|km|mileposts?)\.? ?[0-9][0-9.,]*|(?<![a-z/^0-9]|\b(?:table|track|main|sheet|page|"
            + @"no\.?) )(?!1 ?(?:in|:|/) ?[xn]\b)[0-9][0-9.,]*(?: in [0-9]+|[ -]?[^\s(),\[]*)"
    )]
    private static partial Regex WithFigure();

    // Within a phrase, these are more often minimum, section and the ordinal.
    [GeneratedRegex(@"(?<!\(|\bin )\b(?:min|sec|second|mile|foot)\b\.?(?= +[a-z])")]
    private static partial Regex Abbreviation();

    [GeneratedRegex(
        @"(?<![a-z0-9])[-+]?(?:[0-9]*[.,]?[0-9]+ ?(?:%|‰|per ?cent|per ?mille)|1 in [0-9]+)(?! ?(?:safety|margin|"
            + @"factor|brak|load))"
    )]
    private static partial Regex Grade();

    [GeneratedRegex(@"\b(ascending|descending|rising|falling|(up|down) ?(grade|hill)|climb)")]
    private static partial Regex Slope();

    [GeneratedRegex(
        @"^(up|down)$|\b(up|down) (direction|trains?|line|main|only|speeds?)\b|\b(speeds?|direction) (up|down)$"
    )]
    private static partial Regex UpOrDown();
}
