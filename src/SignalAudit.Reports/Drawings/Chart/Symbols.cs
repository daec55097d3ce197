namespace SignalAudit.Reports.Drawings;

/// <summary>The symbols that the chart and its key share. A heading is +1 to the right, and -1 to the left.</summary>
internal static class Symbols
{
    /// <summary>A signal stands on the driver's right, and is laid down in the direction of travel.</summary>
    public static Shape[] Signal(SignalKind kind, Point onTrack, int heading, double offset)
    {
        var foot = onTrack.By(0, heading * offset);
        Point Out(double along, double across = 0) => foot.By(heading * along, across);
        Shape[] heads = kind switch
        {
            SignalKind.Home => [new Circle(Styles.Solid, Out(8), 2.6), new Circle(Styles.Solid, Out(13.6), 2.6)],
            SignalKind.Dwarf => [new Circle(Styles.Solid, Out(6), 2)],
            SignalKind.Distant => [new Polygon(Styles.Hollow, [Out(7, -3.2), Out(13, 0), Out(7, 3.2)])],
            _ => [new Circle(Styles.Hollow, Out(10), 3)],
        };
        return
        [
            new Line(Styles.Stroke, [onTrack.By(0, heading * 2), foot.By(0, heading * 2.5)]),
            new Line(Styles.Stroke, [foot, Out(7)]),
            .. heads,
        ];
    }

    public static Shape Points(TurnoutOperation operation, Point at) => new Circle(StyleOf(operation), at, 2.4);

    public static Shape[] Diamond(Point at) =>
        [
            new Polygon(Styles.Hollow, [at.By(-5, 0), at.By(0, -5), at.By(5, 0), at.By(0, 5)]),
            new Line(Styles.Stroke, [at.By(-2.5, -2.5), at.By(2.5, 2.5)]),
            new Line(Styles.Stroke, [at.By(-2.5, 2.5), at.By(2.5, -2.5)]),
        ];

    /// <summary>A wedge on the rail.</summary>
    public static Shape Derail(TurnoutOperation operation, Point at) =>
        new Polygon(StyleOf(operation), [at.By(-3.5, -1), at.By(3.5, -6), at.By(3.5, -1)]);

    /// <summary>A small cross, which no joint can be taken for.</summary>
    public static Shape[] ClearancePoint(Point at) =>
        [
            new Line(Styles.Section, [at.By(-2.6, -3.2), at.By(2.6, 3.2)]),
            new Line(Styles.Section, [at.By(-2.6, 3.2), at.By(2.6, -3.2)]),
        ];

    public static Shape Joint(Point at) => new Line(Styles.Stroke, [at.By(0, -3), at.By(0, 3)]);

    public static Shape Equation(Point at) => new Polygon(Styles.Hollow, Box.Between(at, at).Grown(2.2, 2.2).Corners);

    public static Shape Buffer(Point at, int heading) =>
        new Line(Styles.Track, [at.By(3 * heading, -4), at.By(0, -4), at.By(0, 4), at.By(3 * heading, 4)]);

    public static Shape OpenEnd(Point at, int heading) => new Line(Styles.Beyond, [at, at.By(12 * heading, 0)]);

    public static Shape Arrow(Point at, int heading) =>
        new Polygon(Styles.Hollow, [at.By(0, -3), at.By(6 * heading, 0), at.By(0, 3)]);

    public static Shape Feature(double left, double right, double y) =>
        new Polygon(
            Styles.Feature,
            (
                right - left < 3
                    ? new Box(left - 1.5, y - 6, left + 1.5, y + 6)
                    : new Box(left, y - 3.5, right, y + 3.5)
            ).Corners
        );

    public static Shape SectionHead(Point at, int heading) =>
        new Line(Styles.Section, [at.By(-4 * heading, -2.5), at, at.By(-4 * heading, 2.5)]);

    private static Style StyleOf(TurnoutOperation operation) =>
        operation == TurnoutOperation.Power ? Styles.Solid : Styles.Hollow;
}
