using System.Globalization;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Applies the edits of remedies to a plan's tree.</summary>
internal static class JsonPatch
{
    /// <summary>Each path is one of the plan as it was, so items are taken out of lists last.</summary>
    public static void Apply(JsonObject plan, IEnumerable<PlanEdit> edits)
    {
        List<JsonNode> unwanted = [];
        foreach (var edit in edits)
        {
            var keys = edit.Path.Split('/')[1..];
            var parent = keys[..^1].Aggregate((JsonNode)plan, Child);
            if (edit.Json is null)
            {
                unwanted.Add(Child(parent, keys[^1]));
            }
            else if (parent is JsonArray list)
            {
                list.Insert(keys[^1] == "-" ? list.Count : IndexOf(keys[^1]), JsonNode.Parse(edit.Json));
            }
            else
            {
                parent[keys[^1]] = JsonNode.Parse(edit.Json);
            }
        }

        unwanted.ForEach(item => item.Parent?.AsArray().Remove(item));
    }

    private static JsonNode Child(JsonNode parent, string key) =>
        (parent is JsonArray ? parent[IndexOf(key)] : parent[key])
        ?? throw new InvalidOperationException($"a remedy edits \"{key}\", which the plan does not have");

    private static int IndexOf(string key) => int.Parse(key, CultureInfo.InvariantCulture);
}
