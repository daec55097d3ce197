using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>
/// The one description of the plan format, for writing, the sheets and diff. A check of a JSON plan never loads it:
/// the readers use the code that is generated from it.
/// </summary>
internal static class PlanFormat
{
    public static PlanKey Root { get; } = FormatReader.Read(Schemas.Text("plan"));

    /// <summary>The key at a path such as signals.kind.</summary>
    public static PlanKey At(string path) =>
        Root.Find(path) ?? throw new ArgumentException($"The plan format has no key {path}.", nameof(path));

    /// <summary>Puts keys in the format's order, at every depth, so that a plan diffs well however it was made.</summary>
    public static void Order(JsonObject plan) => Order(plan, Root);

    private static void Order(JsonNode? node, PlanKey format)
    {
        if (node is JsonArray list && format.Item is { Objects.Count: > 0 } item)
        {
            foreach (var element in list)
            {
                Order(element, item);
            }
        }
        else if (node is JsonObject owner)
        {
            foreach (var key in format.Keys)
            {
                if (owner.Remove(key.Name, out var value))
                {
                    owner[key.Name] = value;
                    Order(value, key);
                }
            }
        }
    }
}
