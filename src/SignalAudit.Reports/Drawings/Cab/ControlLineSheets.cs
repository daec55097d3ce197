namespace SignalAudit.Reports.Drawings;

/// <summary>Some circuits that follow one another, each with its control lines for the way that the track runs.</summary>
/// <param name="Start">Where a train enters the first of them.</param>
/// <param name="Circuits">In running order, by their distances from the start.</param>
internal sealed record ControlLineSheet(Place Start, IReadOnlyList<Along<ControlLine[]>> Circuits);

/// <summary>Shares a plan's control lines out among sheets.</summary>
internal static class ControlLineSheets
{
    private const int MostLines = 36;
    private const int MostCircuits = 12;

    // Farther than any sheet's circuits reach.
    private static readonly Length LookAhead = Length.FromKilometres(20);

    public static List<ControlLineSheet> Of(Plan plan)
    {
        var groups = plan.Cab.ControlLines.GroupBy(line => (line.Circuit, line.Direction));
        var entered = groups.Select(lines => (Start: StartOf(lines.Key.Circuit, lines.Key.Direction), lines.Key));
        HashSet<(Circuit, Direction)> drawn = [];
        List<ControlLineSheet> sheets = [];
        foreach (var (start, key) in entered.OrderBy(entry => RunningOrder(entry.Start)))
        {
            if (!drawn.Contains(key))
            {
                sheets.Add(SheetFrom(start, key, plan.Cab, drawn));
            }
        }

        return sheets;
    }

    // Over a turnout a circuit has several ends. Its longest piece stands for it.
    private static Place StartOf(Circuit circuit, Direction direction) =>
        CircuitRun.Of(circuit, direction).Pieces.MaxBy(piece => piece.Length)!.Start;

    private static (Direction, int, Length) RunningOrder(Place place) =>
        (place.Direction, place.Track.Index, place.Direction == Direction.Up ? place.At.FromZero : -place.At.FromZero);

    private static ControlLineSheet SheetFrom(
        Place start,
        (Circuit Circuit, Direction Direction) first,
        CabSystem cab,
        HashSet<(Circuit, Direction)> drawn
    )
    {
        ControlLine[] LinesOf(Circuit circuit, Direction direction) =>
            [.. cab.LinesOf(circuit).Where(line => line.Direction == direction)];

        var track = start.Ahead(LookAhead);
        var circuits = CircuitsOn(track).ToList();
        var own = circuits.Find(met => met.Value == first.Circuit);
        List<Along<ControlLine[]>> rows = [new(LinesOf(first.Circuit, first.Direction), own.From, own.To)];
        drawn.Add(first);
        foreach (var (circuit, from, to) in circuits.Where(met => met.Value != first.Circuit))
        {
            var direction = DirectionOver(circuit, track.PlaceAt((from + to) / 2));
            var lines = LinesOf(circuit, direction);
            var isFull = rows.Count == MostCircuits || rows.Sum(row => row.Value.Length) + lines.Length > MostLines;
            if (isFull || lines.Length == 0 || !drawn.Add((circuit, direction)))
            {
                break;
            }

            rows.Add(new(lines, from, to));
        }

        return new ControlLineSheet(start, rows);
    }

    /// <summary>The circuits on a stretch, each as one piece where it runs over a join or a turnout.</summary>
    public static IEnumerable<Along<Circuit>> CircuitsOn(Stretch track)
    {
        List<Along<Circuit>> circuits = [];
        foreach (var span in track.Circuits)
        {
            if (circuits is [.., var last] && last.Value == span.Value)
            {
                circuits[^1] = last with { To = span.To };
                continue;
            }

            circuits.Add(span);
        }

        return circuits;
    }

    // A line's direction is that on the circuit's first span, whose track may be numbered the other way.
    private static Direction DirectionOver(Circuit circuit, Place place)
    {
        var goingUp = CircuitRun.Of(circuit, Direction.Up).Pieces.Select(piece => piece.Start);
        return goingUp.Any(start => start.Track == place.Track && start.Direction == place.Direction)
            ? Direction.Up
            : Direction.Down;
    }
}
