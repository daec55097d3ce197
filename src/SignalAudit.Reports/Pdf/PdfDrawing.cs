using PdfSharp.Drawing;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Pdf;

/// <summary>Paints drawings, as vectors, under their captions.</summary>
internal sealed class PdfDrawing(Pages pages)
{
    public const double Gap = 16;

    // Any smaller, and the small print could not be read.
    private const double LeastScale = 0.85;

    private static readonly Face Caption = new(9, IsBold: true);

    private double Tallest => pages.Bottom - Pages.Top - 50;

    /// <summary>The room that a row of drawings takes. One that is taller than a page is scaled to fit under a heading.</summary>
    public double Height(IReadOnlyList<Drawing> row) => Height(row, 1);

    /// <summary>The drawing; or, if it would have to be squeezed to fit a page, its slices from the top.</summary>
    public IReadOnlyList<Drawing> Paged(Drawing drawing) => Slices.Of(drawing, Tallest / LeastScale);

    /// <summary>Side by side.</summary>
    public void Draw(IReadOnlyList<Drawing> row)
    {
        // A little smaller is better than half a page left blank.
        var shrink = Height(row) > pages.Room && Height(row, 0.9) <= pages.Room ? 0.9 : 1;
        pages.Need(Height(row, shrink));
        var x = Pages.Left;
        foreach (var drawing in row)
        {
            var y = pages.Y;
            foreach (var line in CaptionOf(drawing))
            {
                pages.Set(line, Caption, x, y + Caption.Size);
                y += Caption.Leading;
            }

            var state = pages.Graphics.Save();
            pages.Graphics.TranslateTransform(x, y + 3);
            pages.Graphics.ScaleTransform(Scale(drawing) * shrink);
            if (drawing.SliceTop is { } top)
            {
                pages.Graphics.IntersectClip(new XRect(0, 0, drawing.Width, drawing.Height));
                pages.Graphics.TranslateTransform(0, -top);
            }
            foreach (var shape in drawing.Shapes)
            {
                Paint(shape);
            }

            pages.Graphics.Restore(state);
            x += drawing.Width + Gap;
        }

        pages.Y += Height(row, shrink) + 10;
    }

    private static XPoint[] Points(IReadOnlyList<Point> points) =>
        [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen? Pen(Style style)
    {
        var pen = style.Stroke is { } colour
            ? new XPen(Typesetter.Colour(colour), style.Width) { LineJoin = XLineJoin.Round, LineCap = XLineCap.Flat }
            : null;
        if (pen is not null && style.Dashes.Count > 0)
        {
            pen.DashPattern = [.. style.Dashes.Select(length => length / style.Width)];
        }

        return pen;
    }

    private double Height(IReadOnlyList<Drawing> row, double shrink) =>
        row.Max(drawing => CaptionOf(drawing).Count * Caption.Leading + 3 + drawing.Height * Scale(drawing) * shrink);

    private List<string> CaptionOf(Drawing drawing) =>
        pages.Type.Wrap(((Cell)drawing.Title).Within(400), Caption, drawing.Width);

    private double Scale(Drawing drawing) => Math.Min(1, Tallest / Math.Max(1, drawing.Height));

    private void Paint(Shape shape)
    {
        var (pen, brush) = (
            Pen(shape.Style),
            shape.Style.Fill is { } fill ? new XSolidBrush(Typesetter.Colour(fill)) : null
        );
        switch (shape)
        {
            case Label label:
                Write(label);
                break;
            case Line { Points.Count: > 1 } line when pen is not null:
                pages.Graphics.DrawLines(pen, Points(line.Points));
                break;
            case Polygon { Points.Count: > 1 } polygon when (pen ?? (object?)brush) is not null:
                pages.Graphics.DrawPolygon(pen, brush, Points(polygon.Points), XFillMode.Winding);
                break;
            case Circle circle when (pen ?? (object?)brush) is not null:
                pages.Graphics.DrawEllipse(
                    pen,
                    brush,
                    circle.Centre.X - circle.Radius,
                    circle.Centre.Y - circle.Radius,
                    2 * circle.Radius,
                    2 * circle.Radius
                );
                break;
        }
    }

    private void Write(Label label)
    {
        var (text, face) = (
            pages.Type.Spell(label.Text, hasRoom: false),
            new Face(label.Style.FontSize, label.Style.IsBold, label.Style.Fill ?? Palette.Ink)
        );
        var width = pages.Type.Width(text, face);
        pages.Set(
            text,
            face,
            label.At.X
                - label.Anchor switch
                {
                    Anchor.Middle => width / 2,
                    Anchor.End => width,
                    _ => 0,
                },
            label.At.Y
        );
    }
}
