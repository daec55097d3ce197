namespace SignalAudit.Reports.Drawings;

/// <summary>A part of a road that lies level in one lane, in points.</summary>
internal readonly record struct Level(double Left, double Right, double Y);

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

    private readonly Dictionary<double, (double Y, double Above, double Below)> lanes = [];
    private readonly Dictionary<Road, Course> courses = [];
    private readonly Dictionary<Road, List<Level>> levels = [];
    private readonly Dictionary<Road, Point[]> shapes = [];
    private readonly ILookup<Road, Crossing> crossings;

    /// <param name="schematic">The whole plan.</param>
    /// <param name="window">The part to draw.</param>
    /// <param name="width">Of the sheet.</param>
    /// <param name="spread">How many times the usual room to leave between lanes.</param>
    public Frame(Schematic schematic, Window window, double width, double spread)
    {
        (Schematic, Window, Right) = (schematic, window, width - Margin);
        Scale = (Right - Gutter) / window.Span;
        Roads = [.. window.Roads];
        crossings = Roads
            .SelectMany(schematic.CrossingsBy)
            .Where(crossing => window.Holds(crossing.X) && Roads.Contains(crossing.Crossed))
            .OrderBy(crossing => crossing.X)
            .ToLookup(crossing => crossing.Runner);

        var numbers = NumberLanes();
        foreach (var road in Lanes)
        {
            courses[road] = new Course(road, OverLanes(road).Where(over => over.Lead is null), numbers, schematic);
        }

        SpaceLanes(spread);

        // A road that only keeps to its lane is laid first, for those that cross it.
        foreach (var road in Roads.OrderBy(road => (road.IsCrossover, crossings.Contains(road))))
        {
            shapes[road] = road.IsCrossover ? Slant(road) : Follow(road);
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

    /// <summary>The height of a road's lane, so many points from the left.</summary>
    public double Y(Road road, double x)
    {
        var course = courses[road];
        return lanes[course.Lanes[course.Sweeps.Count(sweep => X(sweep[0].X) < x)]].Y;
    }

    /// <summary>How far above (-1) or below (+1) a road its labels may go.</summary>
    public double Room(Road road, int side) =>
        courses[road].Lanes.Min(lane => side < 0 ? lanes[lane].Above : lanes[lane].Below);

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

    /// <summary>The parts of a road that are level, between two places on the sheet; the longest first.</summary>
    public IEnumerable<Level> Levels(Road road, double left, double right) =>
        levels[road]
            .Select(level => new Level(Math.Max(left, level.Left), Math.Min(right, level.Right), level.Y))
            .OrderByDescending(level => level.Right - level.Left);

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

    private IEnumerable<Crossing> OverLanes(Road road) =>
        crossings[road].Where(crossing => !crossing.Crossed.IsCrossover);

    // Outward from the principal road, each takes the nearest lane that keeps it in order with those alongside it.
    private Dictionary<Road, int> NumberLanes()
    {
        if (Window.Principal.FirstOrDefault() is not { } principal)
        {
            return [];
        }

        Dictionary<Road, int> numbers = new() { [principal] = 0 };
        var clearance = 50 / Scale;
        var ranks = Lanes.ToDictionary(road => road, RankHere);
        double Below(Road road) =>
            ranks[road] == ranks[principal] ? road.Rank - principal.Rank : ranks[road] - ranks[principal];
        var others = Lanes.Where(road => road != principal).OrderBy(road => Math.Abs(Below(road)));
        foreach (var road in others)
        {
            var side = Math.Sign(Below(road));
            bool IsAlongside(Road other) => other.Left < road.Right + clearance && road.Left < other.Right + clearance;
            numbers[road] = side * (1 + numbers.Max(other => IsAlongside(other.Key) ? side * other.Value : 0));
        }

        return numbers;
    }

    // A road that crossed others on another sheet stays on the side that it crossed to.
    private double RankHere(Road road)
    {
        var all = Schematic
            .CrossingsBy(road)
            .Where(over => over is { Lead: null, Crossed.IsCrossover: false })
            .ToList();
        if (all.Count == 0 || crossings.Contains(road))
        {
            return road.Rank;
        }

        var ranks = all.Select(over => over.Crossed)
            .Append(road)
            .Distinct()
            .ToDictionary(each => each, each => each.Rank);
        var course = new Course(road, all, ranks, Schematic);
        return course.Lanes[course.Sweeps.Count(sweep => sweep[0].X < Window.Left)];
    }

    private void SpaceLanes(double spread)
    {
        var rows = courses
            .SelectMany(course => course.Value.Lanes, (course, lane) => (Road: course.Key, Lane: lane))
            .GroupBy(use => use.Lane, use => use.Road)
            .OrderBy(row => row.Key)
            .ToList();
        double[] gaps = [OuterRoom, .. rows.Zip(rows.Skip(1), GapBetween), OuterRoom];
        var y = 0.0;
        for (var row = 0; row < rows.Count; y += spread * gaps[++row])
        {
            lanes[rows[row].Key] = (y, spread * gaps[row] - 10, spread * gaps[row + 1] - 10);
        }
    }

    private double GapBetween(IEnumerable<Road> upper, IEnumerable<Road> lower)
    {
        double ForSignals(IEnumerable<Road> row, int heading)
        {
            var signals = row.SelectMany(road => Window.On(road, track => track.Signals));
            return signals.Any(found => found.Piece.Heading(found.Element.Direction) == heading) ? SignalGap : 0;
        }

        var forLadder = upper.Concat(lower).Any(HasCrowdedTurnouts) ? LadderGap : 0;
        return LaneGap + ForSignals(upper, 1) + ForSignals(lower, -1) + forLadder;
    }

    private double? HostHeight(Turnout turnout) =>
        Schematic.Host(turnout) is var host && courses.ContainsKey(host) ? Y(host, X(Schematic.X(turnout))) : null;

    private Point Over(Crossing crossing) =>
        At(crossing.Crossed, crossing.X) ?? new(X(crossing.X), Y(crossing.Crossed, X(crossing.X)));

    // The two of a scissors crossover meet of themselves.
    private Point[] Slant(Road road)
    {
        var (left, right) = (HostHeight(road.LeftEnd.Turnout!), HostHeight(road.RightEnd.Turnout!));
        return
        [
            new(X(road.Left), left ?? right + LaneGap / 2 ?? 0),
            .. OverLanes(road).Where(crossing => crossing.X > road.Left && crossing.X < road.Right).Select(Over),
            new(X(road.Right), right ?? left + LaneGap / 2 ?? 0),
        ];
    }

    private Point[] Follow(Road road)
    {
        List<List<Point>> bends =
        [
            Lead(road, road.LeftEnd),
            .. courses[road].Sweeps.Select(sweep => Sweep(road, sweep)),
            [.. Enumerable.Reverse(Lead(road, road.RightEnd))],
        ];
        levels[road] =
        [
            .. bends.Zip(bends.Skip(1), (before, after) =>
                new Level(Math.Max(Gutter, before[^1].X), Math.Min(Right, after[0].X), after[0].Y)
            ),
        ];

        // A line never turns back, though two bends may lie close.
        Point[] points = [.. bends.SelectMany(bend => bend).Distinct()];
        for (var index = 1; index < points.Length; index++)
        {
            points[index] = points[index] with { X = Math.Max(points[index].X, points[index - 1].X) };
        }

        return points.Length > 1 ? points : [points[0], points[0]];
    }

    private List<Point> Sweep(Road road, List<Crossing> sweep)
    {
        var (first, last) = (sweep[0].X, sweep[^1].X);
        var reach = Math.Min(Reach(road, first, -1), Reach(road, last, 1));
        var (course, index) = (courses[road], courses[road].Sweeps.IndexOf(sweep));
        return
        [
            new(X(first) - reach, lanes[course.Lanes[index]].Y),
            .. sweep.Select(Over),
            new(X(last) + reach, lanes[course.Lanes[index + 1]].Y),
        ];
    }

    // From an end inward, over any diamonds on the way.
    private List<Point> Lead(Road road, TrackEnd end)
    {
        var (x, inward) = (road.X(road.Along(end)), road.Inward(end));
        var tip = new Point(X(x), Y(road, X(x)));
        var host = end.Turnout is { } turnout && Schematic.IsMet(turnout) ? HostHeight(turnout) : null;
        var crossed = OverLanes(road).Where(over => over.Lead == end).OrderBy(over => inward * over.X).ToList();
        if (crossed.Count > 0)
        {
            var landing = new Point(X(crossed[^1].X) + inward * Reach(road, crossed[^1].X, inward), tip.Y);
            return [tip with { Y = host ?? Over(crossed[0]).Y - inward * LaneGap }, .. crossed.Select(Over), landing];
        }

        return host is { } y && Window.Holds(x)
            ? [tip with { Y = y }, tip.By(inward * Reach(road, x, inward), 0)]
            : [tip, tip];
    }

    // A slant reaches its lane before the first thing that stands on the road.
    private double Reach(Road road, double x, int heading)
    {
        var signals = Window.On(road, track => track.Signals).Select(found => found.Piece.X(found.From));
        var turnouts = Window.On(road, track => track.Turnouts).Select(found => found.Piece.X(found.From));
        var clear = signals
            .Concat(turnouts)
            .Append(heading > 0 ? road.Right : road.Left)
            .Select(at => 0.9 * heading * (at - x))
            .Where(ahead => ahead >= -1e-6)
            .Append((road.Right - road.Left) / 3)
            .Min();
        return Math.Clamp(clear * Scale, 0, LongestLead);
    }
}
