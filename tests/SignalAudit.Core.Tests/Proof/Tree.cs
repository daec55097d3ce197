using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Short ways to build and read a plan as a JSON tree.</summary>
internal static class Tree
{
    private static readonly JsonSerializerOptions LeavesOutNull = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static JsonNode Of(object value) => JsonSerializer.SerializeToNode(value, LeavesOutNull);

    /// <summary>A list that may be absent.</summary>
    public static JsonObject[] All(this JsonNode node, string key) =>
        [.. node[key]?.AsArray().Select(item => item.AsObject()) ?? []];

    public static void Append(this JsonNode node, string key, object item) =>
        (node[key] ??= new JsonArray()).AsArray().Add(Of(item));

    public static JsonObject Named(this JsonNode plan, string list, string id) =>
        plan.All(list).Single(element => element.Text("id") == id);

    public static string Text(this JsonNode node, string key) => (string)node[key];

    public static double Figure(this JsonNode node, string key)
    {
        if (node[key] is not JsonValue value)
        {
            return 0;
        }

        return value.TryGetValue(out double number)
            ? number
            : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture);
    }

    /// <summary>A changed copy.</summary>
    public static JsonObject With(this JsonObject plan, Action<JsonObject> change)
    {
        var copy = JsonNode.Parse(plan.ToJsonString()).AsObject();
        change(copy);
        return copy;
    }

    /// <summary>The node and all that it holds.</summary>
    public static IEnumerable<JsonNode> Nodes(this JsonNode node) =>
        (
            node switch
            {
                JsonObject members => members.Select(member => member.Value),
                JsonArray items => items,
                _ => [],
            }
        )
            .OfType<JsonNode>()
            .SelectMany(Nodes)
            .Prepend(node);
}
