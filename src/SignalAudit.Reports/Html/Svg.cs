using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>Paints a drawing as inline SVG.</summary>
internal static class Svg
{
    /// <param name="drawing">The drawing.</param>
    /// <param name="elements">For a drawing whose labels can be clicked.</param>
    public static RenderFragment Of(Drawing drawing, ElementIndex? elements = null) =>
        builder =>
        {
            builder.OpenElement(0, "svg");
            builder.AddAttribute(1, "viewBox", $"0 0 {Number(drawing.Width)} {Number(drawing.Height)}");
            builder.AddAttribute(2, "role", "img");
            builder.AddAttribute(3, "aria-label", drawing.Title);
            for (var next = 0; next < drawing.Shapes.Count;)
            {
                if (drawing.Shapes[next] is Label label)
                {
                    Write(builder, label, label.Subject is { } subject ? elements?.NumberOf(subject) : null);
                    next++;
                    continue;
                }

                // Shapes that are painted alike share one element, which keeps a large page quick.
                var (style, data) = (drawing.Shapes[next].Style, new StringBuilder());
                for (
                    ;
                    next < drawing.Shapes.Count
                        && drawing.Shapes[next] is not Label
                        && ReferenceEquals(drawing.Shapes[next].Style, style);
                    next++
                )
                {
                    data.Append(Outline(drawing.Shapes[next]));
                }

                builder.OpenElement(4, "path");
                builder.AddAttribute(5, "class", $"s-{style.Name}");
                builder.AddAttribute(6, "d", data.ToString());
                builder.CloseElement();
            }

            builder.CloseElement();
        };

    public static string Path(IReadOnlyList<Point> points) =>
        points.Count == 0 ? "" : "M" + string.Join(' ', points.Select(Pair));

    public static string Ring(Point centre, double radius)
    {
        var arc = $"a{Number(radius)} {Number(radius)} 0 1 0 ";
        return $"M{Pair(centre.By(-radius, 0))}{arc}{Number(2 * radius)} 0{arc}{Number(-2 * radius)} 0z";
    }

    /// <summary>The CSS for a style.</summary>
    public static string Rule(Style style) =>
        $".s-{style.Name} {{ fill: {Colour(style.Fill)}; stroke: {Colour(style.Stroke)}; "
        + (
            style.FontSize > 0
                ? $"font-size: {Number(style.FontSize)}px; font-weight: {(style.IsBold ? 700 : 400)}; "
                : $"stroke-width: {Number(style.Width)}; "
        )
        + (style.Dashes.Count > 0 ? $"stroke-dasharray: {string.Join(' ', style.Dashes.Select(Number))}; " : "")
        + "}\n";

    private static void Write(RenderTreeBuilder builder, Label label, int? element)
    {
        builder.OpenElement(7, "text");
        builder.AddAttribute(
            8,
            "class",
            $"s-{label.Style.Name}{(label.Anchor == Anchor.Start ? "" : $" {label.Anchor.Word()}")}"
        );
        builder.AddAttribute(9, "x", Number(label.At.X));
        builder.AddAttribute(10, "y", Number(label.At.Y));
        builder.AddAttribute(11, "data-element", element?.ToString(CultureInfo.InvariantCulture));
        builder.AddContent(12, label.Text);
        builder.CloseElement();
    }

    private static string Outline(Shape shape) =>
        shape switch
        {
            Circle circle => Ring(circle.Centre, circle.Radius),
            Line line => Path(line.Points),
            _ => Path(((Polygon)shape).Points) + "z",
        };

    private static string Pair(Point point) => $"{Number(point.X)},{Number(point.Y)}";

    private static string Number(double number) => Notation.Round(number, 1).ToString(CultureInfo.InvariantCulture);

    private static string Colour(int? colour) =>
        colour is { } rgb ? "#" + rgb.ToString("x6", CultureInfo.InvariantCulture) : "none";
}
