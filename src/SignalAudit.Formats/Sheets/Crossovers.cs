using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Lays a short track between two switches that lead to each other. It comes once the other tracks are written.
/// </summary>
internal sealed class Crossovers(PlanDraft draft)
{
    private readonly List<(End Low, End High)> pairs = [];

    /// <summary>One switch of a crossover, and where it stands.</summary>
    public sealed record End(JsonObject Turnout, Row Row, Spot Spot);

    public void Add(End one, End other, CellReader cells)
    {
        var (low, high) = one.Spot.Post.At <= other.Spot.Post.At ? (one, other) : (other, one);
        if (
            low.Spot.Post.At == high.Spot.Post.At
            || low.Turnout.Text("facing") != "up"
            || high.Turnout.Text("facing") != "down"
        )
        {
            var what =
                "makes a crossover, but its two switches do not face each other; "
                + "check where they stand and which way they face";
            cells.Refuse(other.Row["Branch"]!, what);
        }
        else if (!low.Spot.Leg.Holds(high.Spot.Post) || !high.Spot.Leg.Holds(low.Spot.Post))
        {
            cells.Refuse(
                other.Row["Branch"]!,
                "makes a crossover over an equation; give it a row in a Tracks table, and name that here"
            );
        }
        else
        {
            pairs.Add((low, high));
        }
    }

    public void Write(TrackWriter tracks)
    {
        if (draft.HasFaults || pairs.Count == 0)
        {
            return;
        }

        var spans = draft
            .Plan.Objects("circuits")
            .SelectMany(circuit => circuit.Objects("spans"))
            .ToLookup(span => span.Text("track"));
        var ids = pairs.ConvertAll(pair => Write(pair.Low, pair.High, tracks, spans));
        draft.Assume(
            $"The crossovers {Wording.Few(ids)} are inferred from their switches. "
                + "Each takes their diverging speed and the grade beside it, "
                + "and each half belongs to the circuit over its points."
        );
    }

    // The lower of the two holds, for each class.
    private static IEnumerable<JsonNode> SpeedsOf(End low, End high) =>
        new[] { low.Turnout["speed"], high.Turnout["speed"] }
            .OfType<JsonNode>()
            .DistinctBy(speed => speed.ToJsonString());

    private string Write(End low, End high, TrackWriter tracks, ILookup<string?, JsonObject> spans)
    {
        var id = $"{low.Turnout.Text("id")} to {high.Turnout.Text("id")}";
        var (from, to) = (low.Spot.Post, high.Spot.Post);
        var track = draft.Mark(Range(from.ToJson(draft), to.ToJson(draft)), low.Row.Origin);
        track["id"] = id;
        var beside = tracks.TrackOf(low.Spot.Leg) ?? [];
        var other = tracks.TrackOf(high.Spot.Leg) ?? [];
        CopyProfile(beside, track, "grade", from, to);
        track.Put("territory", (beside["territory"] ?? other["territory"])?.DeepClone());
        track.Put("use", beside.Text("use") == other.Text("use") ? beside["use"]?.DeepClone() : null);
        foreach (var speed in SpeedsOf(low, high))
        {
            var range = Range(from.ToJson(draft), to.ToJson(draft));
            range["speed"] = speed.DeepClone();
            track.ListAt("speeds").Add(draft.Later.Has(speed) ? draft.Later.Mark(range, draft.OriginOf(speed)) : range);
        }

        if (!track.ContainsKey("speeds"))
        {
            CopyProfile(beside, track, "speed", from, to);
            draft.Assume("A crossover whose switches give no diverging speed takes the limit beside it.");
        }

        draft.Plan.ListAt("tracks").Add(track);
        low.Turnout["branch"] = new JsonObject { ["track"] = id, ["end"] = "from" };
        high.Turnout["branch"] = new JsonObject { ["track"] = id, ["end"] = "to" };
        JoinCircuit(low, spans, id, Range(from.ToJson(draft), Midway(from, to)));
        JoinCircuit(high, spans, id, Range(Midway(from, to), to.ToJson(draft)));
        return id;
    }

    private static JsonObject Range(JsonNode from, JsonNode to) => new() { ["from"] = from, ["to"] = to };

    private JsonNode Midway(Post from, Post to)
    {
        var metres = (from.At.Metres + to.At.Metres) / 2;
        return from.Unit.IsPost
            ? (JsonNode)
                $"{(from.Unit == Unit.Mile ? "MP" : "km")} {Wording.Digits(Unit.Metre.Convert(metres, from.Unit))}"
            : Unit.Metre.Convert(metres, Unit.Of(Measure.Length, draft.Notation.Units));
    }

    private void CopyProfile(JsonObject beside, JsonObject track, string key, Post from, Post to)
    {
        track.Put(key, beside[key]?.DeepClone());
        foreach (
            var range in beside
                .Objects(key + "s")
                .Where(range => At(range["from"]) < to.At && At(range["to"]) > from.At)
        )
        {
            var part = draft.Copy(range);
            part.Put("from", At(range["from"]) < from.At ? from.ToJson(draft) : null);
            part.Put("to", At(range["to"]) > to.At ? to.ToJson(draft) : null);
            track.ListAt(key + "s").Add(part);
        }
    }

    // At a joint, the circuit over the points is the one on the side of the frog.
    private void JoinCircuit(End end, ILookup<string?, JsonObject> spans, string track, JsonObject half)
    {
        var (at, facesUp) = (end.Spot.Post.At, end.Turnout.Text("facing") == "up");
        var over = spans[end.Spot.Leg.Id]
            .FirstOrDefault(span =>
                facesUp ? At(span["from"]) <= at && at < At(span["to"]) : At(span["from"]) < at && at <= At(span["to"])
            );
        half["track"] = track;
        over?.Parent!.AsArray().Add(draft.Mark(half, end.Row.Origin));
    }

    private Length? At(JsonNode? position) => MissingProfile.PositionOf(position, draft.Notation);
}
