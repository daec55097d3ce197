using System.Text.Json.Nodes;

namespace SignalAudit;

// The edits to an interlocking's circuits, signals and limits.
public sealed partial class Remedy
{
    /// <param name="guarded">A turnout or a diamond.</param>
    /// <param name="circuits">Those to add.</param>
    public static Remedy AddFoulingCircuits(Element guarded, IReadOnlyList<Circuit> circuits)
    {
        var present = (guarded as Turnout)?.FoulingCircuits ?? ((Diamond)guarded).FoulingCircuits;
        return new(
            EditKind.CircuitList,
            $"add {string.Join(", ", circuits)} to the \"foulingCircuits\" of {guarded.Label}",
            Append(guarded, "foulingCircuits", present.Count, IdsOf(circuits))
        );
    }

    /// <summary>
    /// Runs each circuit on over some track, and cuts its neighbours back to make room. Null if a neighbour would be
    /// cut in two, or lose a whole span.
    /// </summary>
    public static Remedy? ExtendCircuits(IReadOnlyList<(Circuit Circuit, Stretch Over)> extensions)
    {
        List<PlanEdit> edits = [];
        foreach (var (circuit, over) in extensions)
        {
            foreach (var segment in over.Segments.Where(segment => segment.Length > Length.Zero))
            {
                if (!TryMakeRoom(segment, circuit, edits))
                {
                    return null;
                }

                edits.Add(Extend(circuit, segment));
            }
        }

        string Words((Circuit Circuit, Stretch Over) extension)
        {
            var end = extension.Over.End;
            return $"{extension.Circuit} to {end.Track.PlanNotation.Write(end.At)} on {end.Track}";
        }

        return new(EditKind.Joint, $"extend {string.Join(", and ", extensions.Select(Words))}", edits);
    }

    /// <summary>Puts a joint in a circuit of one span. Null for any other circuit, or a place that is not inside it.</summary>
    public static Remedy? SplitCircuit(Circuit circuit, Place at)
    {
        if (circuit.Spans is not [var span] || span.Track != at.Track || at.At <= span.Low || at.At >= span.High)
        {
            return null;
        }

        var id = UnusedId($"{circuit}-2", at.Track.Plan.Circuits);
        var added = new JsonObject { ["id"] = id, ["spans"] = new JsonArray(SpanOf(span with { Start = at.At })) };
        return new(
            EditKind.Joint,
            $"put a joint in {circuit} at {circuit.PlanNotation.Write(at.At)}, and name the new circuit {id}",
            Set(circuit, "spans/0/to", Written(at.At, circuit.PlanNotation)),
            PlanEdit.Of("/circuits/-", added)
        );
    }

    /// <summary>A dwarf that shows only Restricting. Null if the rulebook has no aspect that is run on sight.</summary>
    public static Remedy? AddDwarf(Place place, Interlocking? workedBy)
    {
        var (track, plan) = (place.Track, place.Track.Plan);
        if (plan.Rulebook.Aspects.FirstOrDefault(aspect => aspect.IsOnSight) is not { } restricting)
        {
            return null;
        }

        var position = track.PlanNotation.Write(place.At);
        var id = UnusedId($"{track} {position} {place.Direction.Word()}", plan.Signals);
        var signal = new JsonObject
        {
            ["id"] = id,
            ["track"] = track.Id,
            ["at"] = Number(track, place.At),
            ["direction"] = place.Direction.Word(),
            ["kind"] = SignalKind.Dwarf.Word(),
            ["aspects"] = new JsonObject { ["*"] = restricting.Id },
        };
        List<PlanEdit> edits = [PlanEdit.Of("/signals/-", signal)];
        if (workedBy is not null)
        {
            edits.Add(Set(workedBy, "signals/-", id));
        }

        return new($"add a dwarf at {position} on {track}, for trains going {place.Direction.Word()}", edits);
    }

    public static Remedy AddToInterlocking(Interlocking interlocking, Signal signal) =>
        new($"add {signal} to the \"signals\" of {interlocking}", Set(interlocking, "signals/-", signal.Id));

    /// <summary>Limits on one track, each for a class of train running over a segment in its direction.</summary>
    public static Remedy LimitSpeedOver(IReadOnlyList<(Segment Over, string Class, Speed Speed)> limits)
    {
        var track = limits[0].Over.Track;
        var notation = track.PlanNotation;
        var ranges = limits
            .Distinct()
            .Select(limit => new JsonObject
            {
                ["from"] = Number(track, limit.Over.Low),
                ["to"] = Number(track, limit.Over.High),
                ["speed"] = new JsonObject { [limit.Class] = Notation.Round(notation.Number(limit.Speed), 6) },
                ["direction"] = limit.Over.Direction.Word(),
            });
        var words = limits.Select(limit => $"{limit.Class} to {notation.Write(limit.Speed)}").Distinct();
        return new(
            $"limit {string.Join(" and ", words)} there",
            track.SpeedRanges.Count == 0
                ? [Set(track, "speeds", new JsonArray([.. ranges]))]
                : ranges.Select(range => Set(track, "speeds/-", range))
        );
    }

    private static bool TryMakeRoom(Segment wanted, Circuit extended, List<PlanEdit> edits)
    {
        var neighbours = wanted.Track.Circuits.Within(wanted.Low, wanted.High).Select(span => span.Element);
        foreach (var neighbour in neighbours.Distinct().Where(neighbour => neighbour != extended))
        {
            foreach (var (index, span) in neighbour.Spans.Index())
            {
                if (span.Track != wanted.Track || span.High <= wanted.Low || span.Low >= wanted.High)
                {
                    continue;
                }

                var (keepsLowEnd, keepsHighEnd) = (span.Low < wanted.Low, span.High > wanted.High);
                if (keepsLowEnd == keepsHighEnd)
                {
                    return false;
                }

                var (key, joint) = keepsLowEnd ? ("to", wanted.Low) : ("from", wanted.High);
                edits.Add(Set(neighbour, $"spans/{index}/{key}", Written(joint, neighbour.PlanNotation)));
            }
        }

        return true;
    }

    private static PlanEdit Extend(Circuit circuit, Segment over)
    {
        foreach (var (index, span) in circuit.Spans.Index().Where(numbered => numbered.Item.Track == over.Track))
        {
            if (span.High == over.Low)
            {
                return Set(circuit, $"spans/{index}/to", Written(over.High, circuit.PlanNotation));
            }

            if (span.Low == over.High)
            {
                return Set(circuit, $"spans/{index}/from", Written(over.Low, circuit.PlanNotation));
            }
        }

        return Set(circuit, "spans/-", SpanOf(over));
    }

    private static JsonObject SpanOf(Segment segment) =>
        new()
        {
            ["track"] = segment.Track.Id,
            ["from"] = Written(segment.Low, segment.Track.PlanNotation),
            ["to"] = Written(segment.High, segment.Track.PlanNotation),
        };

    private static string UnusedId(string wanted, IEnumerable<Element> others)
    {
        var taken = IdsOf(others).Where(id => id.StartsWith(wanted, StringComparison.Ordinal)).ToHashSet();
        var id = wanted;
        for (var number = 2; taken.Contains(id); number++)
        {
            id = FormattableString.Invariant($"{wanted}-{number}");
        }

        return id;
    }
}
