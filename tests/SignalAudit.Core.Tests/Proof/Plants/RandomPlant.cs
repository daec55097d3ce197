using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof.Plants;

/// <summary>
/// Parallel tracks through one or two interlockings, laid in panels of 400 ft. A panel holds a crossover, a scissors, a
/// slip, a crossing or a spur. Any track may be cut between two panels, and stationed either way.
/// </summary>
internal sealed class RandomPlant
{
    private const int Panel = 400;

    private readonly Dice dice;
    private readonly JsonObject plan = JsonNode.Parse(new Sketch().With("'tracks': []").Json).AsObject();
    private readonly Rail[] rails;
    private readonly string[] circuits;
    private int lastId;

    private RandomPlant(Dice dice)
    {
        this.dice = dice;
        rails = new Rail[dice.Between(2, 3)];
        circuits = new string[rails.Length];
    }

    /// <summary>The plan, with no control table.</summary>
    public static JsonObject From(Dice dice)
    {
        var plant = new RandomPlant(dice);
        plant.LayLine();
        for (var left = dice.Between(1, 2); left > 0; left--)
        {
            plant.LayInterlocking();
            plant.LayLine();
        }

        return plant.plan;
    }

    private static string Word(bool isUp) => isUp ? "up" : "down";

    private string NewId(string prefix) => $"{prefix}{++lastId}";

    private void LayLine()
    {
        var panels = dice.Between(1, 3);
        for (var panel = 0; panel < panels; panel++)
        {
            LayPanel(_ => panel == 0 ? "L" : null);
            foreach (var rail in panel == 0 ? [] : rails)
            {
                MaybeSignals(rail, 50, "automatic");
            }
        }
    }

    private void LayInterlocking()
    {
        var panels = dice.Between(1, 3);
        for (var panel = 0; panel < panels; panel++)
        {
            var hasJoint = Array.ConvertAll(rails, _ => panel == 0 || dice.Chance(60));
            LayPanel(track => hasJoint[track] ? "T" : null);
            foreach (var (track, rail) in rails.Index())
            {
                if (panel == 0)
                {
                    Signal(rail, 0, isEastward: true, "home");
                }
                else if (hasJoint[track])
                {
                    MaybeSignals(rail, 25, "dwarf");
                }
            }

            Furnish();
        }

        Array.ForEach(rails, rail => Signal(rail, Panel, isEastward: false, "home"));
    }

    /// <param name="newCircuit">The first letter of a track's new circuit; null to run its last one on.</param>
    private void LayPanel(Func<int, string> newCircuit)
    {
        foreach (var track in Enumerable.Range(0, rails.Length))
        {
            rails[track] = Extend(rails[track]);
            if (newCircuit(track) is { } letter)
            {
                circuits[track] = NewCircuit(letter);
            }

            Cover(circuits[track], rails[track], 0, Panel);
        }
    }

    private Rail Extend(Rail last)
    {
        if (last is not null && dice.Chance(70))
        {
            var longer = last with { West = last.At(Panel) };
            plan.Named("tracks", last.Id)[last.EastEnd] = longer.At(Panel);
            return longer;
        }

        var next = NewRail(Panel);
        if (last is not null)
        {
            plan.Append("joins", new { a = End(last, isEast: true), b = End(next, isEast: false) });
        }

        return next;
    }

    private void Furnish()
    {
        var south = dice.Between(0, rails.Length - 2);
        var (one, other) = dice.Chance(50) ? (south, south + 1) : (south + 1, south);
        switch (dice.Between(1, rails.Length == 3 ? 6 : 4))
        {
            case 1:
                Crossover(rails[one], 100, rails[other], 300, MaybeLever());
                break;
            case 2:
                Scissors(rails[one], rails[other]);
                break;
            case 3:
                Crossing();
                break;
            case 4:
                Spur(rails[one]);
                break;
            case 5:
                // A double slip: two turnouts toe to toe on the middle track.
                Crossover(rails[0], 100, rails[1], 200, MaybeLever());
                Crossover(rails[1], 200, rails[2], 300, MaybeLever());
                break;
            default:
                Diamond(Crossover(rails[2], 100, rails[0], 300, MaybeLever()), 100, rails[1], 200);
                break;
        }
    }

    private string MaybeLever() => dice.Chance(60) ? NewId("V") : null;

