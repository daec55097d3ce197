using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Reads and edits a plan's JSON before the schema has seen it, so a value of the wrong type is only a missing one.
/// </summary>
internal static class JsonTree
{
    public static string? AsText(this JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;

    public static double? AsNumber(this JsonNode? node) =>
        node is not JsonValue value || value.GetValueKind() != JsonValueKind.Number ? null
        : value.TryGetValue(out double number) ? number
        : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture);

    public static string? Text(this JsonObject owner, string path) => owner.Find(path).AsText();

    public static double? Number(this JsonObject owner, string path) => owner.Find(path).AsNumber();

    public static IEnumerable<JsonObject> Objects(this JsonObject owner, string path) =>
        (owner.Find(path) as JsonArray)?.OfType<JsonObject>() ?? [];

    /// <summary>The value at a path such as braking.rate.</summary>
    public static JsonNode? Find(this JsonObject owner, string path) =>
        path.Split('.').Aggregate((JsonNode?)owner, (node, key) => (node as JsonObject)?[key]);

    public static void Put(this JsonObject owner, string path, JsonNode? value)
    {
        if (value is null)
        {
            return;
        }

        var keys = path.Split('.');
        keys[..^1]
            .Aggregate(owner, (node, key) => node[key] as JsonObject ?? (JsonObject)(node[key] = new JsonObject()))[
            keys[^1]
        ] = value;
    }

    public static JsonObject ObjectAt(this JsonObject owner, string path)
    {
        if (owner.Find(path) is not JsonObject inner)
        {
            owner.Put(path, inner = []);
        }

        return inner;
    }

    public static JsonArray ListAt(this JsonObject owner, string path)
    {
        if (owner.Find(path) is not JsonArray list)
        {
            owner.Put(path, list = []);
        }

        return list;
    }

    /// <summary>Removes a value, and any object that this leaves empty.</summary>
    public static void Drop(this JsonObject owner, string path)
    {
        var keys = path.Split('.', 2);
        if (keys.Length == 2 && owner[keys[0]] is JsonObject inner)
        {
            inner.Drop(keys[1]);
        }

        if (keys.Length == 1 || owner[keys[0]] is JsonObject { Count: 0 })
        {
            owner.Remove(keys[0]);
        }
    }

    /// <summary>Adds what <paramref name="owner"/> lacks, at any depth. What it has stays.</summary>
    public static void Merge(this JsonObject owner, JsonObject more)
    {
        foreach (var (key, value) in more)
        {
            if (!owner.ContainsKey(key))
            {
                owner[key] = value?.DeepClone();
            }
            else if (owner[key] is JsonObject inner && value is JsonObject further)
            {
                inner.Merge(further);
            }
        }
    }
}
