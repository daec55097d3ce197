using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// A random plan that no railway would build: any end may be joined to any other, which makes rings, balloons and reversals.
/// Everything stands on a coarse grid, so signals, turnouts, ends and changes of limit often share a place.
/// </summary>
internal static class Tangle
{
    public const int Grid = 1000;

    public static JsonObject Random(Dice dice)
    {
        while (true)
        {
            var plan = Lay(dice);
            try
            {
                return plan.Charted(dice, slips: 25);
            }
            catch (InputException refusal)
                when (refusal.Faults.All(fault => fault.Message.Contains("at the same place", StringComparison.Ordinal))
                )
            {
                // Two signals met across a join, so lay another.
            }
        }
    }

    private static JsonObject Lay(Dice dice)
    {
        var plan = Fittings.EmptyPlan(
            dice,
            [
                Fittings.Train(dice, "a", Fittings.Deceleration(dice, dice.Chance(30))),
                Fittings.Train(dice, "b", Fittings.Table(dice, dice.Chance(50), dice.Chance(90) ? [-1.5, 0, 1] : [0])),
            ]
        );
        plan["standard"]["locking"] = dice.OneOf("dutton", "dutton", "dutton", "aar", "co", "prr", "atsf", "cnw");
        plan["standard"]["cabSignals"] = dice.Chance(15);

        var tracks = dice.Several(1, 5, n =>
            (Id: $"t{n}", From: dice.Between(-5, 4) * Grid, To: dice.Between(7, 20) * Grid)
        );
        var circuits = tracks.SelectMany(track => LayTrack(dice, plan, track.Id, track.From, track.To)).ToList();
        object Locking(int? sighting) =>
            new
            {
                type = dice.OneOf("approach", "approach", "approach", "time", "none"),
                release = dice.Between(60, 600, 30),
                circuits = circuits.Where(_ => dice.Chance(90)).ToArray(),
                stopPoint = dice.Chance(20) ? dice.Between(100, 2000, 100) : (int?)null,
                sighting,
            };

        var ends = new Queue<(string Track, string End)>(
            dice.Shuffled(tracks.SelectMany(track => new[] { (track.Id, "from"), (track.Id, "to") }))
        );
        while (ends.TryDequeue(out var end))
        {
            var (use, host, isHand, branch) = (
                dice.Between(1, 10),
                dice.OneOf(tracks),
                dice.Chance(30),
                new { track = end.Track, end = end.End }
            );
            var (at, facing) = (dice.Between(host.From, host.To, Grid), dice.OneOf("up", "down"));

            // A branch that trails in at the very end of a track could lead back to itself in no distance, which is refused.
            if (
                use <= 5
                && (at != (facing == "up" ? host.From : host.To) || string.CompareOrdinal(host.Id, end.Track) < 0)
            )
            {
                plan.Append(
                    "turnouts",
                    new
                    {
                        id = end.Track + end.End,
                        track = host.Id,
                        at,
                        facing,
                        branch,
                        number = dice.OneOf(8, 10, 15, 20, 20),
                        operation = isHand ? "hand" : "power",
                        locking = isHand ? Locking(dice.Between(100, 1500, 100)) : null,
                    }
                );
            }
            else if (use <= 7 && ends.TryDequeue(out var other))
            {
                plan.Append("joins", new { a = branch, b = new { track = other.Track, end = other.End } });
            }
            else if (use == 8)
            {
                (plan.Named("tracks", end.Track)["buffers"] ??= new JsonArray()).AsArray().Add((JsonNode)end.End);
            }
        }

        foreach (
            var (track, at, direction) in tracks
                .SelectMany(track =>
                    dice.Several(1, 6, _ =>
                        (track.Id, dice.Between(track.From, track.To, Grid), dice.OneOf("up", "down"))
                    )
                )
                .Distinct()
        )
        {
            plan.Append(
                "signals",
                new
                {
                    id = $"{track}-{at}-{direction}",
                    track,
                    at,
                    direction,
                    aspects = "two-aspect",
                    kind = dice.OneOf("automatic", "automatic", "home", "home", "dwarf", "distant"),
                    overlap = dice.Chance(20) ? dice.Between(500, 3000, 500) : (int?)null,
                    sighting = dice.Chance(30) ? dice.Between(100, 5000, 100) : (int?)null,
                    locking = dice.Chance(90) ? Locking(null) : null,
                }
            );
        }

        return plan;
    }

    // Gives the ids of the circuits that cover the track.
    private static List<string> LayTrack(Dice dice, JsonObject plan, string id, int from, int to)
    {
        int[] breaks =
        [
            .. dice.Several(0, 4, _ => dice.Between(from, to, Grid)).Append(from).Append(to).Distinct().Order(),
        ];
        var parts = breaks.Zip(breaks.Skip(1)).ToList();
        plan.Append(
            "tracks",
            new
            {
                id,
                from,
                to,
                speed = Fittings.Limit(dice),
                speeds = Fittings.Limits(dice, from, to, Grid),
                grade = dice.Between(-5, 5) / 10.0,
                grades = parts
                    .Where(_ => dice.Chance(50))
                    .Select(part => new
                    {
                        from = part.First,
                        to = part.Second,
                        percent = dice.Between(-15, 15) / 10.0,
                    })
                    .ToArray(),
            }
        );
        parts.ForEach(part =>
            plan.Append(
                "circuits",
                new
                {
                    id = $"{id}:{part.First}",
                    spans = new[]
                    {
                        new
                        {
                            track = id,
                            from = part.First + dice.OneOf(0, 0, 0, 0, 30, 40),
                            to = part.Second,
                        },
                    },
                }
            )
        );
        return parts.ConvertAll(part => $"{id}:{part.First}");
    }
}
