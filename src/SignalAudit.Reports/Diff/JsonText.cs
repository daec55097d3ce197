using System.Globalization;
using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>A value from a plan, on one line.</summary>
internal static class JsonText
{
    /// <summary>Much as the file has it, but with no quotes round keys.</summary>
    public static string Plain(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => $"{{{string.Join(", ", value.EnumerateObject().Select(Plain))}}}",
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Plain))}]",
            JsonValueKind.String => $"\"{value.GetString()}\"",
            _ => value.GetRawText(),
        };

    /// <summary>The same for values that differ only in the order of keys or the spelling of numbers.</summary>
    public static string Canonical(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => $"{{{string.Join(',', SortedMembers(value))}}}",
            JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Canonical))}]",
            JsonValueKind.Number => value.GetDouble().ToString(CultureInfo.InvariantCulture),
            _ => Plain(value),
        };

    private static string Plain(JsonProperty member) => $"{member.Name}: {Plain(member.Value)}";

    private static IEnumerable<string> SortedMembers(JsonElement owner) =>
        owner
            .EnumerateObject()
            .Select(member => $"{member.Name}:{Canonical(member.Value)}")
            .Order(StringComparer.Ordinal);
}
