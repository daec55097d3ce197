using System.Globalization;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Applies the edits of remedies to a plan's tree.</summary>
internal static class JsonPatch
{
    public static void Apply(JsonObject plan, IEnumerable<PlanEdit> edits)
    {
        foreach (var edit in edits)
        {
            var keys = edit.Path.Split('/')[1..];
            var parent = keys[..^1].Aggregate((JsonNode)plan, Child);
            var value = JsonNode.Parse(edit.Json);
            if (parent is JsonArray list)
            {
                list.Insert(keys[^1] == "-" ? list.Count : IndexOf(keys[^1]), value);
            }
            else
            {
                parent[keys[^1]] = value;
            }
        }
    }

    private static JsonNode Child(JsonNode parent, string key) =>
        (parent is JsonArray ? parent[IndexOf(key)] : parent[key])
        ?? throw new InvalidOperationException($"a remedy edits \"{key}\", which the plan does not have");

    private static int IndexOf(string key) => int.Parse(key, CultureInfo.InvariantCulture);
}
