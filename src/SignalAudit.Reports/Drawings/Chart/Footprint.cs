namespace SignalAudit.Reports.Drawings;

/// <summary>Where an element is drawn on one sheet.</summary>
/// <param name="Element">The element.</param>
/// <param name="Lines">One for each of its spans; a single point for an element that has no length.</param>
internal sealed record Footprint(Element Element, IReadOnlyList<IReadOnlyList<Point>> Lines)
{
    // In points: a band any shorter is lost among the symbols.
    private const double ShortestBand = 14;

    /// <summary>The middle of lines that are too short to be seen as a band, and so want a ring; otherwise null.</summary>
    public static Point? CentreIfSmall(IEnumerable<IReadOnlyList<Point>> lines)
    {
        List<Point> points = [.. lines.SelectMany(line => line)];
        if (points.Count == 0)
        {
            return null;
        }

        var box = Box.Of(new Line(Styles.Track, points));
        var isSmall = box.Right - box.Left < ShortestBand && box.Bottom - box.Top < ShortestBand;
        return isSmall ? new Point((box.Left + box.Right) / 2, (box.Top + box.Bottom) / 2) : null;
    }

    public static IEnumerable<Footprint> On(Sheet sheet) =>
        from part in sheet.Window?.Elements ?? []
        let line = sheet.Trace(part.Segment)
        where line.Count > 0
        group line by part.Element into lines
        select new Footprint(lines.Key, [.. lines]);
}
