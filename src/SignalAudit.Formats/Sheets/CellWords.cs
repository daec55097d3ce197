namespace SignalAudit.Formats;

/// <summary>The usual ways in which the plan format's words are typed.</summary>
internal static class CellWords
{
    private static readonly ILookup<string, string> Meanings = new (string Word, string Others)[]
    {
        ("automatic", "auto intermediate block permissive abs automaticinterlocking"),
        ("home", "controlled absolute interlocking cp controlpoint"),
        ("distant", "dist"),
        ("two-aspect", "2 2aspect 2aspects"),
        ("three-aspect", "3 3aspect 3aspects"),
        ("four-aspect", "4 4aspect 4aspects"),
        ("power", "powered dualcontrol poweroperated"),
        ("hand", "handthrow handthrown manual ht handoperated electriclock eleclock"),
        ("spring", "springswitch ss sprung"),
        ("control-point", "cp controlledpoint"),
        ("interlocking", "manual manualinterlocking remote"),
        ("left", "l lh lefthand"),
        ("right", "r rh righthand"),
        ("from", "begin beg start"),
        ("to", "end"),
        ("us", "imperial customary"),
        ("metric", "si"),
        ("milepost", "mp km"),
        ("station", "sta stationing"),
        ("approach", "approachlocking"),
        ("time", "timelocking"),
        ("main", "mainline maintrack"),
        ("traffic-control", "ctc tcs centralizedtrafficcontrol"),
        ("automatic-block", "abs automaticblocksignal"),
        (ExactRoutes.NeverClear, "never stop neverclears"),
        ("rising", "up increasing ascending"),
        ("falling", "down decreasing descending"),
        ("ft", "feet"),
        ("m", "metres meters"),
        ("mile", "miles mp"),
        ("up", "rising increasing inc incr ascending asc " + Counting("increasing ascending rising")),
        ("down", "falling decreasing dec decr descending desc dn " + Counting("decreasing descending falling")),
        ("east", "e eb eastbound eastward eastwards ewd"),
        ("west", "w wb westbound westward westwards wwd"),
        ("north", "n nb northbound northward northwards nwd"),
        ("south", "s sb southbound southward southwards swd"),
        ("both", "all either any bidirectional bothtracks bothmains alltracks"),
    }
        .SelectMany(entry => entry.Others.Split(' ').Select(other => (other, entry.Word)))
        .ToLookup(pair => pair.other, pair => pair.Word);

    public static string[] Compass { get; } = ["east", "north", "west", "south"];

    /// <summary>Up, down or a point of the compass.</summary>
    public static string? Way(string text) => Among(text, ["up", "down", .. Compass]);

    /// <summary>1 for a climb and -1 for a descent, in a column that holds nothing else.</summary>
    public static int? Sense(string text) =>
        Figure.SignOf(text)
        ?? Heading.KeyOf(text) switch
        {
            "a" or "u" or "ascent" or "climb" => 1,
            "d" or "dn" or "descent" => -1,
            _ => null,
        };

    /// <summary>"Hand throw w/ elec. lock" is a hand throw: its lock is a row of the Locking table.</summary>
    public static string? Choice(Field field) =>
        Among(field.Text, field.Column.Choices)
        ?? (
            field.Column.Key == "operation"
                ? Among(
                    Figure.Fold(field.Text).Split(["w/", " with ", "(", ","], StringSplitOptions.None)[0],
                    field.Column.Choices
                )
                : null
        );

    public static string? Among(string text, params string[] choices)
    {
        var key = text switch
        {
            "%" => "percent",
            "‰" => "permille",
            "+" => "up",
            "-" => "down",
            _ => KeyOf(text),
        };
        return choices.FirstOrDefault(choice => Heading.KeyOf(choice) == key)
            ?? Meanings[key].FirstOrDefault(choices.Contains);
    }

    public static bool? Flag(string text) =>
        KeyOf(text) switch
        {
            "yes" or "y" or "true" or "x" or "1" => true,
            "no" or "n" or "false" or "0" => false,
            _ => null,
        };

    /// <summary>Approach Medium is approach-medium.</summary>
    public static string Aspect(string text) =>
        string.Join('-', Figure.Fold(text).Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries)) switch
        {
            "any" or "other" or "else" or "otherwise" or "any-other" => "*",
            var id => id,
        };

    public static IEnumerable<string> List(Field field)
    {
        var items = field.Text.Split(
            [',', ';', '\n'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return field.Column.Choices.Length == 0
            ? items.Distinct()
            : items.SelectMany(item =>
                Heading.KeyOf(item) == "both" ? field.Column.Choices : [Among(item, field.Column.Choices) ?? item]
            );
    }

    // A program that writes every number with decimals gives 3 as 3.0. No other figure is a word: .1 is not 1.
    private static string KeyOf(string text) =>
        Figure.Parse(text) is { Unit: null } figure && figure.Digits.AsSpan().ContainsAny('.', ',')
            ? figure.Value(figure.Mark ?? '.').ToString(System.Globalization.CultureInfo.InvariantCulture)
            : Heading.KeyOf(text);

    private static string Counting(string senses) =>
        string.Join(
            ' ',
            senses
                .Split(' ')
                .SelectMany(sense =>
                    "mp milepost mileposts mileage km chainage station stationing"
                        .Split(' ')
                        .Select(count => sense + count)
                )
        );
}
