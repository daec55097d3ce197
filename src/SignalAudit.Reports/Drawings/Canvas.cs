namespace SignalAudit.Reports.Drawings;

/// <summary>A drawing in the making, which keeps labels off each other and, where it can, off the lines.</summary>
internal sealed class Canvas(double width)
{
    private readonly List<Shape> shapes = [];
    private readonly Occupancy texts = new();
    private readonly Occupancy symbols = new();
    private readonly Occupancy lines = new();

    public double Width => width;
    public double Top { get; private set; }
    public double Bottom { get; private set; }

    /// <summary>How many captions found no room.</summary>
    public int LeftOut { get; set; }

    /// <summary>How many captions lie over a line.</summary>
    public int Smudged { get; private set; }

    /// <summary>How many captions are so far from what they name that they need a leader.</summary>
    public int Led { get; private set; }

    /// <summary>How far <see cref="Finish"/> moves everything down, to leave a margin at the top.</summary>
    public double Shift => 6 - Top;

    /// <summary>Adds a shape that labels may lie over.</summary>
    public void Paint(Shape shape)
    {
        var box = Box.Of(shape);
        (Top, Bottom) = (Math.Min(Top, box.Top), Math.Max(Bottom, box.Bottom));
        shapes.Add(shape);
    }

    /// <summary>Adds a line that labels keep off if they can.</summary>
    public void Draw(Style style, params IReadOnlyList<Point> points)
    {
        if (points.Count > 1)
        {
            Paint(new Line(style, points));
            foreach (var box in points.Zip(points.Skip(1), Steps).SelectMany(boxes => boxes))
            {
                lines.Add(box.Grown(style.Width / 2, style.Width / 2));
            }
        }
    }

    /// <summary>Adds symbols or text that no label may lie over.</summary>
    public void Mark(params IEnumerable<Shape> parts)
    {
        foreach (var shape in parts)
        {
            Paint(shape);
            (shape is Label ? texts : symbols).Add(Box.Of(shape).Grown(0.4, 0.2));
        }
    }

    public bool IsFree(Box box) => !texts.Meets(box) && !symbols.Meets(box);

    /// <summary>Writes a caption at the first spot that is clear of everything.</summary>
    public bool TryWrite(Caption caption, IEnumerable<Spot> spots) => TryWrite(caption, spots, overLines: false);

    /// <summary>The same, but rather over a line than not at all. One that finds no room is counted.</summary>
    public void Write(Caption caption, IEnumerable<Spot> spots)
    {
        if (!TryWrite(caption, spots))
        {
            _ = TryWrite(caption, spots, overLines: true) ? Smudged++ : LeftOut++;
        }
    }

    /// <summary>Writes a caption in full if it has clear room, and else without its small print.</summary>
    public void WriteShortIfNeedBe(Caption caption, Func<Caption, IEnumerable<Spot>> spots)
    {
        if (!TryWrite(caption, spots(caption)))
        {
            Write(caption.Short, spots(caption.Short));
        }
    }

    /// <summary>Writes small print under all that is there, wrapped to the width.</summary>
    public void Footnote(double left, string text)
    {
        Bottom += 4;
        var line = "";
        foreach (var word in PlainText.OneLine(text).Split(' '))
        {
            if (line.Length > 0 && TextMetrics.Width(Styles.Small, $"{line} {word}") > width - left)
            {
                Flush();
            }

            line = line.Length == 0 ? TextMetrics.Fit(Styles.Small, word, width - left) : $"{line} {word}";
        }

        Flush();

        void Flush()
        {
            Mark(new Label(Styles.Small, new(left, Bottom + 7), line));
            line = "";
        }
    }

    public Drawing Finish(string title)
    {
        var down = Shift;
        Point[] Moved(IReadOnlyList<Point> points) => [.. points.Select(point => point.By(0, down))];
        return new Drawing(
            PlainText.OneLine(title),
            width,
            Math.Ceiling(Bottom + down + 4),
            [
                .. shapes.Select(shape =>
                    shape switch
                    {
                        Label label => label with { At = label.At.By(0, down) },
                        Circle circle => circle with { Centre = circle.Centre.By(0, down) },
                        Line line => line with { Points = Moved(line.Points) },
                        _ => (Shape)new Polygon(shape.Style, Moved(((Polygon)shape).Points)),
                    }
                ),
            ]
        );
    }

    // A slanting line takes up a stair of small boxes, not the whole box around it.
    private static IEnumerable<Box> Steps(Point a, Point b)
    {
        var count = (int)Math.Clamp(Math.Min(Math.Abs(b.X - a.X), Math.Abs(b.Y - a.Y)) / 2, 1, 100);
        Point At(int step) => a.By((b.X - a.X) * step / count, (b.Y - a.Y) * step / count);
        return Enumerable.Range(0, count).Select(step => Box.Between(At(step), At(step + 1)));
    }

    private bool TryWrite(Caption caption, IEnumerable<Spot> spots, bool overLines)
    {
        foreach (var spot in spots)
        {
            var box = Box.At(spot.Top, spot.Anchor, caption.Width, caption.Height);
            if (
                box.Left >= 0
                && box.Right <= width
                && IsFree(box.Grown(1.5, 0.3))
                && (overLines || !lines.Meets(box.Grown(1, 0.3)))
                && (spot.LeaderFrom is not { } origin || TryLead(origin, box))
            )
            {
                Mark(caption.At(spot));
                return true;
            }
        }

        return false;
    }

    // A leader may cross a line or a symbol, but never text.
    private bool TryLead(Point origin, Box box)
    {
        var end = new Point(
            Math.Clamp(origin.X, box.Left + 1, Math.Max(box.Left + 1, box.Right - 1)),
            box.Top > origin.Y ? box.Top - 0.8 : box.Bottom + 0.8
        );
        var steps = Steps(origin, end).ToList();
        if (steps.Exists(texts.Meets))
        {
            return false;
        }

        Paint(new Line(Styles.Hairline, [origin, end]));
        steps.ForEach(symbols.Add);
        Led++;
        return true;
    }
}
