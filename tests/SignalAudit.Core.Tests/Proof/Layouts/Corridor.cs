using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// A random railway for the simulator: a main line with second tracks, sidings, crossovers, branches and spurs.
/// Each track has grades and limits of its own, and some have no signals for one direction.
/// </summary>
internal sealed class Corridor
{
    private readonly Dice dice;
    private readonly JsonObject plan;
    private readonly List<int> sites;
    private readonly int end;
    private readonly int steepest;
    private readonly List<(string Id, int From, int To)> tracks = [];

    private Corridor(Dice dice)
    {
        this.dice = dice;
        var longest = dice.OneOf(4000, 8000, 12_000);
        sites = [dice.Between(500, 4000, 10)];
        foreach (var block in dice.Several(3, 6, _ => dice.Between(longest / 2, longest, 10)))
        {
            sites.Add(sites[^1] + block);
        }

        end = sites[^1] + dice.Between(500, 8000, 10);
        steepest = dice.OneOf(0, 5, 15, 15);
        var byRate = Fittings.Train(dice, "a", Fittings.Deceleration(dice, holdsSpeed: dice.Chance(50)));
        var byTable = Fittings.Train(dice, "b", Fittings.Table(dice, statesDelay: dice.Chance(70), -1.5, -0.5, 0, 1.5));
        plan = Fittings.EmptyPlan(dice, [byRate, byTable]);
    }

    public static JsonObject Random(Dice dice)
    {
        var corridor = new Corridor(dice);
        corridor.LayTracks();
        return corridor.plan.Charted(dice, slips: dice.OneOf(0, 0, 15));
    }

    private void LayTracks()
    {
        // Turnouts stand at odd fives, so that none is at the place of a signal. Half are close to one, under a train's tail.
        int Near() => Math.Clamp(dice.OneOf(sites) + dice.Between(-595, 595, 10), sites[0] + 5, sites[^1] - 5);
        int Anywhere() => dice.Between(sites[0] + 5, sites[^1] - 5, 10);
        var places = new Queue<int>(dice.Several(40, 40, _ => dice.Chance(50) ? Near() : Anywhere()).Distinct());
        foreach (var id in dice.Several(1, 4, n => $"t{n}"))
        {
            var (a, b) = (places.Dequeue(), places.Dequeue());
            var from = id == "t0" || dice.Chance(30) ? 0 : Math.Min(a, b);
            var to = id == "t0" || dice.Chance(30) ? end : Math.Max(a, b);
            if (from != 0)
            {
                AddTurnout(id, "from", from, "up");
            }

            if (to != end)
            {
                AddTurnout(id, "to", to, "down");
            }

            AddTrack(id, from, to);
            AddSignals(id, from, to, "up");
            AddSignals(id, from, to, "down");
        }
    }

    private void AddTurnout(string track, string trackEnd, int at, string facing)
    {
        var host = dice.OneOf(tracks.FindAll(other => other.From < at && at < other.To)).Id;
        var branch = new { track, end = trackEnd };
        var (number, operation) = (dice.OneOf(10, 15, 20, 20, 20), dice.Chance(20) ? "hand" : "power");
        plan.Append(
            "turnouts",
            new
            {
                id = track + trackEnd,
                track = host,
                at,
                facing,
                branch,
                number,
                operation,
            }
        );
    }

    private void AddTrack(string id, int from, int to)
    {
        int[] breaks = [from, .. dice.Several(0, 8, _ => dice.Between(from + 1, to - 1)).Distinct().Order(), to];
        var grades = breaks.Zip(breaks.Skip(1), (low, high) => new
        {
            from = low,
            to = high,
            percent = dice.Between(-steepest, steepest) / 10.0,
        });
        string[] edges = [from == 0 ? "from" : null, to == end ? "to" : null];
        var buffers = edges.Where(edge => edge is not null && dice.Chance(25)).ToArray();
        object[] speeds = [.. Fittings.Limits(dice, from, to, 10), .. ShortLimits(from, to)];
        plan.Append(
            "tracks",
            new
            {
                id,
                from,
                to,
                speed = Fittings.Limit(dice),
                speeds,
                grades,
                buffers,
            }
        );
        tracks.Add((id, from, to));
    }

    // Limits that begin just before a signal, or end just after it.
    private IEnumerable<object> ShortLimits(int from, int to)
    {
        foreach (var at in sites.Where(at => from + 600 < at && at < to - 600 && dice.Chance(15)))
        {
            yield return new
            {
                from = at - dice.Between(10, 600, 10),
                to = at + dice.Between(10, 600, 10),
                speed = dice.OneOf(10, 20, 30),
            };
        }
    }

    private void AddSignals(string track, int from, int to, string direction)
    {
        var share = dice.Chance(15) ? dice.OneOf(0, 50) : 95;
        foreach (var at in sites.Where(at => from < at && at < to && dice.Chance(share)))
        {
            var overlap = dice.Chance(10) ? dice.Between(100, 3000, 100) : (int?)null;
            var kind = dice.Chance(5) ? "distant" : null;
            var locking = new { type = "time", release = 80_000 };
            plan.Append(
                "signals",
                new
                {
                    id = $"{track}-{at}-{direction}",
                    track,
                    at,
                    direction,
                    kind,
                    aspects = "two-aspect",
                    overlap,
                    locking,
                }
            );
        }
    }
}
