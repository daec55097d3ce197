using System.Globalization;
using System.Text;

namespace SignalAudit;

/// <summary>Keeps users' text from acting as anything but text.</summary>
internal static class PlainText
{
    /// <summary>Spells out control characters, line breaks, direction overrides and halves of a surrogate pair, as \u001B.</summary>
    public static string OneLine(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(c => IsControl(c) || char.IsSurrogate(c)))
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (var (i, c) in text.Index())
        {
            var isHalf =
                char.IsSurrogate(c) && !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1));
            _ = IsControl(c) || isHalf ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}") : safe.Append(c);
        }

        return safe.ToString();
    }

    /// <summary>In quotes, and cut short where it would swamp a message.</summary>
    public static string Quote(string text) =>
        text.Length <= 80 ? $"\"{text}\"" : $"\"{text[..(char.IsHighSurrogate(text[76]) ? 76 : 77)]}…\"";

    private static bool IsControl(char c) =>
        char.IsControl(c)
        || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
