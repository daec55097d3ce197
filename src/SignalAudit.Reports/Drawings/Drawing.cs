namespace SignalAudit.Reports.Drawings;

/// <summary>A picture that any format can paint. Sizes are in points, from the top left corner; later shapes lie over earlier ones.</summary>
/// <param name="Title">Its caption, which is not among the shapes.</param>
/// <param name="Width">As was asked for.</param>
/// <param name="Height">As its content needs.</param>
/// <param name="Shapes">In the order of painting.</param>
internal sealed record Drawing(string Title, double Width, double Height, IReadOnlyList<Shape> Shapes)
{
    public const string Apology = "This could not be drawn, which changes no result";

    /// <summary>For a slice of a taller drawing: where it begins among the shapes, which run past its edges.</summary>
    public double? SliceTop { get; init; }

    /// <summary>A fault in a drawing must not cost the report, so <paramref name="instead"/> is given a drawing that says what went wrong.</summary>
    public static T Guard<T>(double width, Func<T> draw, Func<Drawing, T> instead)
    {
        try
        {
            return draw();
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or OutOfMemoryException))
        {
            var text = TextMetrics.Fit(Styles.Text, $"{Apology}: {fault.Message}", width);
            return instead(new Drawing("Not drawn", width, 20, [new Label(Styles.Text, new(0, 12), text)]));
        }
    }
}

internal readonly record struct Point(double X, double Y)
{
    public Point By(double x, double y) => new(X + x, Y + y);
}

internal abstract record Shape(Style Style);

/// <summary>An open line through its points, stroked and never filled.</summary>
internal sealed record Line(Style Style, IReadOnlyList<Point> Points) : Shape(Style);

internal sealed record Polygon(Style Style, IReadOnlyList<Point> Points) : Shape(Style);

internal sealed record Circle(Style Style, Point Centre, double Radius) : Shape(Style);

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>One level line of text, in its style's fill. <paramref name="At"/> is on the baseline.</summary>
internal sealed record Label(Style Style, Point At, string Text, Anchor Anchor = Anchor.Start) : Shape(Style)
{
    /// <summary>The element that it names, if it names one.</summary>
    public Element? Subject { get; init; }
}
