using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A map in one cell: "clear = 180; approach = 75". Where each value is a list: "clear = 180, 120".</summary>
internal static class MapCell
{
    private const string Marks = "=;,{";

    public static JsonNode? Read(Field field, CellReader cells)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var entry = field.Column.Format!.Entry!;
        JsonObject map = [];
        foreach (var pair in field.Text.Split([';', '\n'], Tidy))
        {
            if (
                pair.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } text]
                || !HoldsText(entry)
            )
            {
                var form = HoldsText(entry) ? "clear = 180; approach = 75" : "JSON";
                return cells.Refuse(field, $"is not a map; write it as {form}");
            }

            JsonNode value = HoldsLists(entry)
                ? new JsonArray([.. text.Split(',', Tidy).Select(item => (JsonNode)item)])
                : text;
            if (!map.TryAdd(field.Owner.HasMore ? key : CellWords.Aspect(key), value))
            {
                return cells.Refuse(field, $"gives {PlainText.Quote(key)} twice; keep only one");
            }
        }

        return map;
    }

    /// <summary>Null if it would not read back the same.</summary>
    public static string? Write(JsonObject map, PlanKey entry)
    {
        List<string> pairs = [];
        foreach (var (key, value) in map)
        {
            List<string?> items =
                value is JsonArray list && HoldsLists(entry)
                    ? [.. list.Select(item => item.AsText())]
                    : [value.AsText()];
            if (items.Count == 0 || CellWords.Aspect(key) != key || !items.Append(key).All(IsPlain))
            {
                return null;
            }

            pairs.Add($"{key} = {string.Join(", ", items)}");
        }

        var text = string.Join("; ", pairs);
        return pairs.Count > 0 && !Equation.IsWritten(text) ? text : null;
    }

    private static bool HoldsText(PlanKey entry) => entry.Types.Contains("string") || HoldsLists(entry);

    private static bool HoldsLists(PlanKey entry) => entry is { Types: ["array"], Item.Types: ["string"] };

    private static bool IsPlain(string? text) =>
        text is not null && CellText.IsPlain(text) && !text.AsSpan().ContainsAny(Marks);
}
