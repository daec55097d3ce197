using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace SignalAudit.Reports.Pdf;

/// <summary>The page that is signed: what was audited, the verdict, and the contents.</summary>
internal sealed class Cover(Pages pages, PlanReport audit, PlanTables tables)
{
    private const double ContentsWidth = 170;
    private const double SignatureHeight = 33;

    public PdfPage Page { get; private set; } = null!;

    private double Width => pages.Width - ContentsWidth - 28;

    public void Draw()
    {
        pages.Turn();
        Page = pages.Page;
        pages.Paragraph("Signal plan compliance report", new Face(11, Colour: Palette.Quiet), after: 2);
        var name = ((Cell)(audit.Plan?.Id ?? audit.File)).Within(300);
        pages.Paragraph(
            name,
            new Face(
                name.Length > 80 ? 12
                    : name.Length > 45 ? 15
                    : 20,
                IsBold: true
            ),
            after: 8,
            Width
        );
        DrawVerdict();
        if (audit.Plan is null)
        {
            new PdfTable(pages, tables.CoverParticulars, Width) { HasHeadings = false }.Draw();
            return;
        }

        // The signatures stay under the verdict, and a long list of scripts runs on overleaf.
        var top = pages.Y;
        var foot = pages.Y = pages.Bottom - 3 * SignatureHeight - 24;
        pages.Paragraph(PlanTables.Disclaimer, Pages.Body, width: Width);
        DrawSignatures();
        (pages.Y, pages.Reserved) = (top, pages.Bottom - foot + 6);
        new PdfTable(pages, tables.CoverParticulars, Width) { HasHeadings = false }.Draw();
        if (pages.Page == Page)
        {
            pages.Turn();
        }
    }

    /// <summary>Once the pages are known. Each line is a link.</summary>
    public void DrawContents(IEnumerable<(string Title, int Page)> contents)
    {
        pages.Reopen(Page);
        var (x, y) = (Pages.Left + pages.Width - ContentsWidth, Pages.Top + 11);
        pages.Set("Contents", new Face(11, IsBold: true), x, y);
        y += 4;
        foreach (var (title, number) in contents)
        {
            y += 16;
            pages.Set(title, Pages.Body, x, y);
            pages.SetRight(FormattableString.Invariant($"{number}"), Pages.Body, x + ContentsWidth, y);
            pages.Rule(x, y + 5, ContentsWidth);
            var link = Page.AddDocumentLink(
                new PdfRectangle(new XRect(x, Page.Height.Point - y - 5, ContentsWidth, 16)),
                number
            );

            // A random name, and the time of day, would make each run differ.
            link.Elements.Remove("/NM");
            link.Elements.Remove("/M");
        }
    }

    private void DrawVerdict()
    {
        var tone = PlanTables.ToneOf(audit.Verdict);
        var lines = pages.Type.Wrap(
            Cell.Lines([PlanTables.Summary(audit), .. tables.Cautions]).Text,
            Pages.Body,
            Width - 24
        );
        var height = 42 + lines.Count * 12;
        pages.Wash(Pages.Left, pages.Y, Width, height, Palette.Wash(tone)!.Value);
        pages.Wash(Pages.Left, pages.Y, 4, height, Palette.Text(tone));
        pages.Set(
            PlanTables.VerdictWord(audit),
            new Face(20, IsBold: true, Palette.Text(tone)),
            Pages.Left + 14,
            pages.Y + 26
        );
        foreach (var (i, line) in lines.Index())
        {
            pages.Set(line, Pages.Body, Pages.Left + 14, pages.Y + 42 + i * 12);
        }

        pages.Y += height + 10;
    }

    private void DrawSignatures()
    {
        foreach (var role in (string[])["Prepared by", "Checked by", "Approved by"])
        {
            pages.Y += SignatureHeight;
            pages.Set(role, Pages.Body with { IsBold = true }, Pages.Left, pages.Y - 11);
            var x = Pages.Left + 66;
            foreach (var (label, share) in new[] { ("Name and title", 0.42), ("Signature", 0.38), ("Date", 0.2) })
            {
                var width = (Width - 66 + 10) * share;
                pages.Rule(x, pages.Y - 10, width - 10, Palette.Ink);
                pages.Set(label, Pages.Small with { Size = 6.5 }, x, pages.Y - 2);
                x += width;
            }
        }
    }
}
