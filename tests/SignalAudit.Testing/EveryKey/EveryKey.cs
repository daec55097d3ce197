using System.Text.Json.Nodes;

namespace SignalAudit.Testing;

/// <summary>Finds each key of the plan format in the plans of this folder and in the samples.</summary>
internal static class EveryKey
{
    private const string Folder = "tests/SignalAudit.Testing/EveryKey";

    private static readonly ILookup<string, KeyUse> Uses = PlansIn(Folder)
        .Concat(PlansIn("samples"))
        .SelectMany(UsesIn)
        .ToLookup(use => use.Name);

    /// <summary>The plans of this folder, from the root of the checkout.</summary>
    public static IEnumerable<string> Plans => PlansIn(Folder);

    /// <summary>Each key, by a name such as signalStationTime.section.</summary>
    public static IReadOnlyDictionary<string, PlanKey> All { get; } = KeysOfTheRailway().ToDictionary();

    /// <summary>Fails if no plan gives the key.</summary>
    public static IEnumerable<KeyUse> UsesOf(string name)
    {
        Assert.True(Uses.Contains(name), $"No plan gives {name}. Add it to one in {Folder}, or to a sample.");
        return Uses[name];
    }

    // The ledger tells of files, and has its own tests. A name or properties on a mere part are labels for people.
    private static IEnumerable<(string, PlanKey)> KeysOfTheRailway() =>
        from form in PlanFormat.Root.AllObjects()
        where !form.Name.StartsWith("ledger", StringComparison.Ordinal)
        from key in form.Keys
        where key.Name is not ("ledger" or "name" or "properties")
        select ($"{form.Name}.{key.Name}", key);

    private static IEnumerable<string> PlansIn(string folder) =>
        Directory
            .EnumerateFiles(Repository.PathOf(folder), "*.plan.json", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order(StringComparer.Ordinal);

    private static IEnumerable<KeyUse> UsesIn(string plan)
    {
        var file = Repository.PathOf(plan);
        return UsesIn(file, PlanJson.Parse(SourceText.Load(file)), PlanFormat.Root);
    }

    private static IEnumerable<KeyUse> UsesIn(string file, JsonNode node, PlanKey format)
    {
        if (node is JsonArray list && format.Item is { } item)
        {
            return list.SelectMany(element => UsesIn(file, element, item));
        }

        if (node is not JsonObject owner || format.Objects.Count == 0)
        {
            return [];
        }

        var form = format.Objects.First(form => IsModelOf(form, owner));
        return form
            .Keys.Where(key => owner.ContainsKey(key.Name))
            .SelectMany(key =>
                UsesIn(file, owner[key.Name], key)
                    .Prepend(new KeyUse($"{form.Name}.{key.Name}", key, file, owner[key.Name]))
            );
    }

    private static bool IsModelOf(PlanObject form, JsonObject owner) =>
        form.Keys.FirstOrDefault(key => key.Name == "model")?.Choices.Contains((string)owner["model"]) ?? true;
}
