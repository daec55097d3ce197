using System.Text.Json.Nodes;

namespace SignalAudit.Testing;

/// <summary>Turns a plan end for end. Its positions must be numbers.</summary>
internal static class Mirror
{
    public static JsonObject Of(JsonObject plan) => Turn(plan, "").AsObject();

    private static JsonNode Turn(JsonNode node, string key) =>
        (node, key) switch
        {
            (_, "trains" or "properties" or "aspects" or "masts") => node.DeepClone(),
            (JsonArray list, _) => new JsonArray([.. list.Select(item => Turn(item, key))]),
            (JsonObject members, _) => new JsonObject(
                members.Select(member =>
                    KeyValuePair.Create(
                        key == "services" ? member.Key : KeyOf(member.Key, members),
                        Turn(member.Value, member.Key)
                    )
                )
            ),
            (_, "direction" or "facing") => (string)node == "up" ? "down" : "up",
            (_, "end" or "buffers") => (string)node == "from" ? "to" : "from",
            (_, "at" or "from" or "to" or "grade" or "percent") when node.AsValue().TryGetValue(out double number) => 0
                - number,
            _ => node.DeepClone(),
        };

    private static string KeyOf(string key, JsonObject members) =>
        key switch
        {
            "from" when members.ContainsKey("to") => "to",
            "to" when members.ContainsKey("from") => "from",
            _ => key,
        };
}
