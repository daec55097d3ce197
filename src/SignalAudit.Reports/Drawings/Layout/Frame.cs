namespace SignalAudit.Reports.Drawings;

/// <summary>Where the roads of one window lie on its sheet, in points.</summary>
internal sealed class Frame
{
    /// <summary>On the left for the bands' titles, and on the right for what marks a track's end.</summary>
    public const double Gutter = 78,
        Margin = 20;

    private const double LaneGap = 38,
        SignalGap = 15,
        LadderGap = 20,
        OuterRoom = 80,
        LongestLead = 36;

    private readonly Dictionary<Road, (double Y, double Above, double Below)> lanes = [];
    private readonly Dictionary<Road, Point[]> shapes = [];

    /// <param name="schematic">The whole plan.</param>
    /// <param name="window">The part to draw.</param>
    /// <param name="width">Of the sheet.</param>
    /// <param name="spread">How many times the usual room to leave between lanes.</param>
    public Frame(Schematic schematic, Window window, double width, double spread)
    {
        (Schematic, Window, Right) = (schematic, window, width - Margin);
        Scale = (Right - Gutter) / window.Span;
        Roads = [.. window.Roads];
        SpaceLanes(spread);
        foreach (var road in Roads.OrderBy(road => road.IsCrossover))
        {
            shapes[road] = road.IsCrossover
                ? Slant(road)
                : [.. Lead(road, road.LeftEnd), .. Lead(road, road.RightEnd).Reverse()];
        }
    }

    public Schematic Schematic { get; }
    public Window Window { get; }
    public IReadOnlyList<Road> Roads { get; }
    public IEnumerable<Road> Lanes => Roads.Where(road => !road.IsCrossover);
    public double Right { get; }

    /// <summary>Points to the metre.</summary>
    public double Scale { get; }

    public double X(double metres) => Gutter + (metres - Window.Left) * Scale;

    /// <summary>The same, but kept on the sheet.</summary>
    public double Clamped(double metres) => Math.Clamp(X(metres), Gutter, Right);

    public double Y(Road road) => lanes[road].Y;

    /// <summary>How far above (-1) or below (+1) a road its labels may go.</summary>
    public double Room(Road road, int side) => side < 0 ? lanes[road].Above : lanes[road].Below;

    /// <summary>The road's line between two values of x, as far as it is on the sheet.</summary>
    public List<Point> Path(Road road, double a, double b) =>
        shapes.TryGetValue(road, out var shape)
            ? Polyline.Between(
                shape,
                Math.Max(Gutter, X(Math.Min(a, b)) - 1e-6),
                Math.Min(Right, X(Math.Max(a, b)) + 1e-6)
            )
            : [];

    public Point? At(Road road, double x) => Path(road, x, x) is [var point, ..] ? point : null;

    /// <summary>The part of a road that is level in its lane.</summary>
    public (double Left, double Right) Level(Road road) =>
        (Math.Max(Gutter, shapes[road][1].X), Math.Min(Right, shapes[road][^2].X));

    /// <summary>Whether it has four within the width of two labels.</summary>
    public bool HasCrowdedTurnouts(Road road)
    {
        var places = Window
            .On(road, track => track.Turnouts)
            .Select(found => X(found.Piece.X(found.From)))
            .Order()
            .ToList();
        return places.Zip(places.Skip(3)).Any(group => group.Second - group.First < 50);
    }

    // Outward from the principal road, each takes the nearest lane that keeps it in order with those alongside it.
    private void SpaceLanes(double spread)
    {
        if (Window.Principal.FirstOrDefault() is not { } principal)
        {
            return;
        }

        Dictionary<Road, int> numbers = new() { [principal] = 0 };
        var clearance = 50 / Scale;
        foreach (
            var road in Lanes.Where(road => road != principal).OrderBy(road => Math.Abs(road.Rank - principal.Rank))
        )
        {
            var side = Math.Sign(road.Rank - principal.Rank);
            numbers[road] =
                side
                * (
                    1
                    + numbers.Max(other =>
                        other.Key.Left < road.Right + clearance && road.Left < other.Key.Right + clearance
                            ? side * other.Value
                            : 0
                    )
                );
        }

        var rows = numbers.GroupBy(lane => lane.Value, lane => lane.Key).OrderBy(row => row.Key).ToList();
        double Signals(IEnumerable<Road> row, int heading) =>
            row.Any(road =>
                Window
                    .On(road, track => track.Signals)
                    .Any(found => found.Piece.Heading(found.Element.Direction) == heading)
            )
                ? SignalGap
                : 0;
        double[] gaps =
        [
            OuterRoom * spread,
            .. rows.Zip(rows.Skip(1), (upper, lower) =>
                spread
                * (
                    LaneGap
                    + Signals(upper, 1)
                    + Signals(lower, -1)
                    + (upper.Concat(lower).Any(HasCrowdedTurnouts) ? LadderGap : 0)
                )
            ),
            OuterRoom * spread,
        ];
        var y = 0.0;
        for (var row = 0; row < rows.Count; y += gaps[++row])
        {
            foreach (var road in rows[row])
            {
                lanes[road] = (y, gaps[row] - 10, gaps[row + 1] - 10);
            }
        }
    }

    private Point[] Slant(Road road)
    {
        double? Height(TrackEnd end) => lanes.TryGetValue(Schematic.Host(end.Turnout!), out var lane) ? lane.Y : null;
        var (left, right) = (Height(road.LeftEnd), Height(road.RightEnd));
        return
        [
            new(X(road.Left), left ?? right + LaneGap / 2 ?? 0),
            new(X(road.Right), right ?? left + LaneGap / 2 ?? 0),
        ];
    }

    // From an end inward. A branch reaches its lane before the first thing that stands on it.
    private IEnumerable<Point> Lead(Road road, TrackEnd end)
    {
        var x = road.X(road.Along(end));
        var tip = new Point(X(x), Y(road));
        if (
            end.Turnout is not { } turnout
            || !Window.Holds(x)
            || !Schematic.IsMet(turnout)
            || !lanes.TryGetValue(Schematic.Host(turnout), out var host)
        )
        {
            return [tip, tip];
        }

        var clear = Window
            .On(road, track => track.Signals)
            .Select(found => found.Piece.X(found.From))
            .Concat(Window.On(road, track => track.Turnouts).Select(found => found.Piece.X(found.From)))
            .Select(at => 0.9 * Math.Abs(at - x))
            .Append((road.Right - road.Left) / 3)
            .Min();
        return [tip with { Y = host.Y }, tip.By(road.Inward(end) * Math.Min(clear * Scale, LongestLead), 0)];
    }
}
