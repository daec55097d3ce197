namespace SignalAudit.Reports.Drawings;

/// <summary>One sheet of the track chart, or one close view.</summary>
internal sealed class Sheet
{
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

    /// <summary>+1 if a train there runs to the right on this sheet, and -1 if to the left.</summary>
    public int Heading(Place place) => drawn.Value.Frame!.Schematic[place.Track].Heading(place.Direction);

    private (Drawing, Frame?, double) Draw(ChartSubject subject, Window window, double width)
    {
        var lettering = Lettering.Best(subject, window, width, [.. CloseViews.Select(view => view.Window!)]);
        var (frame, canvas) = (lettering.Frame, lettering.Canvas);
        var bands = new BandLayer(subject, frame, canvas);
        bands.DrawCloseViews(CloseViews);
        bands.Draw();
        return (canvas.Finish(Title), frame, canvas.Shift);
    }
}
