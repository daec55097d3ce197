using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

internal enum Measure
{
    Length,
    Speed,
    Rate,
    Time,
    Grade,
    Angle,
}

/// <summary>A unit that a header, a cell or a flag may name.</summary>
/// <param name="Name">How the tool writes it.</param>
/// <param name="Measure">What it measures.</param>
/// <param name="Size">In metres, km/h, m/s², seconds, percent or degrees.</param>
/// <param name="System">The system that it betrays, if any.</param>
/// <param name="Spellings">A pattern of the ways that it is written, in lower case.</param>
internal sealed record Unit(string Name, Measure Measure, double Size, UnitSystem? System, string Spellings)
{
    public static readonly Unit Foot = new("ft", Measure.Length, 0.3048, UnitSystem.Us, "feet|foot|ft");
    public static readonly Unit Metre = new("m", Measure.Length, 1, UnitSystem.Metric, "met(?:re|er)s?|m");
    public static readonly Unit Mile = new(
        "mile",
        Measure.Length,
        1609.344,
        UnitSystem.Us,
        @"mile ?posts?|mileage|miles?|mi|m\.? ?p"
    );
    public static readonly Unit Kilometre = new(
        "km",
        Measure.Length,
        1000,
        UnitSystem.Metric,
        "kilomet(?:re|er)s?|kilomet(?:rage|erage)|km ?post|km|kp|pk"
    );
    public static readonly Unit Percent = new("%", Measure.Grade, 1, null, "per ?cent|pct|%");
    public static readonly Unit OneIn = new(
        "1 in x",
        Measure.Grade,
        double.NaN,
        null,
        "(?:1|one)[ -]?(?:in|:|/)(?:[ -]?[xn])?"
    );

    private static readonly Unit Mph = new(
        "mph",
        Measure.Speed,
        1.609344,
        UnitSystem.Us,
        @"m\.?p\.?h|mi/h|miles per hour"
    );
    private static readonly Unit Kmh = new("km/h", Measure.Speed, 1, UnitSystem.Metric, "km ?[/p]? ?hr?|kph");
    private static readonly Unit MphPerSecond = new(
        "mph/s",
        Measure.Rate,
        0.44704,
        UnitSystem.Us,
        "mph ?[/p] ?s(?:ec)?"
    );
    private static readonly Unit MetrePerSecondSquared = new(
        "m/s²",
        Measure.Rate,
        1,
        UnitSystem.Metric,
        @"m ?/ ?s(?:²|\^?2|/s)"
    );
    private static readonly Unit Second = new("s", Measure.Time, 1, null, "seconds?|secs?|s");
    private static readonly Unit Degree = new("degrees", Measure.Angle, 1, null, "degrees?|deg|°");

    // A spelling comes before any that is a part of it.
    private static readonly Unit[] All =
    [
        MphPerSecond,
        MetrePerSecondSquared,
        new("ft/s²", Measure.Rate, 0.3048, UnitSystem.Us, @"ft ?/ ?s(?:²|\^?2|/s)"),
        new("km/h/s", Measure.Rate, 1 / 3.6, UnitSystem.Metric, "km/h/s"),
        Mph,
        Kmh,
        new("m/s", Measure.Speed, 3.6, UnitSystem.Metric, "m ?/ ?s"),
        new("ft/s", Measure.Speed, 1.09728, UnitSystem.Us, "ft ?/ ?s|fps"),
        new("‰", Measure.Grade, 0.1, null, "per[ -]?mill?e?|promille|mm/m|m/km|[o0]/[o0]{2}|‰"),
        new("ft/mile", Measure.Grade, 100.0 / 5280, UnitSystem.Us, "(?:ft|feet) ?(?:/|per) ?mi(?:le)?"),
        Percent,
        OneIn,
        Mile,
        Kilometre,
        Foot,
        Metre,
        new("yd", Measure.Length, 0.9144, UnitSystem.Us, "yards|yds?"),
        new("min", Measure.Time, 60, null, "minutes?|mins?"),
        Second,
        Degree,
    ];

    private static readonly Regex Any = new(
        string.Join(
            '|',
            All.Select(unit => $"((?<![a-z])(?:{unit.Spellings})(?![a-z])|(?=[%‰°])(?:{unit.Spellings}))")
        ),
        RegexOptions.CultureInvariant
    );

    /// <summary>Mileposts and kilometre posts, whose figures never run to thousands between two rows.</summary>
    public bool IsPost => this == Mile || this == Kilometre;

    /// <summary>The unit that a plan in this system writes.</summary>
    public static Unit Of(Measure measure, UnitSystem system) =>
        (measure, system == UnitSystem.Us) switch
        {
            (Measure.Length, var us) => us ? Foot : Metre,
            (Measure.Speed, var us) => us ? Mph : Kmh,
            (Measure.Rate, var us) => us ? MphPerSecond : MetrePerSecondSquared,
            (Measure.Time, _) => Second,
            (Measure.Grade, _) => Percent,
            _ => Degree,
        };

    /// <summary>The unit that the whole of a lower-case word names.</summary>
    public static Unit? Named(string word) =>
        word is "'" ? Foot
        : Any.Match(word) is { Success: true } match && match.Length == word.TrimEnd('.').Length ? Matched(match)
        : null;

    /// <summary>The units that lower-case text names, and the text without them.</summary>
    public static (List<Unit> Units, string Remainder) Within(string text)
    {
        List<Unit> units = [];
        return (units, Any.Replace(text, match =>
            {
                units.Add(Matched(match));
                return " ";
            }));
    }

    /// <summary>
    /// A figure already in the unit wanted is kept to the last digit; another is rounded to six places.
    /// </summary>
    public double Convert(double value, Unit wanted) =>
        this == wanted
            ? value
            : Math.Round(this == OneIn ? (value == 0 ? 0 : 100 / value) : value * Size / wanted.Size, 6) + 0.0;

    private static Unit Matched(Match match) =>
        All[Enumerable.Range(0, All.Length).First(i => match.Groups[i + 1].Success)];
}
