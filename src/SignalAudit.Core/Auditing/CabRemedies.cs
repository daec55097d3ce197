using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Remedies that edit the plan's cab signals and masts.</summary>
public static class CabRemedies
{
    public static Remedy RunThrough(ControlLine line, Circuit through) =>
        new(
            EditKind.CabOrLamps,
            $"run the line for code {line.Code} through {through}",
            Set($"{PointerOf(line)}/through", through.Id)
        );

    /// <summary>Takes lines off one circuit. It is only advice if trains going one way would be left with no code there.</summary>
    public static Remedy TakeOff(IReadOnlyList<ControlLine> lines, string text)
    {
        var circuit = lines[0].Circuit;
        var kept = circuit.Spans[0].Track.Plan.Cab.LinesOf(circuit).Except(lines).ToList();
        if (!lines.All(line => kept.Exists(other => other.Direction == line.Direction)))
        {
            return Remedy.Advice(text);
        }

        // The last first, so that no removal moves the next.
        var removals = lines.OrderByDescending(line => line.Index).Select(line => new PlanEdit(PointerOf(line), null));
        return new(EditKind.CabOrLamps, text, removals);
    }

    /// <param name="point">The change point.</param>
    /// <param name="to">A place behind it.</param>
    public static Remedy MoveBack(ChangePoint point, Place to)
    {
        var notation = point.PlanNotation;
        var onTrack = to.Track == point.Place.Track ? "" : $" on {to.Track}";
        return new(
            EditKind.Joint,
            $"move {point} back to {notation.Write(to.At)}{onTrack}",
            Set($"{point.Pointer}/at", Notation.Round(notation.Number(to.At), 6)),
            Set($"{point.Pointer}/track", to.Track.Id),
            Set($"{point.Pointer}/direction", to.Direction.Word())
        );
    }

    /// <summary>Gives an aspect a code, in the route's entry if it has one, and otherwise on its signal.</summary>
    public static Remedy SendCode(Route route, Aspect aspect, CabCode code)
    {
        var signal = route.From;
        var (owner, codes) =
            route.Entry < 0
                ? (signal.Pointer, signal.Codes)
                : (FormattableString.Invariant($"{signal.Pointer}/routes/{route.Entry}"), route.OwnCodes);
        var table = new JsonObject();
        foreach (var (shown, sent) in codes.Append(new(aspect, code)))
        {
            table[shown.Id] = sent.Id;
        }

        return new(EditKind.CabOrLamps, $"send code {code} with {aspect} at {signal}", Set($"{owner}/codes", table));
    }

    /// <summary>Makes a mast fall to Stop when any of some lamps fails. The top head is 0.</summary>
    public static Remedy FallToStop(Mast mast, IReadOnlyList<(Aspect Aspect, int Head)> lamps, Aspect stop)
    {
        var table = new JsonObject();
        var aspects = lamps.Select(lamp => lamp.Aspect).Distinct().ToList();
        foreach (var aspect in mast.LightOut.Keys.Union(aspects))
        {
            var heads = Enumerable.Range(0, mast.LampsOf(aspect)?.Heads.Count ?? mast.LightOut[aspect].Count);
            var fallsTo = heads.Select(head => lamps.Contains((aspect, head)) ? stop : mast.FallsTo(aspect, head));
            table[aspect.Id] = new JsonArray([.. fallsTo.Select(shown => (JsonNode?)shown?.Id)]);
        }

        var text = $"make {string.Join(" and ", aspects)} fall to {stop} in the \"lightOut\" of {mast.Label}";
        return new(EditKind.CabOrLamps, text, Set($"{mast.Pointer}/lightOut", table));
    }

    private static string PointerOf(ControlLine line) => FormattableString.Invariant($"/cab/controlLines/{line.Index}");

    private static PlanEdit Set(string path, JsonNode value) => PlanEdit.Of(path, value);
}
