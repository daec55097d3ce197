using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// A random railway for the simulator: a main line with second tracks, sidings, crossovers, branches and spurs, signalled both ways.
/// The tracks lie side by side on the same ground, and every one that reaches the plan's edge has a signal there.
/// </summary>
internal static class Corridor
{
    public static JsonObject Random(Dice dice)
    {
        var longest = dice.OneOf(4000, 8000, 12_000);
        List<int> sites = [dice.Between(500, 4000, 10)];
        dice.Several(3, 6, _ => dice.Between(longest / 2, longest, 10))
            .ToList()
            .ForEach(block => sites.Add(sites[^1] + block));
        var end = sites[^1] + dice.Between(500, 8000, 10);

        var steepest = dice.OneOf(0, 5, 15);
        int[] breaks = [0, .. dice.Several(0, 6, _ => dice.Between(10, end - 10, 10)).Distinct().Order(), end];
        var ground = breaks
            .Zip(breaks.Skip(1), (from, to) => (From: from, To: to, Percent: dice.Between(-steepest, steepest) / 10.0))
            .ToList();

        var plan = Fittings.EmptyPlan(
            dice,
            [
                Fittings.Train(dice, "a", Fittings.Deceleration(dice, holdsSpeed: steepest == 0)),
                Fittings.Train(
                    dice,
                    "b",
                    Fittings.Table(dice, statesDelay: steepest == 0, steepest == 0 ? [0] : [-1.5, -0.5, 0, 1.5])
                ),
            ]
        );

        // Turnouts stand at odd fives, so no two things that a train meets are at one place.
        var places = new Queue<int>(
            dice.Shuffled(dice.Several(12, 12, _ => dice.Between(sites[0] + 5, sites[^1] - 5, 10)).Distinct())
        );
        List<(string Id, int From, int To)> tracks = [];
        foreach (var id in dice.Several(1, 4, n => $"t{n}"))
        {
            var (a, b) = (places.Dequeue(), places.Dequeue());
            var (from, to) = (
                id == "t0" || dice.Chance(30) ? 0 : Math.Min(a, b),
                id == "t0" || dice.Chance(30) ? end : Math.Max(a, b)
            );
            foreach (
                var (at, facing, branch) in new[] { (from, "up", "from"), (to, "down", "to") }.Where(side =>
                    side.Item1 != 0 && side.Item1 != end
                )
            )
            {
                var host = dice.OneOf(tracks.FindAll(track => track.From < at && at < track.To)).Id;
                plan.Append(
                    "turnouts",
                    new
                    {
                        id = id + branch,
                        track = host,
                        at,
                        facing,
                        branch = new { track = id, end = branch },
                        number = dice.OneOf(10, 15, 20, 20, 20),
                        operation = dice.Chance(15) ? "hand" : "power",
                    }
                );
            }

            tracks.Add((id, from, to));
            plan.Append(
                "tracks",
                new
                {
                    id,
                    from,
                    to,
                    speed = Fittings.Limit(dice),
                    speeds = Fittings.Limits(dice, from, to, 10),
                    grades = ground
                        .Where(slope => slope.From < to && from < slope.To)
                        .Select(slope => new
                        {
                            from = Math.Max(from, slope.From),
                            to = Math.Min(to, slope.To),
                            percent = slope.Percent,
                        }),
                    buffers = new[] { from == 0 ? "from" : null, to == end ? "to" : null }
                        .Where(side => side is not null && dice.Chance(25))
                        .ToArray(),
                }
            );
            foreach (
                var (at, direction) in sites
                    .Where(at => from < at && at < to)
                    .SelectMany(at => new[] { (at, "up"), (at, "down") })
            )
            {
                if (at == sites[0] || at == sites[^1] || dice.Chance(90))
                {
                    var overlap = dice.Chance(10) ? dice.Between(100, 3000, 100) : (int?)null;
                    plan.Append(
                        "signals",
                        new
                        {
                            id = $"{id}-{at}-{direction}",
                            track = id,
                            at,
                            direction,
                            aspects = "two-aspect",
                            overlap,
                            locking = new { type = "time", release = 80_000 },
                        }
                    );
                }
            }
        }

        return plan.Charted(dice, slips: dice.OneOf(0, 0, 15));
    }
}
