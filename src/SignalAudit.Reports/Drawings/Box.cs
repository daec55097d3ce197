namespace SignalAudit.Reports.Drawings;

internal readonly record struct Box(double Left, double Top, double Right, double Bottom)
{
    public Point[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    public static Box Between(Point a, Point b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    public static Box Of(Shape shape) =>
        shape switch
        {
            Label label => At(
                label.At.By(0, -0.8 * label.Style.FontSize),
                label.Anchor,
                TextMetrics.Width(label.Style, label.Text),
                label.Style.FontSize
            ),
            Circle circle => Between(circle.Centre, circle.Centre).Grown(circle.Radius, circle.Radius),
            Line line => Around(line.Points),
            _ => Around(((Polygon)shape).Points),
        };

    public static Box At(Point top, Anchor anchor, double width, double height)
    {
        var left =
            top.X
            - anchor switch
            {
                Anchor.Start => 0,
                Anchor.Middle => width / 2,
                _ => width,
            };
        return new(left, top.Y, left + width, top.Y + height);
    }

    public Box Grown(double x, double y) => new(Left - x, Top - y, Right + x, Bottom + y);

    public bool Overlaps(Box other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    private static Box Around(IReadOnlyList<Point> points) =>
        new(points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y));
}
