namespace SignalAudit.Reports.Drawings;

/// <summary>Two trains at the minimum headway, with each signal's blocking time. Distance runs to the right, and time downward.</summary>
internal sealed class TimeDistanceDiagram
{
    private const double Left = 44,
        Height = 300,
        LeastRoom = 44,
        LabelGap = 5;

    private readonly TimeDistance run;
    private readonly BlockingTime limiting;
    private readonly BlockingTime[] blocks;
    private readonly Notation notation;
    private readonly Canvas canvas;
    private readonly Length near,
        far;
    private readonly Duration first,
        last;

    private TimeDistanceDiagram(
        TimeDistance run,
        BlockingTime limiting,
        BlockingTime[] blocks,
        Notation notation,
        double width
    )
    {
        (this.run, this.limiting, this.blocks, this.notation, canvas) = (
            run,
            limiting,
            blocks,
            notation,
            new Canvas(width)
        );
        (near, far) = (
            blocks.Min(block => block.At),
            blocks.Max(block => Length.Max(block.At, block.ClearedAt)) + run.Train.Length
        );
        near -= (far - near) * 0.05;
        (first, last) = (blocks.Min(block => block.From), blocks.Max(block => block.To) + limiting.Time);
    }

    private double Right => canvas.Width - 10;

    /// <summary>Empty if the finding has no run. A long run takes several sheets.</summary>
    public static IReadOnlyList<Drawing> Of(Result result, double width) =>
        result.Finding.Diagram is not { Blocks.Count: > 0 } run
            ? []
            : Drawing.Guard<IReadOnlyList<Drawing>>(
                width,
                () =>
                {
                    var limiting = run.Limiting!;
                    var room = Math.Max(
                        LeastRoom,
                        run.Blocks.Max(block => CaptionOf(block, block == limiting, result.Notation).Width) + LabelGap
                    );
                    var sheets = Math.Ceiling(run.Blocks.Count / Math.Max(1, Math.Floor((width - Left) / room)));
                    return
                    [
                        .. run
                            .Blocks.Chunk((int)Math.Ceiling(run.Blocks.Count / sheets))
                            .Select(blocks =>
                                new TimeDistanceDiagram(run, limiting, blocks, result.Notation, width).Draw(
                                    result.Subject
                                )
                            ),
                    ];
                },
                apology => [apology]
            );

    private static Caption CaptionOf(BlockingTime block, bool isLimiting, Notation notation) =>
        new(
            isLimiting ? Styles.Failed : Styles.Name,
            isLimiting ? $"{block.Subject} limits" : block.Subject.Id,
            notation.Write(block.Place.At),
            notation.Write(block.Time)
        );

    private double X(Length distance) => Left + (Right - Left) * ((distance - near) / (far - near));

    private double Y(Duration time) => Height * (time - first).Seconds / (last - first).Seconds;

    private Drawing Draw(Element service)
    {
        var features = run
            .Stretch.Features.Where(feature => feature.Value.Is("station") && feature.To >= near && feature.From <= far)
            .Select(feature =>
                (
                    feature.Value,
                    Box: new Box(Math.Max(Left, X(feature.From) - 0.5), 0, Math.Min(Right, X(feature.To) + 0.5), Height)
                )
            )
            .ToList();
        features.ForEach(feature => canvas.Paint(new Polygon(Styles.Shade, feature.Box.Corners)));
        DrawAxes();
        var heads = new[] { Duration.Zero, limiting.Time }.Select(DrawTrain).ToList();
        Array.ForEach(blocks, DrawBlock);
        LabelBlocks();
        foreach (var (head, name) in heads.Zip(["first train", "second train"]))
        {
            canvas.TryWrite(
                new Caption(Styles.Circuit, name),
                Enumerable
                    .Range(0, 16)
                    .SelectMany(step =>
                        Polyline.Between(head, Right - (Right - Left) * (0.1 + step / 20.0), Right).Take(1)
                    )
                    .Select(point => new Spot(point.By(3, -10), Anchor.Start))
            );
        }

        var foot = canvas.Bottom;
        foreach (var (station, box) in features)
        {
            var caption = new Caption(Styles.Text, station.Name ?? station.Id);
            canvas.Write(caption, caption.Off(new((box.Left + box.Right) / 2, foot), 1, 3, 30));
        }

        var kept = run.HasCircuits
            ? "a circuit from the code that the next needs, or a signal from its best aspect"
            : "a signal from its best aspect";
        canvas.Footnote(
            Left,
            $"Distances are from {run.Blocks[0].Subject.Label}. A solid line is a train's head, and a dashed line its tail. A filled bar is the time for which the first train keeps {kept}, "
                + $"until its tail clears the end of the dotted line; a hollow bar is the same for the second train, {notation.Write(limiting.Time)} later. They touch at {limiting.Subject.Label}, which limits the headway."
        );
        return canvas.Finish(
            $"Time and distance: {service}, {blocks[0].Subject}{(blocks.Length > 1 ? $" to {blocks[^1].Subject}" : "")}"
        );
    }