    private Rail Crossover(Rail leaves, int from, Rail joins, int to, string lever)
    {
        var link = NewRail(200);
        Cover(NewCircuit("T"), link, 0, 200);
        Turnout(leaves, from, facesEast: true, link, "power", lever);
        Turnout(joins, to, facesEast: false, link, "power", lever);
        return link;
    }

    private void Scissors(Rail one, Rail other)
    {
        var lever = MaybeLever();
        var first = Crossover(one, 100, other, 300, lever);
        Diamond(first, 100, Crossover(other, 100, one, 300, dice.Chance(50) ? lever : MaybeLever()), 100);
    }

    private void Crossing()
    {
        var length = 100 * rails.Length + 500;
        var line = NewRail(length);
        Cover(NewCircuit("T"), line, 100, length - 100);
        Signal(line, 100, isEastward: true, "home");
        Signal(line, length - 100, isEastward: false, "home");
        MaybeDerail(line, 200);
        foreach (var (track, rail) in rails.Index())
        {
            Diamond(line, 300 + 100 * track, rail, 200);
        }
    }

    private void Spur(Rail leaves)
    {
        var (spur, facesEast) = (NewRail(Panel), dice.Chance(50));
        var (dwarf, points) = facesEast ? (200, 0) : (200, Panel);
        Turnout(leaves, 200, facesEast, spur, dice.OneOf("power", "spring", "hand"), null);
        Cover(NewCircuit("T"), spur, Math.Min(dwarf, points), Math.Max(dwarf, points));
        Signal(spur, dwarf, !facesEast, "dwarf");
        MaybeDerail(spur, (dwarf + points) / 2);
    }

    private void MaybeDerail(Rail rail, int east)
    {
        if (dice.Chance(40))
        {
            plan.Append(
                "derails",
                new
                {
                    id = NewId("R"),
                    track = rail.Id,
                    at = rail.At(east),
                }
            );
        }
    }

    // Where both are laid, they stand back to back.
    private void MaybeSignals(Rail rail, int percent, string kind)
    {
        bool[] bothWays = [true, false];
        foreach (var isEastward in bothWays.Where(_ => dice.Chance(percent)))
        {
            Signal(rail, 0, isEastward, kind);
        }
    }

    private Rail NewRail(int length)
    {
        var rail = new Rail(NewId("K"), 0, dice.Chance(50));
        var (from, to) = rail.RisesEast ? (0, length) : (-length, 0);
        plan.Append(
            "tracks",
            new
            {
                id = rail.Id,
                from,
                to,
                speed = 30,
                grade = 0,
            }
        );
        return rail;
    }

    private string NewCircuit(string letter)
    {
        var id = NewId(letter);
        plan.Append("circuits", new { id });
        return id;
    }

    private void Cover(string circuit, Rail rail, int west, int east)
    {
        var (from, to) = rail.RisesEast ? (rail.At(west), rail.At(east)) : (rail.At(east), rail.At(west));
        plan.Named("circuits", circuit)
            .Append(
                "spans",
                new
                {
                    track = rail.Id,
                    from,
                    to,
                }
            );
    }

    private static object End(Rail rail, bool isEast) =>
        new { track = rail.Id, end = isEast == rail.RisesEast ? "to" : "from" };

    private void Turnout(Rail rail, int east, bool facesEast, Rail branch, string operation, string lever) =>
        plan.Append(
            "turnouts",
            new
            {
                id = NewId("P"),
                track = rail.Id,
                at = rail.At(east),
                facing = Word(facesEast == rail.RisesEast),
                branch = End(branch, !facesEast),
                operation,
                lever,
            }
        );

    private void Diamond(Rail one, int onOne, Rail other, int onOther) =>
        plan.Append(
            "diamonds",
            new
            {
                id = NewId("D"),
                a = new { track = one.Id, at = one.At(onOne) },
                b = new { track = other.Id, at = other.At(onOther) },
            }
        );

    private void Signal(Rail rail, int east, bool isEastward, string kind) =>
        plan.Append(
            "signals",
            new
            {
                id = NewId("S"),
                track = rail.Id,
                at = rail.At(east),
                direction = Word(isEastward == rail.RisesEast),
                kind,
                aspects = "three-aspect",
            }
        );

    /// <summary>A track, and its position at the west end of the present panel.</summary>
    private sealed record Rail(string Id, int West, bool RisesEast)
    {
        public string EastEnd => RisesEast ? "to" : "from";

        public int At(int east) => RisesEast ? West + east : West - east;
    }
}
