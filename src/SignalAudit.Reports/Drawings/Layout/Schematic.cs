namespace SignalAudit.Reports.Drawings;

/// <summary>Lays a track graph along a straight line. A branch that cannot meet its turnout there, as on a wye or a loop, is left unmet.</summary>
internal sealed class Schematic
{
    // Stacking compares every two roads of a district, so a larger network is cut into several.
    private const int MostRoads = 5000;
    private const double LongestCrossover = 400;
    private const double DiamondSlack = 10;

    private readonly Dictionary<Track, Piece> pieces = [];
    private readonly Dictionary<Diamond, Crossing?> crossings = [];

    public Schematic(Plan plan)
    {
        List<Road> roads = [];
        foreach (
            var track in plan.Tracks.OrderByDescending(track => track.Length).Where(track => !pieces.ContainsKey(track))
        )
        {
            roads.Add(new Road(track));
            foreach (var piece in roads[^1].Pieces)
            {
                pieces.Add(piece.Track, piece);
            }
        }

        Districts =
        [
            .. roads
                .OrderByDescending(road => road.Length)
                .Where(road => road.District is null)
                .Select(Grow)
                .OrderBy(district => district.Roads.Min(FirstInFile)),
        ];
    }

    public IReadOnlyList<District> Districts { get; }

    public Piece this[Track track] => pieces[track];

    public double X(Turnout turnout) => this[turnout.Track].X(turnout.At);

    public double X(Place place) => this[place.Track].X(place.At);

    /// <summary>Null where the diamond's two tracks do not meet on the chart.</summary>
    public Crossing? CrossingAt(Diamond diamond) => crossings.GetValueOrDefault(diamond);

    /// <summary>Those at which the road is the one that leaves its lane.</summary>
    public IEnumerable<Crossing> CrossingsBy(Road road) =>
        road.Diamonds.Select(on => CrossingAt(on.Diamond)).OfType<Crossing>().Where(over => over.Runner == road);

    public int Heading(Turnout turnout) => this[turnout.Track].Heading(turnout.Facing);

    public Road Host(Turnout turnout) => this[turnout.Track].Road;

    public Road Branch(Turnout turnout) => this[turnout.BranchEnd.Track].Road;

    /// <summary>Whether the branch is drawn up to the points.</summary>
    public bool IsMet(Turnout turnout) =>
        Branch(turnout) is var branch
        && branch != Host(turnout)
        && branch.District == Host(turnout).District
        && branch.Inward(turnout.BranchEnd) == Heading(turnout)
        && Math.Abs(branch.X(branch.Along(turnout.BranchEnd)) - X(turnout)) < 0.02;

    /// <summary>The lane that a met turnout leads to: its branch, or the far side of a crossover.</summary>
    public Road LeadsTo(Turnout turnout) =>
        Branch(turnout) is { IsCrossover: false } branch ? branch : Host(Far(turnout)!);

    /// <summary>-1 if the branch leaves upward on the chart, +1 if downward, and 0 if the plan does not say.</summary>
    public int Side(Turnout turnout) =>
        turnout.Side switch
        {
            TurnoutSide.Left => -Heading(turnout),
            TurnoutSide.Right => Heading(turnout),
            _ => 0,
        };

    private static int FirstInFile(Road road) => road.Pieces.Min(piece => piece.Track.Index);

    private static IEnumerable<Turnout> AtEnds(Road road) =>
        new[] { road.First.Turnout, road.Last.Turnout }.OfType<Turnout>();

    // Two mains mostly share their stationing, and a crossover is a little longer than the stations between its ends.
    private static double Reach(Turnout from, Turnout to, double length)
    {
        var stations = (from.Facing == Direction.Up ? to.At - from.At : from.At - to.At).Metres;
        return length <= LongestCrossover && from.Facing != to.Facing && stations / length is >= 0.5 and <= 1.5
            ? stations
            : length;
    }

