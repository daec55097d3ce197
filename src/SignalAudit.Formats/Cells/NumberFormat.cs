using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>The part of a cell's format that changes what its number means: 0.005 shown as 0.5%, or 12345 as 123+45.</summary>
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

    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new(IsPercent: true),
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
        return bare.Any(letter => "dmyhsDMYHS".Contains(letter, StringComparison.Ordinal)) ? new(IsDate: true)
            : start < 0 ? General
            : new(
                false,
                bare.Contains('%', StringComparison.Ordinal),
                Plus().Match(first[start..end]).Groups[1].Length,
                Shown(first[..start]),
                Shown(first[end..])
            );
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

    [GeneratedRegex(@"\+""?([0#]{2,3})")]
    private static partial Regex Plus();
}
