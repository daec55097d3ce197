namespace SignalAudit.Reports.Drawings;

/// <summary>One sheet of the track chart, or one close view.</summary>
internal sealed class Sheet
{
    private static readonly double[] Spreads = [1, 1.35, 2];
    private static readonly bool[] Orders = [true, false];

    private readonly Lazy<(Drawing Drawing, Frame? Frame, double Shift)> drawn;

    /// <param name="subject">The plan.</param>
    /// <param name="window">The part to draw.</param>
    /// <param name="width">In points.</param>
    /// <param name="label">Such as: Sheet 2.</param>
    /// <param name="title">The whole caption.</param>
    /// <param name="closeViews">Those that enlarge a part of it; null if it is one itself.</param>
    public Sheet(
        ChartSubject subject,
        Window window,
        double width,
        string label,
        string title,
        IReadOnlyList<Sheet>? closeViews
    )
    {
        (Window, Label, Title, IsCloseView, CloseViews) = (
            window,
            label,
            PlainText.OneLine(title),
            closeViews is null,
            closeViews ?? []
        );
        drawn = new(() =>
            Drawing.Guard(
                width,
                () => Draw(subject, window, width),
                apology => (apology with { Title = Title }, null, 0)
            )
        );
    }

    /// <summary>Stands in for a chart that could not be laid out.</summary>
    public Sheet(Drawing apology) => (Label, Title, drawn) = (apology.Title, apology.Title, new((apology, null, 0)));

    public Window? Window { get; }
    public string Label { get; }
    public string Title { get; }
    public bool IsCloseView { get; }
    public IReadOnlyList<Sheet> CloseViews { get; } = [];
    public Drawing Drawing => drawn.Value.Drawing;

    /// <summary>The line that a run along a track takes on this sheet, from left to right; empty if it is elsewhere.</summary>
    public IReadOnlyList<Point> Trace(Segment segment) =>
        drawn.Value is (_, { } frame, var shift) && frame.Schematic[segment.Track] is var piece
            ?
            [
                .. frame
                    .Path(piece.Road, piece.X(segment.Start), piece.X(segment.End))
                    .Select(point => point.By(0, shift)),
            ]
            : [];

    private (Drawing, Frame?, double) Draw(ChartSubject subject, Window window, double width)
    {
        var (frame, canvas, lineside) = Attempts(subject, window, width)
            .MinBy(attempt => (attempt.Canvas.LeftOut, attempt.Canvas.Smudged));
        lineside.LabelCircuits();
        var bands = new BandLayer(subject, frame, canvas);
        bands.DrawCloseViews(CloseViews);
        bands.Draw();
        return (canvas.Finish(Title), frame, canvas.Shift);
    }

    // Turnouts have first call on the room, and then signals do. The lanes are spread only if a label is lost both ways.
    private IEnumerable<(Frame Frame, Canvas Canvas, LinesideLayer Lineside)> Attempts(
        ChartSubject subject,
        Window window,
        double width
    )
    {
        var isWhole = false;
        foreach (
            var frame in Spreads
                .TakeWhile(_ => !isWhole)
                .Select(spread => new Frame(subject.Schematic, window, width, spread))
        )
        {
            foreach (var turnoutsFirst in Orders)
            {
                var canvas = new Canvas(width);
                var (tracks, lineside) = (
                    new TrackLayer(subject, frame, canvas),
                    new LinesideLayer(subject, frame, canvas)
                );
                Action turnouts = () => tracks.LabelTurnouts(CloseViews),
                    signals = lineside.LabelSignals;
                lineside.DrawFeatures();
                var plant = new PlantLayer(subject, frame, canvas);
                tracks.Draw();
                plant.Draw();
                lineside.DrawSignals();
                (turnoutsFirst ? turnouts + signals : signals + turnouts)();
                plant.Label();
                tracks.LabelTheRest();
                lineside.LabelFeatures();
                yield return (frame, canvas, lineside);
                isWhole |= canvas.LeftOut == 0;
                if (canvas is { LeftOut: 0, Smudged: 0 })
                {
                    yield break;
                }
            }
        }
    }
}