    private Turnout? Far(Turnout turnout) => Branch(turnout).Other(turnout.BranchEnd).Turnout;

    // The longest roads are laid first, so that they keep their scale and the short ones give.
    private District Grow(Road root)
    {
        var district = new District();
        PriorityQueue<Road, (double, int)> waiting = new([(root, default)]);
        HashSet<Road> seen = [root];
        while (district.Roads.Count < MostRoads && waiting.TryDequeue(out var road, out _))
        {
            Lay(road, district);
            district.Roads.Add(road);
            var neighbours = AtEnds(road)
                .Select(Host)
                .Concat(road.Turnouts.Select(Branch))
                .Concat(
                    road.Turnouts.Where(turnout => Branch(turnout).District is null)
                        .Select(Far)
                        .OfType<Turnout>()
                        .Select(Host)
                )
                .Concat(road.Diamonds.Select(on => this[on.Other.Track].Road).Where(IsReachedByDiamond));
            waiting.EnqueueRange(
                neighbours
                    .Where(next => next.District is null && seen.Add(next))
                    .Select(next => (next, (-next.Length, FirstInFile(next))))
            );
        }

        foreach (var road in district.Roads)
        {
            road.IsCrossover =
                road is { Length: <= LongestCrossover, First.Turnout: { } a, Last.Turnout: { } b }
                && IsMet(a)
                && IsMet(b)
                && Host(a) != Host(b)
                && road.Pieces.All(piece =>
                    piece.Track is { Signals.All.Count: 0, Turnouts.All.Count: 0, Features.All.Count: 0 }
                );
        }

        foreach (var (diamond, _, _) in district.Roads.SelectMany(road => road.Diamonds))
        {
            crossings[diamond] = Crossing.Of(diamond, this);
        }

        Stacking.Rank(district, this);
        return district;
    }

    // A branch is laid from its turnout, which knows which way it runs.
    private bool IsReachedByDiamond(Road road) => !AtEnds(road).Any();

    private void Lay(Road road, District district)
    {
        var pins = Pins(road, district).OrderBy(pin => pin.Slack).ToList();
        var votes = pins.Sum(pin => pin.Heading);
        var heading = votes != 0 ? Math.Sign(votes) : pins.Select(pin => pin.Heading).FirstOrDefault(1);
        var atTurnouts = pins.Where(pin => pin.Heading == heading).Select(pin => (pin.Along, pin.X, pin.Slack));
        var atDiamonds = road
            .Diamonds.Where(on => this[on.Other.Track].Road is var other && other != road && other.District == district)
            .Select(on => (this[on.Own.Track].Along(on.Own.At), X(on.Other), DiamondSlack));
        road.Lay(district, heading, atTurnouts.Concat(atDiamonds).DefaultIfEmpty());
    }

    // Where the roads already laid would have this one lie. Slack is what a connecting track can take up.
    private IEnumerable<(double Along, double X, int Heading, double Slack)> Pins(Road road, District district)
    {
        foreach (var turnout in AtEnds(road).Where(turnout => Host(turnout).District == district))
        {
            yield return (
                road.Along(turnout.BranchEnd),
                X(turnout),
                turnout.BranchEnd == road.First ? Heading(turnout) : -Heading(turnout),
                0
            );
        }

        foreach (var turnout in road.Turnouts)
        {
            var (piece, branch) = (this[turnout.Track], Branch(turnout));
            var (along, facing) = (piece.Along(turnout.At), turnout.Facing == piece.Direction ? 1 : -1);
            if (branch.District == district)
            {
                yield return (
                    along,
                    branch.X(branch.Along(turnout.BranchEnd)),
                    facing * branch.Inward(turnout.BranchEnd),
                    0
                );
            }
            else if (Far(turnout) is { } far && Host(far).District == district)
            {
                yield return (
                    along,
                    X(far) + Heading(far) * Reach(far, turnout, branch.Length),
                    -facing * Heading(far),
                    0.3 * branch.Length
                );
            }
        }
    }
}
