using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// A number as it is typed, with any unit beside it. What its points and commas mean may rest on the cells round it.
/// </summary>
/// <param name="Digits">Digits, points and commas only.</param>
/// <param name="Scale">The sign, times any power of ten.</param>
/// <param name="Unit">The unit typed with it.</param>
/// <param name="PlusDigits">In a station such as 123+45, the count of whole digits after the plus.</param>
internal sealed partial record Figure(string Digits, string Scale, Unit? Unit, int PlusDigits = 0)
{
    /// <summary>The decimal mark that this figure shows its writer to use, if it shows one.</summary>
    public char? Mark =>
        (Reads('.'), Reads(',')) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };

    /// <summary>As 1,234 is: a thousand and more, or a little over one.</summary>
    public bool IsAmbiguous => Digits.AsSpan().ContainsAny('.', ',') && Mark is null;

    public static Figure? Parse(string typed)
    {
        if (Plain().IsMatch(typed))
        {
            return new Figure(typed, "", null);
        }

        if (typed.Length > 80 || Pattern().Match(Fold(typed)) is not { Success: true } match)
        {
            return null;
        }

        var (before, after, plus) = (
            match.Groups["before"].Value.Trim(),
            match.Groups["after"].Value.Trim(),
            match.Groups["plus"].Value
        );
        var isLabel = before.TrimEnd('.') is "" or "sta" or "stn" or "station" or "ch" or "no" or "#";
        var unit = isLabel ? null : Unit.Named(before);
        var digits = Grouping().Replace(match.Groups["digits"].Value, "");
        if (
            (!isLabel && (unit is null || after.Length > 0))
            || (after.Length > 0 && (unit = Unit.Named(after)) is null)
            || match.Groups["minus"].Captures.Count > 1
            || match.Groups["open"].Success != match.Groups["close"].Success
        )
        {
            return null;
        }

        var scale =
            (match.Groups["minus"].Success || match.Groups["open"].Success ? "-" : "") + match.Groups["power"].Value;
        var figure =
            plus.Length == 0
                ? new Figure(digits, scale, unit)
                : new Figure(digits + plus.Replace(',', '.'), scale, unit, plus.Split('.', ',')[0].Length);
        return (figure.Reads('.') || figure.Reads(',')) && (plus.Length == 0 || digits.All(char.IsAsciiDigit))
            ? figure
            : null;
    }

    /// <summary>Also takes Level, and words such as rising and falling for the sign.</summary>
    public static Figure? ParseGrade(string typed)
    {
        var text = Fold(typed).TrimEnd('.');
        if (text is "level" or "lvl" or "l" or "flat")
        {
            return new Figure("0", "", Unit.Percent);
        }

        var (word, sign) = Sense().Match(text) is { Success: true } found
            ? (found.Value, SignOf(found.Value))
            : ("", null);
        text = word.Length == 0 ? text : Sense().Replace(text, "", 1).Trim(' ', '(', ')');
        var ratio = Ratio().Match(text);
        var figure = ratio.Success
            ? Parse(ratio.Groups["sign"].Value + ratio.Groups["run"].Value) is { Unit: null } run
                ? run with
                {
                    Unit = Unit.OneIn,
                }
                : null
            : Parse(text);
        return figure is null || sign is null ? figure : figure.Signed(sign.Value);
    }

    /// <summary>1 for a word that means a climb, and -1 for one that means a descent.</summary>
    public static int? SignOf(string word) =>
        Fold(word).TrimEnd('.') switch
        {
            "rising" or "rise" or "r" or "up" or "upgrade" or "uphill" or "ascending" or "asc" or "+" => 1,
            "falling" or "fall" or "f" or "down" or "downgrade" or "downhill" or "descending" or "desc" or "-" => -1,
            _ => null,
        };

    /// <summary>A flag's value in the unit <paramref name="wanted"/>, which is also what a bare number means.</summary>
    public static double OfFlag(string flag, string typed, Unit wanted, double least, double most)
    {
        var figure = wanted.Measure == Measure.Grade ? ParseGrade(typed) : Parse(typed);
        var unit = figure?.Unit ?? wanted;
        return
            figure is { PlusDigits: 0 }
            && unit.Measure == wanted.Measure
            && unit.Convert(figure.Value(figure.Mark ?? '.'), wanted) is var value
            && value >= least
            && value <= most
            ? value
            : throw ImportOptions.Misused(
                flag,
                $"{PlainText.Quote(typed)} is not a {wanted.Measure.Word()} from {Wording.Digits(least)} to "
                    + $"{Wording.Digits(most)} {wanted.Name}"
            );
    }

    /// <summary>In lower case, with full-width forms, dashes and odd spaces made plain.</summary>
    public static string Fold(string text) =>
        string.Concat(
                text.Select(c =>
                    char.ToLowerInvariant(
                        c switch
                        {
                            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
                            '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
                            '\u2019' or '\u2032' => '\'',
                            _ => char.IsWhiteSpace(c) ? ' ' : c,
                        }
                    )
                )
            )
            .Trim();

    /// <summary>Null where a minus sign contradicts or doubles the word.</summary>
    public Figure? Signed(int sign) =>
        Scale.StartsWith('-') ? (sign < 0 ? this : null) : this with { Scale = (sign < 0 ? "-" : "") + Scale };

    public double Value(char mark)
    {
        var digits = Digits.Replace(mark == '.' ? "," : ".", "", StringComparison.Ordinal).Replace(',', '.');
        return double.Parse(
                Scale.StartsWith('-') ? $"-{digits}{Scale[1..]}" : digits + Scale,
                NumberStyles.Float,
                CultureInfo.InvariantCulture
            ) + 0.0;
    }

    /// <summary>The count of digits after the decimal mark.</summary>
    public int Places(char mark) =>
        Digits.IndexOf(mark, StringComparison.Ordinal) is >= 0 and var at ? Digits.Length - at - 1 : 0;

    private bool Reads(char mark) =>
        mark == '.' ? WithPoint().IsMatch(Digits) : PlusDigits == 0 && WithComma().IsMatch(Digits);

    [GeneratedRegex(@"^[0-9]{1,15}(\.[0-9]{1,15})?\z")]
    private static partial Regex Plain();

    [GeneratedRegex(
        @"^(?<open>\()?(?<before>[a-z#][a-z. ]*?(?<![. ])\.?|#|[a-z])? *(?:(?<minus>-)|"
            + @"\+)? *(?<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]{3}(?![0-9])))*)(?:(?<power>e[-+]?[0-9]{1,3})|"
            + @" *\+ *(?<plus>[0-9]+(?:[.,][0-9]+)?))?(?<minus>-)? *(?<after>[^0-9()][^()]*)?(?<close>\))?$"
    )]
    private static partial Regex Pattern();

    [GeneratedRegex("[ ']")]
    private static partial Regex Grouping();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]*)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]*)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(
        "(?<![a-z/])(rising|rise|r|up(grade|hill)?|asc(ending)?|falling|fall|f|down(grade|hill)?|"
            + "desc(ending)?)(?![a-z/])"
    )]
    private static partial Regex Sense();

    [GeneratedRegex("^(?<sign>[-+]?) *1 *(in|:|/) *(?<run>.+)$")]
    private static partial Regex Ratio();
}
