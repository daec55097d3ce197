using System.Collections.Concurrent;
using NJsonSchema;

namespace SignalAudit;

/// <summary>The JSON Schemas that ship with the tool, by name: plan, config, rulebook, report.</summary>
internal static class Schemas
{
    private const string Folder = "schemas/";
    private const string Ending = ".schema.json";

    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Parsed = new();

    public static IReadOnlyList<string> Names => Resources.Names(Folder, Ending);

    public static string Text(string name) => Resources.Text(Folder + name + Ending);

    /// <summary>Parsing one takes longer than all of a small audit, so only <see cref="SchemaCheck"/> asks.</summary>
    public static JsonSchema Get(string name) => Parsed.GetOrAdd(name, _ => new(() => Parse(name))).Value;

    // Off this thread, so that a host's synchronisation context cannot block it.
    private static JsonSchema Parse(string name) =>
        Task.Run(() => JsonSchema.FromJsonAsync(Text(name))).GetAwaiter().GetResult();
}
