namespace SignalAudit.Reports.Drawings;

/// <summary>The key to the chart's symbols.</summary>
internal static class ChartKey
{
    private static readonly (string Meaning, Func<Point, Shape[]> Symbol)[] Entries =
    [
        ("automatic signal, for trains to the right", at => Signal(SignalKind.Automatic, at)),
        ("home", at => Signal(SignalKind.Home, at)),
        ("dwarf", at => Signal(SignalKind.Dwarf, at)),
        ("distant", at => Signal(SignalKind.Distant, at)),
        ("power switch (Sw)", at => Turnout(TurnoutOperation.Power, at)),
        ("hand-throw, or spring (SS)", at => Turnout(TurnoutOperation.Hand, at)),
        ("diamond", at => [Track(at), new Line(Styles.Track, [at.By(-7, -7), at.By(7, 7)]), .. Symbols.Diamond(at)]),
        ("power derail", at => [Track(at), Symbols.Derail(TurnoutOperation.Power, at)]),
        ("hand-throw derail", at => [Track(at), Symbols.Derail(TurnoutOperation.Hand, at)]),
        ("clearance point", at => [Track(at), .. Symbols.ClearancePoint(at)]),
        ("insulated joint", at => [Track(at), Symbols.Joint(at)]),
        ("no track circuit", at => [Track(at) with { Style = Styles.DarkTrack }]),
        ("change of track or stationing", at => [Track(at), Symbols.Equation(at)]),
        ("buffer", at => [Track(at, 6), Symbols.Buffer(at.By(6, 0), 1)]),
        ("edge of the plan", at => [Track(at, -2), Symbols.OpenEnd(at.By(-2, 0), 1)]),
        ("goes on where named", at => [Track(at, 4), Symbols.Arrow(at.By(4, 0), 1)]),
        ("station, bridge or other feature", at => [Symbols.Feature(at.X - 6, at.X + 6, at.Y), Track(at)]),
        ("approach section, with its time release", at =>
            [Track(at) with { Style = Styles.Section }, Symbols.SectionHead(at.By(10, 0), 1)]
        ),
        ("error or warning", at => [new Label(Styles.Failed, at.By(10, 3), "▲", Anchor.End)]),
        ("unchecked", at => [new Label(Styles.Unchecked, at.By(10, 3), "?", Anchor.End)]),
    ];

    public static Drawing Draw(double width)
    {
        var canvas = new Canvas(width);
        var at = new Point(11, 0);
        foreach (var (meaning, symbol) in Entries)
        {
            var length = 14 + TextMetrics.Width(Styles.Text, meaning);
            at = at.X + length > width ? new(11, at.Y + 17) : at;
            canvas.Mark([.. symbol(at), new Label(Styles.Text, at.By(14, 2.5), meaning)]);
            at = at.By(length + 24, 0);
        }

        return canvas.Finish("Key");
    }

    private static Line Track(Point at, double right = 10) => new(Styles.Track, [at.By(-10, 0), at.By(right, 0)]);

    private static Shape[] Signal(SignalKind kind, Point at) =>
        [Track(at.By(0, -4)), .. Symbols.Signal(kind, at.By(-7, -4), 1, 7)];

    private static Shape[] Turnout(TurnoutOperation operation, Point at) =>
        [
            Track(at.By(0, 2)),
            new Line(Styles.Track, [at.By(-3, 2), at.By(8, -5)]),
            Symbols.Points(operation, at.By(-3, 2)),
        ];
}
