using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>A plan as an editable JSON tree, and the tidy text of one: an element to a line, so that it diffs well.</summary>
internal static class PlanJson
{
    private const int Width = 200;

    /// <summary>The tree of a plan that has been validated. Comments are not kept.</summary>
    public static JsonObject Parse(SourceText text)
    {
        using var document = JsonSyntax.Parse(text);
        return JsonObject.Create(document.RootElement.Clone())!;
    }

    public static string Write(JsonObject plan)
    {
        var text = new StringBuilder();
        Write(text, plan, depth: 0);
        return text.Append('\n').ToString();
    }

    private static void Write(StringBuilder text, JsonNode? node, int depth)
    {
        var opensUp = depth == 0 || (node is JsonArray { Count: > 0 } && depth == 1);
        var line = opensUp ? "" : OneLine(node);
        if (!opensUp && (line.Length <= Width || !HoldsRows(node)))
        {
            text.Append(line);
            return;
        }

        var indent = new string(' ', 2 * depth);
        var (separator, isObject) = ("\n", node is JsonObject);
        text.Append(isObject ? '{' : '[');
        foreach (
            var (key, value) in node is JsonObject members
                ? members.Select(member => (Quote(member.Key) + ": ", member.Value))
                : node!.AsArray().Select(item => ("", item))
        )
        {
            Write(text.Append(separator).Append(indent).Append("  ").Append(key), value, depth + 1);
            separator = ",\n";
        }

        text.Append('\n').Append(indent).Append(isObject ? '}' : ']');
    }

    private static bool HoldsRows(JsonNode? node) =>
        node is JsonArray { Count: > 1 } list
            ? list[0] is JsonObject
            : node is JsonObject members && members.Any(member => HoldsRows(member.Value));

    public static string OneLine(JsonNode? node) =>
        node switch
        {
            null => "null",
            JsonObject members =>
                $"{{{string.Join(", ", members.Select(member => $"{Quote(member.Key)}: {OneLine(member.Value)}"))}}}",
            JsonArray items => $"[{string.Join(", ", items.Select(OneLine))}]",
            _ when node.GetValueKind() == JsonValueKind.String => Quote(node.GetValue<string>()),
            _ => node.ToJsonString(),
        };

    private static string Quote(string text) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"\"{PlainText.OneLine(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\""
        );
}
