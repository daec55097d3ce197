using System.Globalization;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace SignalAudit.Reports.Pdf;

/// <summary>The size, weight and colour of text.</summary>
internal readonly record struct Face(double Size, bool IsBold = false, int Colour = Palette.Ink)
{
    public double Leading => Size * 1.25;
}

/// <summary>Measures, wraps and sets text.</summary>
internal sealed class Typesetter
{
    private const double Em = 100;

    private readonly XGraphics ruler = XGraphics.CreateMeasureContext(
        new XSize(Em, Em),
        XGraphicsUnit.Point,
        XPageDirection.Downwards
    );
    private readonly Dictionary<(double, bool), XFont> fonts = [];
    private readonly double[][] widths = [new double[char.MaxValue + 1], new double[char.MaxValue + 1]];

    static Typesetter() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    /// <summary>Whether any character has had to be written as its code.</summary>
    public bool HasSpelt { get; private set; }

    public static XColor Colour(int rgb) => XColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);

    /// <summary>Writes what the font lacks as [U+4E2D], so that different names stay different. So too Hebrew, which PDFsharp would set backwards.</summary>
    /// <param name="text">The text.</param>
    /// <param name="hasRoom">False on a drawing, where a label has room only for a mark in each character's place.</param>
    public string Spell(string text, bool hasRoom = true)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var spelt = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            var isKnown =
                rune.Value == '\n'
                || (
                    rune.IsBmp
                    && rune.Value is not ((>= 0x590 and <= 0x5FF) or (>= 0xFB1D and <= 0xFB4F))
                    && Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Format or UnicodeCategory.Control)
                    && GlyphHelper.GlyphIndexFromCodePoint(rune.Value, Font(new Face(Em))) != 0
                );
            _ =
                isKnown ? spelt.Append((char)rune.Value)
                : !hasRoom ? spelt.Append('□')
                : spelt.Append(CultureInfo.InvariantCulture, $"[U+{rune.Value:X4}]");
            HasSpelt |= !isKnown;
        }

        return spelt.ToString();
    }

    /// <summary>Of text that is already spelt.</summary>
    public double Width(ReadOnlySpan<char> text, Face face)
    {
        var (known, sum) = (widths[face.IsBold ? 1 : 0], 0.0);
        foreach (var c in text)
        {
            sum +=
                known[c] > 0
                    ? known[c]
                    : known[c] = ruler.MeasureString(c.ToString(), Font(new Face(Em, face.IsBold))).Width;
        }

        return sum * face.Size / Em;
    }

    /// <summary>Spells the text and breaks it at spaces. A word that is wider than the line is broken too, so nothing is lost.</summary>
    public List<string> Wrap(string text, Face face, double width)
    {
        List<string> lines = [];
        foreach (var paragraph in Spell(text).Split('\n'))
        {
            var rest = paragraph.AsSpan();
            for (int fits; (fits = Fitting(rest, face, width)) < rest.Length;)
            {
                var end =
                    rest[..(fits + 1)].LastIndexOf(' ') is > 0 and var space ? space
                    : rest[..fits].LastIndexOfAny('-', '/') is > 0 and var joint ? joint + 1
                    : fits;
                lines.Add(rest[..end].ToString());
                rest = rest[end..].TrimStart(' ');
            }

            lines.Add(rest.ToString());
        }

        return lines;
    }

    /// <summary>One line that fits, for a page's margin; the whole text is elsewhere.</summary>
    public string Shorten(string text, Face face, double width) =>
        Spell(PlainText.OneLine(text)) is var line && Width(line, face) <= width
            ? line
            : line[..Fitting(line, face, width - face.Size)] + "…";

    public void Set(XGraphics page, string line, Face face, double x, double baseline)
    {
        if (line.Length > 0)
        {
            page.DrawString(line, Font(face), new XSolidBrush(Colour(face.Colour)), x, baseline);
        }
    }

    // At least one character, so that wrapping always ends.
    private int Fitting(ReadOnlySpan<char> text, Face face, double width)
    {
        var count = 0;
        while (count < text.Length && ((width -= Width(text.Slice(count, 1), face)) > -0.01 || count == 0))
        {
            count++;
        }

        return count;
    }

    private XFont Font(Face face) =>
        fonts.TryGetValue((face.Size, face.IsBold), out var font)
            ? font
            : fonts[(face.Size, face.IsBold)] = new XFont(
                EmbeddedFonts.Family,
                face.Size,
                face.IsBold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
                new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)
            );
}