    private void DrawAxes()
    {
        foreach (
            var time in Ticks
                .Multiples(Ticks.Step((last - first).Seconds / 12), first.Seconds, last.Seconds)
                .Select(Duration.FromSeconds)
        )
        {
            canvas.Paint(new Line(Styles.Grid, [new(Left, Y(time)), new(Right, Y(time))]));
            canvas.TryWrite(
                new Caption(Styles.Small, notation.Write(time)),
                [new(new(Left - 4, Y(time) - 3), Anchor.End)]
            );
        }

        canvas.Paint(new Polygon(Styles.Cell, new Box(Left, 0, Right, Height).Corners));
        foreach (
            var distance in Ticks
                .Multiples(
                    Ticks.Step(notation.Number(far - near) * 60 / canvas.Width),
                    Math.Max(0, notation.Number(near)),
                    notation.Number(far)
                )
                .Select(notation.LengthOf)
        )
        {
            canvas.Paint(new Line(Styles.Hairline, [new(X(distance), Height), new(X(distance), Height + 3)]));
            canvas.TryWrite(
                new Caption(Styles.Small, notation.Write(distance)),
                [new(new(X(distance), Height + 5), Anchor.Middle)]
            );
        }
    }

    private List<Point> DrawTrain(Duration later)
    {
        List<Point> Line(Length behind) =>
            Polyline.BetweenHeights(
                [.. run.Run.Select(point => new Point(X(point.Distance - behind), Y(point.Time + later)))],
                0,
                Height
            );
        var (head, tail) = (Line(Length.Zero), Line(run.Train.Length));
        var (shownHead, shownTail) = (Polyline.Between(head, Left, Right), Polyline.Between(tail, Left, Right));
        if (head.Count > 1 && tail.Count > 1)
        {
            Point Within(Point point) => point with { X = Math.Clamp(point.X, Left, Right) };
            canvas.Paint(
                new Polygon(
                    Styles.Body,
                    [
                        Within(head[0]),
                        .. shownHead,
                        Within(head[^1]),
                        Within(tail[^1]),
                        .. Enumerable.Reverse(shownTail),
                        Within(tail[0]),
                    ]
                )
            );
        }

        canvas.Draw(Styles.Section, shownHead);
        canvas.Draw(Styles.Tail, shownTail);
        return shownHead;
    }

    private void DrawBlock(BlockingTime block)
    {
        var (x, isLimiting) = (X(block.At), block == limiting);
        var half = isLimiting ? 3 : 1.8;
        Point[] Bar(Duration later) => new Box(x - half, Y(block.From + later), x + half, Y(block.To + later)).Corners;
        canvas.Paint(new Line(Styles.Grid, [new(x, 0), new(x, Height)]));
        canvas.Draw(Styles.Dotted, new(x, Y(block.To)), new(X(block.ClearedAt), Y(block.To)));
        canvas.Mark(
            new Polygon(Styles.Hollow, Bar(limiting.Time)),
            new Polygon(isLimiting ? Styles.DangerFill : Styles.Solid, Bar(Duration.Zero))
        );
    }

    // The labels keep their order in one row, and fan out from signals that are too close to stand under them.
    private void LabelBlocks()
    {
        var captions = Array.ConvertAll(blocks, block => CaptionOf(block, block == limiting, notation));
        var centres = Array.ConvertAll(blocks, block => X(block.At));
        double Apart(int i) => (captions[i - 1].Width + captions[i].Width) / 2 + LabelGap;
        for (var i = 0; i < centres.Length; i++)
        {
            centres[i] = Math.Max(centres[i], i == 0 ? captions[0].Width / 2 + 1 : centres[i - 1] + Apart(i));
        }

        for (var i = centres.Length - 1; i >= 0; i--)
        {
            centres[i] = Math.Min(
                centres[i],
                i == centres.Length - 1 ? canvas.Width - captions[i].Width / 2 - 1 : centres[i + 1] - Apart(i + 1)
            );
        }

        var rise = 5 + Math.Min(25, blocks.Zip(centres, (block, centre) => Math.Abs(centre - X(block.At))).Max() / 4);
        foreach (var (block, caption, centre) in blocks.Zip(captions, centres))
        {
            canvas.Paint(new Line(Styles.Hairline, [new(X(block.At), 0), new(X(block.At), -3), new(centre, 1 - rise)]));
            canvas.Mark(caption.At(new Spot(new(centre, -rise - caption.Height), Anchor.Middle)));
        }
    }
}
