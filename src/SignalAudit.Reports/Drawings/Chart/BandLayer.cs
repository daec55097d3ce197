namespace SignalAudit.Reports.Drawings;

/// <summary>The rows under the tracks, all on their axis: close views, stationing, speeds, grades and approach sections.</summary>
internal sealed class BandLayer(ChartSubject subject, Frame frame, Canvas canvas)
{
    private const int MostRoads = 4,
        MostSectionRows = 12;
    private const double RowHeight = 12;

    private readonly Window window = frame.Window;
    private readonly List<Road> roads = [.. Banded(frame.Window)];

    public static bool HasBands(Window window, Road road) => window.Share(road) >= 0.3 && Banded(window).Contains(road);

    public void DrawCloseViews(IReadOnlyList<Sheet> views)
    {
        var y = canvas.Bottom + 7;
        foreach (var view in views)
        {
            var (left, right) = (frame.Clamped(view.Window!.Left), frame.Clamped(view.Window.Right));
            canvas.Draw(Styles.Hairline, new(left, y - 3), new(left, y), new(right, y), new(right, y - 3));
            var caption = new Caption(Styles.Small, view.Label);
            canvas.Write(caption, caption.Off(new((left + right) / 2, y), 1, 1.5, 30));
        }
    }

    public void Draw()
    {
        foreach (var road in roads)
        {
            // Signals carry their own positions, so another road's stationing earns a row only where the first road does not reach.
            var ticks = Stations(road);
            if (road == roads[0] || ticks.Count(tick => tick.X < roads[0].Left || tick.X > roads[0].Right) > 1)
            {
                DrawAxis(Name(road), ticks);
            }
        }

        Rows(Speeds, (name, arrow, cells) => DrawBand($"Speed{arrow}", name, cells));
        Rows(road => [("", Cells(road, Profiles.Grades))], (name, _, cells) => DrawBand("Grade", name, cells));
        var (hidden, total) = DrawSections();
        var classes =
            subject.Classes.Count > 1 ? $" ({string.Join('/', subject.Classes.Select(train => train.Class))})" : "";
        canvas.Footnote(
            Frame.Gutter,
            $"Speeds in {subject.Notation.Unit(Dimension.Speed)}{classes}. Grades in percent; + climbs to the right."
                + (hidden > 0 ? $" {hidden} of {total} approach sections are left out for lack of room." : "")
                + (canvas.LeftOut > 0 ? $" No room at this scale for {Wording.Count(canvas.LeftOut, "label")}." : "")
        );
    }

    private static IEnumerable<Road> Banded(Window window) =>
        window.Principal.Where((road, order) => order == 0 || window.Share(road) >= 0.3).Take(MostRoads);

    private List<BandCell> Cells(Road road, Func<Piece, Segment, IEnumerable<BandCell>> cells) =>
        Profiles.Merged(road.Within(window.Left, window.Right).SelectMany(part => cells(part.Piece, part.Segment)));

    private (string, List<BandCell>)[] Speeds(Road road)
    {
        List<BandCell> For(int heading) =>
            Cells(road, (piece, segment) => Profiles.Speeds(subject, piece, segment, heading));
        var (right, left) = (For(1), For(-1));
        return Profiles.Agree(right, left) ? [("", right)] : [(" →", right), (" ←", left)];
    }

    private List<(double X, Position At)> Stations(Road road)
    {
        var step = Ticks.Step(subject.Notation, 62 / frame.Scale);
        return
        [
            .. road.Within(window.Left, window.Right)
                .SelectMany(part =>
                    Ticks
                        .Multiples(1, part.Segment.Low.FromZero / step, part.Segment.High.FromZero / step)
                        .Select(count => Position.At(step * count))
                        .Select(at => (part.Piece.X(at), at))
                ),
        ];
    }

    private string Name(Road road) =>
        road.Within(window.Left, window.Right)
            .OrderByDescending(part => part.Segment.Length)
            .Select(part => TrackNames.Label(part.Piece.Track))
            .FirstOrDefault("");

    // Roads that agree share a row.
    private void Rows(
        Func<Road, (string Variant, List<BandCell> Cells)[]> rowsOf,
        Action<string, string, List<BandCell>> draw
    )
    {
        List<(List<Road> Roads, string Variant, List<BandCell> Cells)> rows = [];
        foreach (var road in roads)
        {
            foreach (var (variant, cells) in rowsOf(road))
            {
                if (
                    rows.Find(row => row.Variant == variant && Profiles.Agree(row.Cells, cells)) is
                    ({ } sharing, _, var shared)
                )
                {
                    sharing.Add(road);
                    shared.AddRange(cells);
                }
                else
                {
                    rows.Add(([road], variant, cells));
                }
            }
        }

        foreach (var (sharing, variant, cells) in rows)
        {
            draw(
                sharing.Count > 1 && sharing.Count == frame.Lanes.Count()
                    ? "all tracks"
                    : string.Join(", ", sharing.Select(Name)),
                variant,
                Profiles.Merged(cells)
            );
        }
    }

