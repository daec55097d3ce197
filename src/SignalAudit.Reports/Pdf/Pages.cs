using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace SignalAudit.Reports.Pdf;

/// <summary>Landscape pages that content flows down, each with a running head and its number.</summary>
internal sealed class Pages(PdfDocument document, XSize size) : IDisposable
{
    public const double Left = 36;
    public const double Top = 48;

    private const double TitleBlockHeight = 24;

    public static readonly Face Body = new(9);
    public static readonly Face Small = new(8, Colour: Palette.Quiet);
    private static readonly Face Title = new(13, IsBold: true);

    private readonly List<RunningHead> heads = [];
    private XGraphics? graphics;

    public Typesetter Type { get; } = new();
    public XGraphics Graphics => graphics!;
    public RunningHead Head { get; set; } = new("", "", Tone.None, "");

    /// <summary>The top of the room that is left.</summary>
    public double Y { get; set; }

    public double Width => size.Width - 2 * Left;
    public double Bottom => size.Height - 42 - Reserved - (Head.TitleBlock.Count > 0 ? TitleBlockHeight : 0);

    /// <summary>Height that is kept free at the foot of the page in hand.</summary>
    public double Reserved { get; set; }

    public double Room => Bottom - Y;

    /// <summary>The page in hand.</summary>
    public PdfPage Page { get; private set; } = null!;

    public int Number => heads.Count;

    public void Turn()
    {
        graphics?.Dispose();
        Page = document.AddPage();
        (Page.Width, Page.Height) = (XUnit.FromPoint(size.Width), XUnit.FromPoint(size.Height));
        graphics = XGraphics.FromPdfPage(Page);
        heads.Add(Head);
        (Y, Reserved) = (Top, 0);
    }

    /// <summary>Turns the page unless so much room is left, or the page is still empty.</summary>
    public void Need(double height)
    {
        if (height > Room && Y > Top)
        {
            Turn();
        }
    }

    /// <param name="text">The heading.</param>
    /// <param name="keepWith">The height of what must follow on the same page.</param>
    public void Heading(string text, double keepWith)
    {
        Y += Y > Top ? 16 : 0;
        Need(Title.Leading + 3 + keepWith);
        Paragraph(text, Title, after: 3);
    }

    public void Paragraph(string text, Face face, double after = 5, double? width = null)
    {
        foreach (var line in text.Length == 0 ? [] : Type.Wrap(text, face, width ?? Width))
        {
            Need(face.Leading);
            Set(line, face, Left, Y + face.Size);
            Y += face.Leading;
        }

        Y += text.Length == 0 ? 0 : after;
    }

    public void Set(string line, Face face, double x, double baseline) => Type.Set(Graphics, line, face, x, baseline);

    public void SetRight(string line, Face face, double right, double baseline) =>
        Set(line, face, right - Type.Width(line, face), baseline);

    public void Rule(double x, double y, double width, int colour = Palette.Rule) =>
        Graphics.DrawLine(new XPen(Typesetter.Colour(colour), 0.5), x, y, x + width, y);

    public void Wash(double x, double y, double width, double height, int colour) =>
        Graphics.DrawRectangle(new XSolidBrush(Typesetter.Colour(colour)), x, y, width, height);

    /// <summary>Goes back to a page, to add what was not known when it was set.</summary>
    public void Reopen(PdfPage page)
    {
        graphics?.Dispose();
        (Page, graphics) = (page, XGraphics.FromPdfPage(page));
    }

    /// <summary>Adds the margins, now that the number of pages is known. Each page says what it belongs to, since pages get copied alone.</summary>
    public void Finish()
    {
        foreach (var (i, head) in heads.Index())
        {
            Reopen(document.Pages[i]);
            var margin = Small with { Size = 7.5 };
            Set(Type.Shorten(head.Name, margin, Width - 130), margin, Left, 30);
            SetRight(head.Verdict, new Face(7.5, IsBold: true, Palette.Text(head.Tone)), Left + Width, 30);
            Rule(Left, 35, Width);
            DrawTitleBlock(head.TitleBlock);
            Set(
                head.Foot + (Type.HasSpelt ? " · [U+…] or □ stands for a character that the font cannot show" : ""),
                margin,
                Left,
                size.Height - 24
            );
            SetRight(
                FormattableString.Invariant($"Page {i + 1} of {heads.Count}"),
                margin,
                Left + Width,
                size.Height - 24
            );
        }

        Dispose();
    }

    public void Dispose()
    {
        graphics?.Dispose();
        graphics = null;
    }

    // A row of boxes above the foot, each as wide as its words need.
    private void DrawTitleBlock(IReadOnlyList<(string Item, string Value)> parts)
    {
        var (label, value) = (Small with { Size = 6 }, new Face(8.5, IsBold: true));
        var needs = parts.Select(part => Math.Clamp(Type.Width(part.Value, value) + 10, 60, Width / 3)).ToList();
        var (x, top) = (Left, size.Height - 36 - TitleBlockHeight);
        foreach (var (part, need) in parts.Zip(needs))
        {
            var width = Width * need / needs.Sum();
            Graphics.DrawRectangle(new XPen(Typesetter.Colour(Palette.Ink), 0.6), x, top, width, TitleBlockHeight);
            Set(part.Item, label, x + 4, top + 8);
            Set(Type.Shorten(part.Value, value, width - 8), value, x + 4, top + 19);
            x += width;
        }
    }
}

internal sealed record RunningHead(string Name, string Verdict, Tone Tone, string Foot)
{
    public IReadOnlyList<(string Item, string Value)> TitleBlock { get; init; } = [];
}
