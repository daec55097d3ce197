using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Other ways to write the same railway. Each changes the plan that it is given.</summary>
internal static class Rewrites
{
    /// <summary>Marks the second half of a track that was split.</summary>
    public const char Half = '~';

    private static readonly string[] Ranges = ["speeds", "grades"];

    public static void ToMetric(JsonObject plan)
    {
        plan["units"] = "metric";
        foreach (
            var value in plan.Nodes()
                .Where(node => node.GetValueKind() == System.Text.Json.JsonValueKind.Number)
                .ToList()
        )
        {
            var key = value.GetPropertyName();
            value.Parent[key] =
                value.Parent.Figure(key)
                * key switch
                {
                    "at" or "from" or "to" or "length" or "distance" or "sighting" or "overlap" or "stopPoint" =>
                        0.3048,
                    "speed" or "maxSpeed" or "a" or "b" => 1.609344,
                    "rate" => 0.44704,
                    _ => 1,
                };
        }
    }

    /// <summary>Every list and every object's keys; but not a signal's routes, of which the first that applies wins.</summary>
    public static void Shuffle(JsonObject plan, Dice dice)
    {
        foreach (var node in plan.Nodes().ToList())
        {
            if (node is JsonObject members)
            {
                var shuffled = dice.Shuffled(members);
                members.Clear();
                Array.ForEach(shuffled, member => members.Add(member));
            }
            else if (node is JsonArray items && items.GetPropertyName() != "routes")
            {
                var shuffled = dice.Shuffled(items);
                items.Clear();
                Array.ForEach(shuffled, items.Add);
            }
        }
    }

    /// <summary>Cuts a track in two at a join, and numbers the second half afresh, the other way.</summary>
    public static void Split(JsonObject plan, Dice dice)
    {
        var first = dice.OneOf(
            plan.All("tracks").Where(track => track.Figure("to") - track.Figure("from") > Tangle.Grid).ToList()
        );
        var (id, cut) = (
            first.Text("id"),
            dice.Between((int)first.Figure("from") + Tangle.Grid, (int)first.Figure("to") - Tangle.Grid, Tangle.Grid)
        );
        var otherId = id + new string(Half, plan.All("tracks").Length);
        var second = first.With(track => track["id"] = otherId);
        plan["tracks"].AsArray().Add(second);
        (first["to"], second["from"]) = (cut, cut);
        first["buffers"]?.AsArray().RemoveAll(end => (string)end == "to");
        second["buffers"]?.AsArray().RemoveAll(end => (string)end == "from");
        foreach (var key in Ranges)
        {
            Clip(first[key].AsArray(), double.MinValue, cut);
            Clip(second[key].AsArray(), cut, double.MaxValue);
        }

        foreach (var spans in plan.All("circuits").Select(circuit => circuit["spans"].AsArray()))
        {
            foreach (
                var span in spans
                    .Where(span => span.Text("track") == id && span.Figure("from") < cut && cut < span.Figure("to"))
                    .ToList()
            )
            {
                spans.Add(span.AsObject().With(rest => rest["from"] = cut));
                span["to"] = cut;
            }
        }

        var takesTheCut = dice.Chance(50);
        var moved = plan.Nodes()
            .OfType<JsonObject>()
            .Where(node => node["track"] is not null && node.Text("track") == id)
            .Where(node =>
                node["at"] is not null ? node.Figure("at") > cut || (takesTheCut && node.Figure("at") == cut)
                : node["end"] is not null ? node.Text("end") == "to"
                : node.Figure("from") >= cut
            )
            .ToList();
        moved.ForEach(node => node["track"] = otherId);
        plan.Append("joins", new { a = new { track = id, end = "to" }, b = new { track = otherId, end = "to" } });
        second["buffers"] = new JsonArray([.. second["buffers"]?.AsArray().Select(_ => (JsonNode)"from") ?? []]);
        moved.Concat(Ranges.SelectMany(key => second.All(key))).Append(second).ToList().ForEach(Turn);
    }

    private static void Clip(JsonArray ranges, double low, double high)
    {
        ranges.RemoveAll(range => range.Figure("to") <= low || range.Figure("from") >= high);
        foreach (var range in ranges)
        {
            (range["from"], range["to"]) = (Math.Max(low, range.Figure("from")), Math.Min(high, range.Figure("to")));
        }
    }

    private static void Turn(JsonObject node)
    {
        const double Origin = 50_000;
        var old = node.DeepClone();
        foreach (var key in node.Select(member => member.Key).ToList())
        {
            JsonNode turned = key switch
            {
                "at" => Origin - old.Figure("at"),
                "from" => Origin - old.Figure("to"),
                "to" => Origin - old.Figure("from"),
                "grade" or "percent" => 0 - old.Figure(key),
                "direction" or "facing" => old.Text(key) == "up" ? "down" : "up",
                "end" => (JsonNode)"from",
                _ => null,
            };
            if (turned is not null)
            {
                node[key] = turned;
            }
        }
    }
}
