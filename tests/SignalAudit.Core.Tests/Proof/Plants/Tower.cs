using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof.Plants;

/// <summary>An interlocking that does exactly what its table says, worked by someone who tries everything.</summary>
internal sealed class Tower(Rails rails)
{
    private readonly Dictionary<string, string> levers = [];
    private readonly Dictionary<(Trip, Trip), Spot> meetings = [];

    public static string[] Names(JsonObject row, string list) =>
        [.. row[list]?.AsArray().Select(name => (string)name) ?? []];

    /// <summary>What can go wrong under a table: each row is set, and then each other that it leaves free.</summary>
    public IEnumerable<string> Accidents(IEnumerable<JsonObject> table)
    {
        var moves = table.SelectMany(MovesUnder).ToList();
        return moves
            .SelectMany(Alone)
            .Concat(moves.SelectMany(first => moves.SelectMany(next => Together(first, next))));
    }

    /// <summary>A table with all that keeps trains apart, and nothing more.</summary>
    public JsonObject[] LeastTable(Dice dice)
    {
        var usesTraffic = dice.Chance(70);
        JsonObject[] rows = [.. rails.Trips.Select((trip, index) => RowFor(trip, $"row {index}", usesTraffic, dice))];
        var moves = rows.SelectMany(MovesUnder).ToList();
        foreach (var next in moves)
        {
            var hit = moves.Where(first => Together(first, next).Any()).GroupBy(first => first.Trip.Signal);
            foreach (var same in hit.ToList())
            {
                var isWholeSignal = same.Count() == rails.Trips.Count(trip => trip.Signal == same.Key);
                foreach (var name in isWholeSignal ? [same.Key] : same.Select(first => first.Row.Text("id")))
                {
                    next.Row.Append("conflicts", name);
                }
            }
        }

        return rows;
    }

    private IEnumerable<string> Alone(Move move)
    {
        var free = move.Trip.Switches.Where(needed =>
            move.Locked.GetValueOrDefault(LeverOf(needed.Id)) != needed.IsReversed
        );
        var unseen = move.Trip.CircuitsInPlant.Except(Names(move.Row, "circuits"));
        return free.Select(needed => $"{needed.Id} moves under a train from {move.Trip.Signal}")
            .Concat(unseen.Select(circuit => $"a train from {move.Trip.Signal} hits a car on {circuit}"));
    }

    private IEnumerable<string> Together(Move first, Move next)
    {
        if (first.Trip.Signal == next.Trip.Signal)
        {
            return [];
        }

        if (!meetings.TryGetValue((first.Trip, next.Trip), out var spot))
        {
            spot = meetings[(first.Trip, next.Trip)] = first.Trip.Meets(next.Trip);
        }

        return spot is null || Bars(first, next)
            ? []
            : [$"trains from {first.Trip.Signal} and {next.Trip.Signal} meet at {spot.Name}"];
    }

    private static bool Bars(Move first, Move next)
    {
        var holdsALever = first.Locked.Any(lever => next.Locked.GetValueOrDefault(lever.Key) == !lever.Value);
        var isListed = Names(next.Row, "conflicts").Intersect([first.Trip.Signal, first.Row.Text("id")]).Any();
        var sharesTraffic = first.Row.Text("traffic") is { } traffic && traffic == next.Row.Text("traffic");
        return holdsALever || isListed || (sharesTraffic && first.Trip.RunsAgainst(next.Trip));
    }

    /// <summary>The trips for which a row clears its signal. A turnout that it does not list may lie either way.</summary>
    private IEnumerable<Move> MovesUnder(JsonObject row)
    {
        Dictionary<string, bool?> locked = [];
        Array.ForEach(Names(row, "normal"), name => locked[LeverOf(name)] = false);
        Array.ForEach(Names(row, "reverse"), name => locked[LeverOf(name)] = true);
        return rails
            .Trips.Where(trip => trip.Signal == row.Text("signal") && (row.Text("to") ?? trip.To) == trip.To)
            .Where(trip =>
                trip.Switches.All(needed => locked.GetValueOrDefault(LeverOf(needed.Id)) != !needed.IsReversed)
            )
            .Select(trip => new Move(row, locked, trip));
    }

    private JsonObject RowFor(Trip trip, string id, bool usesTraffic, Dice dice)
    {
        var row = Tree.Of(
                new
                {
                    id,
                    signal = trip.Signal,
                    to = dice.Chance(70) ? trip.To : null,
                }
            )
            .AsObject();
        row["normal"] = new JsonArray();
        row["circuits"] = Tree.Of(trip.CircuitsInPlant);
        foreach (var (name, isReversed) in trip.Switches.DistinctBy(needed => LeverOf(needed.Id)))
        {
            row.Append(isReversed ? "reverse" : "normal", dice.Chance(50) ? name : LeverOf(name));
        }

        // Traffic is named after the line between two interlockings, whose circuit's id starts with L.
        var line = trip.Spots.SelectMany(spot => spot.Circuits).FirstOrDefault(circuit => circuit[0] == 'L');
        var comingIn = rails.Trips.Where(other => other.Spots.Any(spot => spot.Circuits.Contains(line)));
        if (usesTraffic && comingIn.Any(trip.RunsAgainst))
        {
            row["traffic"] = line;
        }

        return row;
    }

    private string LeverOf(string name) =>
        levers.TryGetValue(name, out var lever) ? lever : levers[name] = rails.LeverOf(name);

    /// <summary>A train let go by a row, and the levers that the row locks: true for reversed.</summary>
    private sealed record Move(JsonObject Row, Dictionary<string, bool?> Locked, Trip Trip);
}
