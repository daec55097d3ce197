namespace SignalAudit.Reports.Drawings;

/// <summary>What stands beside the tracks of a sheet: signals, features and the names of circuits.</summary>
internal sealed class LinesideLayer(ChartSubject subject, Frame frame, Canvas canvas)
{
    private const double NearestOffset = 9,
        OffsetStep = 9;

    private readonly Window window = frame.Window;
    private List<(Road Road, int Heading, Signal Signal, Box Head)> signals = [];

    public void DrawFeatures()
    {
        foreach (var (road, left, right, _) in Spans(track => track.Features))
        {
            canvas.Paint(Symbols.Feature(left, right, frame.Y(road, left)));
        }
    }

    public void DrawSignals()
    {
        // The signal ahead is drawn first, so that one close behind it can reach round it.
        signals = frame
            .Lanes.SelectMany(road => window.On(road, track => track.Signals))
            .Select(found =>
                (
                    found.Piece.Road,
                    X: frame.X(found.Piece.X(found.From)),
                    Heading: found.Piece.Heading(found.Element.Direction),
                    Signal: found.Element
                )
            )
            .OrderBy(found => -found.Heading * found.X)
            .Select(found =>
                (
                    found.Road,
                    found.Heading,
                    found.Signal,
                    Head: DrawSignal(found.Road, found.X, found.Heading, found.Signal.Kind)
                )
            )
            .ToList();
    }

    public void LabelSignals()
    {
        foreach (var (road, heading, signal, head) in signals)
        {
            // In a run of close signals, a bare name at each is clearer than full ones that drift toward their neighbours.
            var full = subject.Caption(signal, Styles.Name, signal.Id, subject.Notation.Write(signal.At));
            IEnumerable<Spot> Spots(Caption caption) => ByHead(road, heading, head, caption);
            if (!canvas.TryWrite(full, Spots(full).Take(2)) && !canvas.TryWrite(full.Short, Spots(full.Short).Take(1)))
            {
                canvas.WriteShortIfNeedBe(full, Spots);
            }
        }
    }

    public void LabelFeatures()
    {
        foreach (var (road, left, right, feature) in Spans(track => track.Features))
        {
            var caption = subject.Caption(feature, Styles.Text, feature.Name ?? feature.Id, feature.Kind);
            var at = new Point((left + right) / 2, frame.Y(road, left));
            canvas.Write(
                caption,
                caption.Off(at, -1, 7.5, frame.Room(road, -1)).Concat(caption.Off(at, 1, 7.5, frame.Room(road, 1)))
            );
        }
    }

    /// <summary>Each circuit once, by its longest span that has room. A label must not stray over the next circuit.</summary>
    public void LabelCircuits()
    {
        foreach (
            var spans in Spans(track => track.Circuits)
                .OrderByDescending(span => Math.Round(span.Right - span.Left))
                .GroupBy(span => span.Element)
        )
        {
            var caption = subject.Caption(spans.Key, Styles.Circuit, spans.Key.Id);
            double[] shares = [0.5, 0.3, 0.7, 0.1, 0.9, 0, 1];
            var level = spans
                .SelectMany(
                    span => frame.Levels(span.Road, span.Left, span.Right),
                    (span, part) => (span.Road, part.Left, part.Right, part.Y)
                )
                .Where(span => span.Left < span.Right);
            var close = level
                .Where(span => caption.Width <= span.Right - span.Left + 6)
                .SelectMany(span =>
                    caption
                        .Along(span.Left, span.Right, span.Y, -1, shares)
                        .Concat(caption.Along(span.Left, span.Right, span.Y, 1, shares))
                );
            var led = level
                .Take(2)
                .SelectMany(span => new[] { (span, Side: -1), (span, Side: 1) })
                .SelectMany(way =>
                    caption.Off(
                        new((way.span.Left + way.span.Right) / 2, way.span.Y),
                        way.Side,
                        10,
                        Math.Min(42, frame.Room(way.span.Road, way.Side))
                    )
                );

            // One that runs off the sheet is named on the next.
            var isWhole = spans.All(span => span.Left > Frame.Gutter && span.Right < frame.Right);
            canvas.LeftOut += canvas.TryWrite(caption, isWhole ? close.Concat(led) : close) || !isWhole ? 0 : 1;
        }
    }

    // On the far side of the head from the track, then behind the foot, then ahead, and then on a leader.
    private IEnumerable<Spot> ByHead(Road road, int heading, Box head, Caption caption)
    {
        var (foot, tip) = heading > 0 ? (head.Left, head.Right) : (head.Right, head.Left);
        var (forward, backward) = heading > 0 ? (Anchor.Start, Anchor.End) : (Anchor.End, Anchor.Start);
        var (inner, outer) =
            heading > 0
                ? (head.Top - 1, head.Bottom + 1.5)
                : (head.Bottom + 1 - caption.Height, head.Top - 1.5 - caption.Height);
        var middle = new Point(foot, (head.Top + head.Bottom) / 2);
        Spot[] near =
        [
            new(new(foot - heading, outer), forward),
            new(new(foot - 3 * heading, inner), backward),
            new(new(foot + 2 * heading, outer), backward),
            new(new(tip + 3 * heading, inner), forward),
        ];
        return near.Concat(
            caption.Off(middle, heading, 10, frame.Room(road, heading) - Math.Abs(middle.Y - frame.Y(road, foot)))
        );
    }

    // Gives the box of its mast and heads.
    private Box DrawSignal(Road road, double x, int heading, SignalKind kind)
    {
        var onTrack = new Point(x, frame.Y(road, x));
        Box Head(double offset) =>
            Box.Between(
                onTrack.By(0, heading * offset - 3.2),
                onTrack.By(
                    heading
                        * (
                            kind == SignalKind.Home ? 16.5
                            : kind == SignalKind.Dwarf ? 8.5
                            : 13.5
                        ),
                    heading * offset + 3.2
                )
            );
        var offset = Enumerable
            .Range(0, 6)
            .Select(step => NearestOffset + step * OffsetStep)
            .TakeWhile(offset => offset < frame.Room(road, heading))
            .FirstOrDefault(offset => canvas.IsFree(Head(offset).Grown(1, 0)), NearestOffset);
        canvas.Mark(Symbols.Signal(kind, onTrack, heading, offset));
        return Head(offset);
    }

    private IEnumerable<(Road Road, double Left, double Right, T Element)> Spans<T>(Func<Track, Lineside<T>> kind)
        where T : Element =>
        from road in frame.Lanes
        from found in window.On(road, kind)
        let a = frame.Clamped(found.Piece.X(found.From))
        let b = frame.Clamped(found.Piece.X(found.To))
        select (road, Math.Min(a, b), Math.Max(a, b), found.Element);
}