    private void Title(double y, string heading, string tracks)
    {
        var used = heading.Length == 0 ? 0 : TextMetrics.Width(Styles.Text, heading) + 3;
        Label[] parts =
        [
            new(Styles.Text, new(0, y), heading),
            new(
                Styles.Small,
                new(used, y),
                TextMetrics.Fit(Styles.Small, tracks, Frame.Gutter - (used == 0 ? 16 : 3) - used)
            ),
        ];
        canvas.Mark(parts.Where(part => part.Text.Length > 0));
    }

    private void DrawAxis(string tracks, List<(double X, Position At)> ticks)
    {
        var y = canvas.Bottom + 11;
        canvas.Draw(Styles.Hairline, new(Frame.Gutter, y), new(frame.Right, y));
        Title(y + 2, "", tracks);
        foreach (var tick in ticks)
        {
            var at = new Point(frame.X(tick.X), y);
            canvas.Paint(new Line(Styles.Stroke, [at.By(0, -2), at.By(0, 2)]));
            canvas.TryWrite(
                new Caption(Styles.Text, subject.Notation.Write(tick.At)),
                [new(at.By(0, 4), Anchor.Middle)]
            );
        }
    }

    private void DrawBand(string heading, string tracks, List<BandCell> cells)
    {
        var top = canvas.Bottom + 3;
        var boxes = cells.ConvertAll(cell =>
            (Cell: cell, Box: new Box(frame.Clamped(cell.Left), top, frame.Clamped(cell.Right), top + RowHeight))
        );
        foreach (var (cell, box) in boxes)
        {
            if (cell.Text is null || cell.Slope != 0)
            {
                canvas.Paint(
                    cell.Text is null
                        ? new Polygon(Styles.Gap, box.Corners)
                        : new Polygon(Styles.Slope, [box.Corners[cell.Slope > 0 ? 1 : 0], .. box.Corners[2..]])
                );
            }

            canvas.Paint(new Polygon(Styles.Cell, box.Corners));
        }

        Title(top + 8.5, heading, tracks);
        foreach (var (cell, box) in boxes)
        {
            var (middle, text) = (new Point((box.Left + box.Right) / 2, top + 2.5), cell.Text ?? "unknown");
            var small = new Caption(Styles.Small, text);
            var isWritten = new[] { new Caption(Styles.Text, text), small }.Any(caption =>
                caption.Width < box.Right - box.Left - 1 && canvas.TryWrite(caption, [new(middle, Anchor.Middle)])
            );
            if (
                !isWritten
                && (
                    box.Right - box.Left > 0.025 * frame.Right
                    || (box.Left > Frame.Gutter + 0.01 && box.Right < frame.Right - 0.01)
                )
            )
            {
                var foot = middle with { Y = box.Bottom - 5 };
                canvas.Write(small, small.Off(foot, 1, 9.1, 27));
            }
        }
    }

    private (int Hidden, int Total) DrawSections()
    {
        var sections = subject
            .Sections[window.District]
            .Where(section => section.Spans.Exists(span => span.Left < window.Right && span.Right > window.Left))
            .OrderBy(section => section.Left)
            .ToList();
        var (top, ends, hidden) = (canvas.Bottom + 13, new List<double>(), 0);
        foreach (var section in sections)
        {
            var caption = new Caption(Styles.Circuit, section.Text);
            var (left, right) = (frame.Clamped(section.Left), frame.Clamped(section.Right));
            var heading = section.X > (section.Left + section.Right) / 2 ? 1 : -1;
            var start = Math.Clamp(
                heading > 0 ? right - 6 - caption.Width : left + 6,
                Frame.Gutter,
                Math.Max(Frame.Gutter, canvas.Width - caption.Width)
            );
            var row = ends.FindIndex(end => end + 4 < Math.Min(left, start)) is >= 0 and var free ? free : ends.Count;
            if (row == MostSectionRows)
            {
                hidden++;
                continue;
            }

            ends.AddRange(row == ends.Count ? [0] : []);
            ends[row] = Math.Max(right, start + caption.Width);
            DrawSection(section, heading, top + row * RowHeight);
            canvas.Write(caption, [new(new(start, top + row * RowHeight - 8.5), Anchor.Start)]);
        }

        if (sections.Count > 0)
        {
            Title(top, "Approach sections", "");
        }

        return (hidden, sections.Count);
    }

    private void DrawSection(ApproachSection section, int heading, double y)
    {
        foreach (var (left, right) in section.Spans.Where(span => span.Left < window.Right && span.Right > window.Left))
        {
            canvas.Paint(new Line(Styles.Section, [new(frame.Clamped(left), y), new(frame.Clamped(right), y)]));
        }

        var (tail, head) = heading > 0 ? (section.Left, section.Right) : (section.Right, section.Left);
        if (window.Holds(head))
        {
            canvas.Paint(Symbols.SectionHead(new(frame.X(head), y), heading));
        }

        if (window.Holds(tail))
        {
            canvas.Paint(Symbols.Joint(new(frame.X(tail), y)) with { Style = Styles.Section });
        }
    }
}
