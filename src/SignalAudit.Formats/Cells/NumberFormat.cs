using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// The part of a cell's format that changes what its number means: 0.005 shown as 0.5%, or 12345 as 123+45.
/// </summary>
internal sealed partial record NumberFormat(
    bool IsDate = false,
    bool IsPercent = false,
    int PlusDigits = 0,
    string Before = "",
    string After = ""
)
{
    public const string DateFlaw = "is stored as a date or a time; format the cell as text and type it again";

    public static NumberFormat General { get; } = new();

    /// <summary>A format that only pads with noughts, such as 000 or 0.00.</summary>
    public string? Padding { get; init; }

    /// <summary>The parts of a time with no date, such as "hm" for h:mm and "ms" for mm:ss.</summary>
    public string? Clock { get; init; }

    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            2 => new() { Padding = "0.00" },
            9 or 10 => new(IsPercent: true),
            20 => new(IsDate: true) { Clock = "hm" },
            21 or 46 => new(IsDate: true) { Clock = "hms" },
            45 or 47 => new(IsDate: true) { Clock = "ms" },
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => new(IsDate: true),
            _ => General,
        };

    public static NumberFormat Of(string code)
    {
        var first = Decoration()
            .Replace(code[..Math.Min(code.Length, 255)].Split(';')[0], "")
            .Replace("General", "0", StringComparison.OrdinalIgnoreCase);
        var bare = Literal().Replace(first, literal => new string(' ', literal.Length));
        var (start, end) = (bare.IndexOfAny(['0', '#', '?']), bare.LastIndexOfAny(['0', '#', '?']) + 1);
        if (bare.Any(letter => "dmyhsDMYHS".Contains(letter, StringComparison.Ordinal)))
        {
            var parts = string.Concat(bare.ToLowerInvariant().Where(char.IsAsciiLetter).Distinct());
            return new(IsDate: true) { Clock = parts is "hm" or "hms" or "ms" ? parts : null };
        }

        if (start < 0)
        {
            return General;
        }

        var isPercent = bare.Contains('%', StringComparison.Ordinal);
        return new(
            false,
            isPercent,
            Plus().Match(first[start..end]).Groups[1].Length,
            Shown(first[..start]),
            Shown(first[end..])
        )
        {
            Padding = Noughts().IsMatch(first) ? first : null,
        };
    }

    /// <summary>The number with the noughts that its format adds; null if it adds none, or rounds the number.</summary>
    public string? Padded(double number) =>
        Padding is not null
        && number.ToString(Padding, CultureInfo.InvariantCulture) is var text
        && double.Parse(text, CultureInfo.InvariantCulture) == number
            ? text
            : null;

    /// <summary>A time as the cell shows it. A spreadsheet takes a typed 8:00 for hours, whatever was meant.</summary>
    public string? Time(string stored)
    {
        if (
            Clock is null
            || !double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var days)
            || days is not (>= 0 and < 5)
        )
        {
            return null;
        }

        var seconds = (int)Math.Round(days * 86_400);
        return Clock switch
        {
            "hm" when seconds % 60 == 0 => FormattableString.Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}"),
            "ms" => FormattableString.Invariant($"{seconds / 60}:{seconds % 60:00}"),
            _ => FormattableString.Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}"),
        };
    }

    public string Show(double number)
    {
        if (IsPercent)
        {
            return Wording.Digits(number * 100) + "%";
        }

        if (PlusDigits > 0 && Math.Abs(number) < 1e12)
        {
            var digits = Math.Abs(number)
                .ToString(new string('0', PlusDigits + 1) + ".######", CultureInfo.InvariantCulture);
            return (number < 0 ? "-" : "") + digits.Insert(digits.Split('.')[0].Length - PlusDigits, "+");
        }

        // Fifteen digits are all that a spreadsheet shows; the rest is the noise of its sums.
        return $"{Before} {number.ToString("G15", CultureInfo.InvariantCulture)} {After}".Trim();
    }

    public string Date(string stored) =>
        IsDate
        && double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var days)
        && days is >= 0 and < 2_958_465
            ? DateTime.FromOADate(days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : stored;

    private static string Shown(string part) =>
        part.Replace("\"", "", StringComparison.Ordinal)
            .Replace("\\", "", StringComparison.Ordinal)
            .Trim(' ', '+', '.');

    [GeneratedRegex(@"\[(?![hms]+\])[^\]]*\]|[_*].")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"""[^""]*""|\\.")]
    private static partial Regex Literal();

    [GeneratedRegex(@"^(00+|0+\.0+)$")]
    private static partial Regex Noughts();

    [GeneratedRegex(@"\+""?([0#]{2,3})")]
    private static partial Regex Plus();
}
