namespace SignalAudit.Reports.Drawings;

/// <summary>Where a caption might go: by the top of its box, with a leader from the thing that it names if it is far from it.</summary>
internal readonly record struct Spot(Point Top, Anchor Anchor, Point? LeaderFrom = null);

/// <summary>Lines of text that are placed together.</summary>
internal sealed class Caption
{
    private const double Widest = 190;

    private readonly (Style Style, string Text)[] lines;

    public Caption(Style style, string text, params string?[] smallPrint)
    {
        lines =
        [
            (style, TextMetrics.Fit(style, text, Widest)),
            .. smallPrint.OfType<string>().Select(line => (Styles.Small, TextMetrics.Fit(Styles.Small, line, Widest))),
        ];
        Width = lines.Max(line => TextMetrics.Width(line.Style, line.Text));
        Height = lines.Sum(line => line.Style.FontSize + 0.5) - 0.5;
    }

    public double Width { get; }
    public double Height { get; }
    public Element? Subject { get; init; }

    /// <summary>Without its small print.</summary>
    public Caption Short => new(lines[0].Style, lines[0].Text) { Subject = Subject };

    public IEnumerable<Label> At(Spot spot)
    {
        var y = 0.0;
        foreach (var (style, text) in lines)
        {
            yield return new Label(style, spot.Top.By(0, y + 0.8 * style.FontSize), text, spot.Anchor)
            {
                Subject = y == 0 ? Subject : null,
            };
            y += style.FontSize + 0.5;
        }
    }

    /// <summary>Spots ever farther above (-1) or below (+1) a point, as far as <paramref name="room"/> allows.</summary>
    public IEnumerable<Spot> Off(Point point, int side, double gap, double room)
    {
        for (var away = gap; away + Height <= room; away += 5)
        {
            var top = point.By(0, side > 0 ? away : -away - Height);
            Point? leader = away > 9 ? point : null;
            yield return new Spot(top, Anchor.Middle, leader);
            for (var aside = leader is null ? 3 : -2; aside <= (leader is null ? 3 : away + 4); aside += 10)
            {
                yield return new Spot(top.By(aside, 0), Anchor.Start, leader);
                yield return new Spot(top.By(-aside, 0), Anchor.End, leader);
            }
        }
    }

    /// <summary>Spots close above (-1) or below (+1) a level line, within its length.</summary>
    public IEnumerable<Spot> Along(double left, double right, double y, int side, params double[] shares) =>
        shares.Select(share => new Spot(
            new(
                left + (Width > right - left ? (right - left - Width) / 2 : share * (right - left - Width)),
                side > 0 ? y + 3.5 : y - 3.5 - Height
            ),
            Anchor.Start
        ));
}
