using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// What the plan's schema says of a key, so that the workbook's choices and notes never drift from it.
/// </summary>
internal static class PlanSchema
{
    private static readonly JsonObject Root = JsonNode.Parse(Schemas.Text("plan"))!.AsObject();

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, string[]> KeysAt = new();

    /// <summary>
    /// Puts keys in the schema's order, at every depth, so that a plan diffs well however it was made.
    /// </summary>
    public static void Order(JsonObject owner, string path = "")
    {
        var keys = KeysAt.GetOrAdd(path, _ =>
            [
                .. (path.Length == 0 ? [Root] : At(path))
                    .SelectMany(schema => schema["properties"] as JsonObject ?? [])
                    .Select(member => member.Key)
                    .Distinct(),
            ]
        );
        foreach (var key in keys)
        {
            if (owner.Remove(key, out var value))
            {
                owner[key] = value;
                foreach (
                    var inner in value is JsonArray list ? list.OfType<JsonObject>()
                    : value is JsonObject one ? [one]
                    : []
                )
                {
                    Order(inner, path.Length == 0 ? key : $"{path}.{key}");
                }
            }
        }
    }

    /// <summary>The words allowed at a path such as signals.kind.</summary>
    public static string[] Choices(string path) => Words(path, "enum");

    public static string[] Examples(string path) => Words(path, "examples");

    public static string? Description(string path) =>
        At(path).Select(schema => schema.Text("description")).FirstOrDefault(text => text is not null);

    private static string[] Words(string path, string keyword) =>
        [
            .. At(path)
                .SelectMany(schema => schema[keyword] as JsonArray ?? [])
                .Select(word => word.AsText())
                .OfType<string>()
                .Distinct(),
        ];

    private static IEnumerable<JsonObject> At(string path) =>
        path.Split('.')
            .Aggregate(Forms(Root), (schemas, key) =>
                schemas.Select(schema => schema["properties"]?[key]).OfType<JsonObject>().SelectMany(Forms)
            );

    private static IEnumerable<JsonObject> Forms(JsonObject schema)
    {
        var referred = schema.Text("$ref") is { } reference ? Root["definitions"]![reference.Split('/')[^1]] : null;
        return schema
            .Objects("anyOf")
            .Concat(new[] { referred, schema["items"] }.OfType<JsonObject>())
            .SelectMany(Forms)
            .Prepend(schema);
    }
}
