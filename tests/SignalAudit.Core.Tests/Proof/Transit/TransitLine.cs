using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof.Transit;

/// <summary>
/// A random line with no wayside signal: a trunk, a branch that joins it and one that leaves it, worked both ways.
/// Its control lines are a designer's rough guesses.
/// </summary>
internal sealed class TransitLine
{
    private readonly Dice dice;
    private readonly Dictionary<string, JsonNode> circuits = [];

    public TransitLine(Dice dice)
    {
        this.dice = dice;
        Plan = JsonNode.Parse(new Sketch().With("'trains': [], 'tracks': []").Json).AsObject();
        Plan["trains"] = Tree.Of(dice.Several(1, 2, Train));
        var trunk = Pieces("M", dice.Between(10, 14));
        var (joins, leaves) = (dice.Between(1, 4), dice.Between(5, 8));
        foreach (var cut in new[] { leaves, joins })
        {
            var half = dice.Between(50, trunk[cut].Length - 50);
            trunk.Insert(cut + 1, trunk[cut] with { Length = trunk[cut].Length - half, Percent = Grade() });
            trunk[cut] = trunk[cut] with { Length = half };
        }

        Lay("main", trunk, isReversed: false);
        var inward = Branch("in", trunk, joins + 1, "down");
        var outward = Branch("out", trunk, leaves + 2, "up");
        foreach (var (first, last) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            var middle = trunk[(first ? joins + 1 : 0)..(last ? leaves + 2 : trunk.Count)];
            List<Piece> way = [.. first ? Back(inward) : [], .. middle, .. last ? outward : []];
            Ways.Add(new TransitWay(way, last ? LeftAtPoints(trunk[leaves + 1], outward) : []));
            Ways.Add(new TransitWay(Back(way), first ? LeftAtPoints(trunk[joins], inward) : []));
        }

        Plan["circuits"] = new JsonArray([.. circuits.Values]);
        Plan["cab"] = Cab();
    }

    public JsonObject Plan { get; }
    public List<TransitWay> Ways { get; } = [];

    private static IEnumerable<Piece> Back(IEnumerable<Piece> pieces) =>
        pieces.Reverse().Select(piece => piece.Reversed);

    private static string[] LeftAtPoints(Piece points, List<Piece> branch) =>
        branch[0].Circuit == points.Circuit ? [] : [points.Circuit];

    private double Grade() => dice.Chance(30) ? 0 : dice.Between(-40, 40) / 10.0;

    private List<Piece> Pieces(string name, int count) =>
        [.. Enumerable.Range(0, count).Select(i => new Piece($"{name}{i}", dice.Between(150, 700), Grade()))];

    private object Train(int index) =>
        new
        {
            id = $"car{index}",
            @class = "car",
            length = dice.Between(75, 600),
            maxSpeed = dice.Between(45, 70),
            braking = new { model = "deceleration", rate = 3 },
            safeBraking = new
            {
                model = "staged",
                overspeed = dice.Between(0, 4),
                rate = dice.Between(18, 30) / 10.0,
                overhang = dice.Between(0, 15),
                stages = new object[]
                {
                    new { time = dice.Between(5, 30) / 10.0 },
                    new { time = dice.Between(5, 20) / 10.0, acceleration = dice.Between(10, 30) / 10.0 },
                    new { time = dice.Between(5, 15) / 10.0, rate = dice.Between(5, 15) / 10.0 },
                },
            },
        };

    // Its pieces run away from the points, whichever way the track is numbered.
    private List<Piece> Branch(string id, List<Piece> trunk, int before, string facing)
    {
        var (pieces, isReversed) = (Pieces(id, dice.Between(3, 6)), dice.Chance(50));
        pieces = pieces.ConvertAll(piece => piece with { IsUp = !isReversed });
        if (dice.Chance(50))
        {
            pieces[0] = new Piece(trunk[before].Circuit, dice.Between(60, 200), Grade()) { IsUp = facing == "up" };
        }

        Lay(id, pieces, isReversed);
        var (at, branch) = (
            trunk[..before].Sum(piece => piece.Length),
            new { track = id, end = isReversed ? "to" : "from" }
        );
        Plan.Append(
            "turnouts",
            new
            {
                id,
                track = "main",
                at,
                facing,
                branch,
            }
        );
        return pieces;
    }

    private void Lay(string track, List<Piece> pieces, bool isReversed)
    {
        var (from, grades) = (0, new List<object>());
        foreach (var piece in isReversed ? Back(pieces) : pieces)
        {
            var to = from + piece.Length;
            grades.Add(
                new
                {
                    from,
                    to,
                    percent = piece.Percent,
                }
            );
            circuits.TryAdd(piece.Circuit, Tree.Of(new { id = piece.Circuit }));
            circuits[piece.Circuit]
                .Append(
                    "spans",
                    new
                    {
                        track,
                        from,
                        to,
                    }
                );
            from = to;
        }

        Plan.Append(
            "tracks",
            new
            {
                id = track,
                from = 0,
                to = from,
                speed = 70,
                grades,
            }
        );
    }

    private JsonNode Cab()
    {
        int[] speeds = [dice.Between(8, 18), dice.Between(20, 30), dice.Between(32, 42), dice.Between(45, 60)];
        var caution = dice.Between(80, 200) / 100.0;
        var lines =
            from way in Ways
            from block in way.Blocks
            from speed in speeds
            let guess = caution * (12 * speed + 0.35 * speed * speed)
            let through = way.Blocks.Find(ahead => ahead.To - block.To >= guess)
            where through is not null
            select new
            {
                circuit = block.Circuit,
                direction = block.IsUp ? "up" : "down",
                code = $"{speed}",
                through = through.Circuit,
            };
        var codes = speeds.Select(speed => new { id = $"{speed}", speed });
        return Tree.Of(
            new
            {
                codes,
                delay = dice.Between(0, 3),
                controlLines = lines.Distinct(),
            }
        );
    }
}
