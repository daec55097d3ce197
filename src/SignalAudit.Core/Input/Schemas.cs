using System.Collections.Concurrent;
using NJsonSchema;

namespace SignalAudit;

/// <summary>The JSON Schemas that ship with the tool, by name: plan, config, rulebook, report.</summary>
internal static class Schemas
{
    private const string Folder = "schemas/";
    private const string Ending = ".schema.json";

    private static readonly ConcurrentDictionary<string, Lazy<Task<JsonSchema>>> Parsed = new();

    public static IReadOnlyList<string> Names => Resources.Names(Folder, Ending);

    public static string Text(string name) => Resources.Text(Folder + name + Ending);

    /// <summary>Starts parsing the schema, which takes about as long as all the rest of a small audit.</summary>
    public static void Prepare(string name) => _ = Start(name);

    public static JsonSchema Get(string name) => Start(name).GetAwaiter().GetResult();

    private static Task<JsonSchema> Start(string name) =>
        Parsed
            .GetOrAdd(name, _ =>
                new(() =>
                    Task
                        .Factory.StartNew(
                            () => JsonSchema.FromJsonAsync(Text(name)),
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                        .Unwrap()
                )
            )
            .Value;
}
