using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>A column's name, cut down to what tells it from others: "BEG MP" is the word beg, in miles.</summary>
/// <param name="Words">In lower case, without units or punctuation.</param>
/// <param name="Units">The units that it names.</param>
internal sealed partial record Heading(string[] Words, IReadOnlyList<Unit> Units)
{
    private static readonly string[] PositionWords =
    [
        "sta",
        "stn",
        "station",
        "stationing",
        "chainage",
        "ch",
        "position",
        "pos",
        "location",
        "post",
    ];
    private static readonly string[] EndWords =
    [
        "from",
        "to",
        "beg",
        "begin",
        "beginning",
        "start",
        "end",
        "ending",
        "until",
        "thru",
        "through",
        "finish",
        "back",
        "ahead",
        "bk",
        "ah",
        "low",
        "high",
    ];

    /// <summary>
    /// The words run together. A heading that is only a unit has a key such as #speed, or #post for MP and km.
    /// </summary>
    public string Key { get; } =
        Words.Length > 0 ? string.Concat(Words)
        : Units is [var unit, ..] ? (unit.IsPost ? "#post" : "#" + unit.Measure.Word())
        : "";

    public static Heading Of(string text)
    {
        if (text.Length > 200)
        {
            return new([], []);
        }

        var (units, rest) = Unit.Within(
            Figure
                .Fold(
                    Hump()
                        .Replace(
                            text.Trim().ToUpperInvariant() switch
                            {
                                "BMP" => "beg mp",
                                "EMP" => "end mp",
                                _ => text,
                            },
                            " "
                        )
                )
                .Replace('_', ' ')
                .Replace("'s", "s", StringComparison.Ordinal)
                .Replace("mm:ss", "min:sec", StringComparison.Ordinal)
                .Replace("m:ss", "min:sec", StringComparison.Ordinal)
        );
        string[] words =
        [
            .. Word()
                .Matches(rest.Replace("#", " no ", StringComparison.Ordinal))
                .Select(word => word.Value)
                .Where(word => word is not ("in" or "of" or "the")),
        ];
        return new(words.Any(EndWords.Contains) ? [.. words.Except(PositionWords)] : words, units);
    }

    /// <summary>Letters and digits only, in lower case: how the words in cells are compared.</summary>
    public static string KeyOf(string text) => string.Concat(Figure.Fold(text).Where(char.IsLetterOrDigit));

    /// <summary>Of "MP (ft)", the foot: the last unit named is the one that the figures are in.</summary>
    public Unit? UnitOf(Measure? measure) =>
        Units.LastOrDefault(unit => unit.Measure == measure) ?? (Units.Count > 0 ? Units[^1] : null);

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})|(?<=^[Tt]o)(?=\p{Lu})")]
    private static partial Regex Hump();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
