namespace SignalAudit.Reports.Drawings;

/// <summary>The size of text in Liberation Sans, whose widths are Arial's and Helvetica's.</summary>
internal static class TextMetrics
{
    // From the space to the tilde, in hundredths of the font's size.
    // csharpier-ignore
    private static ReadOnlySpan<byte> Regular =>
    [
        28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
        56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
        67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
        56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
    ];

    // csharpier-ignore
    private static ReadOnlySpan<byte> Bold =>
    [
        28, 33, 47, 56, 56, 89, 72, 24, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
        56, 56, 33, 33, 58, 58, 58, 61, 98, 72, 72, 72, 72, 67, 61, 78, 72, 28, 56, 72, 61, 83, 72, 78,
        67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 33, 28, 33, 58, 56, 33, 56, 61, 56, 61, 56, 33, 61,
        61, 28, 28, 56, 28, 89, 61, 61, 61, 61, 39, 56, 33, 61, 56, 78, 56, 56, 50, 39, 28, 39, 58,
    ];

    /// <summary>Other characters are taken to be wide, so that a label has room to spare.</summary>
    public static double Width(Style style, ReadOnlySpan<char> text)
    {
        var widths = style.IsBold ? Bold : Regular;
        var sum = 0;
        foreach (var c in text)
        {
            sum +=
                c is >= ' ' and <= '~' ? widths[c - ' ']
                : c == '−' ? 58
                : c < '\u0400' ? 80
                : 100;
        }

        return sum * style.FontSize / 100;
    }

    /// <summary>On one line, and cut in the middle if it is too wide: ids that are alike mostly differ at their ends.</summary>
    public static string Fit(Style style, string text, double width)
    {
        text = PlainText.OneLine(text);
        var cut = text;
        for (var keep = Math.Min(text.Length / 2, (int)width / 2); keep >= 0 && Width(style, cut) > width; keep--)
        {
            var (head, tail) = (keep, text.Length - keep);
            cut =
                $"{text[..(head > 0 && char.IsLowSurrogate(text[head]) ? head - 1 : head)]}…{text[(keep > 0 && char.IsLowSurrogate(text[tail]) ? tail + 1 : tail)..]}";
        }

        return cut;
    }
}
