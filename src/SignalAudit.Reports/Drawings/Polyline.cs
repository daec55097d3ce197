namespace SignalAudit.Reports.Drawings;

internal static class Polyline
{
    /// <summary>The part between two values of x, of a line on which x never falls.</summary>
    public static List<Point> Between(IReadOnlyList<Point> line, double left, double right)
    {
        List<Point> part = [];
        for (var i = 1; i < line.Count && left <= right; i++)
        {
            var (a, b) = (line[i - 1], line[i]);
            Point At(double x) => new(x, a.Y + (b.Y - a.Y) * (x - a.X) / (b.X - a.X));
            if (b.X >= left && a.X <= right)
            {
                if (part.Count == 0)
                {
                    part.Add(a.X < left ? At(left) : a);
                }

                part.Add(b.X > right ? At(right) : b);
            }
        }

        return part;
    }

    /// <summary>The part between two values of y, of a line on which y never falls.</summary>
    public static List<Point> BetweenHeights(IReadOnlyList<Point> line, double top, double bottom) =>
        Turned(Between(Turned(line), top, bottom));

    private static List<Point> Turned(IEnumerable<Point> line) =>
        [.. line.Select(point => new Point(point.Y, point.X))];
}
