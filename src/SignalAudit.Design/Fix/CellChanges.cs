using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>For a plan kept as sheets or railML: what to change there, so that it says what the edited plan says.</summary>
internal sealed class CellChanges(SourceText source, Notation notation)
{
    private static readonly string[] PositionKeys = ["at", "from", "to"];

    /// <summary>Such as: signals.csv:5:2  signal 140, at: MP 14.50 → MP 14.296</summary>
    public IEnumerable<string> To(JsonObject edited) => Within("", "", PlanJson.Parse(source), edited);

    // A list of names is one cell, and so is a chart that was a scheme.
    private static bool IsOneCell(JsonNode value) =>
        value is JsonArray list && list.All(item => item is null or JsonValue);

    private static string NameOf(MatchedPart part, string within)
    {
        if (part.Key is { } key)
        {
            return within.Length == 0 ? key : $"{within}, {key}";
        }

        var id = (part.Old ?? part.New) is JsonObject element ? element["id"]?.ToString() : null;
        return $"{within} {id ?? Wording.Digits(part.OldIndex + 1)}";
    }

    private IEnumerable<string> Within(string pointer, string name, JsonNode old, JsonNode edited)
    {
        foreach (var part in PartMatch.Differences(old, edited)!)
        {
            var step = part.Key is null ? Wording.Digits(part.OldIndex) : JsonPointer.Escape(part.Key);
            var own = $"{pointer}/{step}";
            var lines =
                part is { Old: { } before, New: { } after }
                && !IsOneCell(after)
                && PartMatch.Differences(before, after) is not null
                    ? Within(own, NameOf(part, name), before, after)
                    : [Line(part.Old is null ? pointer : own, NameOf(part, name), part)];
            foreach (var line in lines)
            {
                yield return line;
            }
        }
    }

    private string Line(string pointer, string name, MatchedPart part)
    {
        var change = (part.Old, part.New) switch
        {
            (null, var added) => $"add {Text(part.Key, added)}",
            (var removed, null) => $"take out {Text(part.Key, removed)}",
            var (before, after) => $"{Text(part.Key, before)} → {Text(part.Key, after)}",
        };
        return $"{source.Locate(offset: 0, pointer).In(source.File)}  {name}: {change}";
    }

    private string Text(string? key, JsonNode? value) =>
        value switch
        {
            JsonArray list => string.Join(", ", list.Select(item => Text(null, item))),
            JsonObject members =>
                $"({string.Join("; ", members.Select(member => $"{member.Key}: {Text(member.Key, member.Value)}"))})",
            _ when value?.GetValueKind() == JsonValueKind.Number && PositionKeys.Contains(key) => Remedy
                .Written(Position.At(notation.LengthOf(value.Deserialize<double>())), notation)
                .ToString(),
            _ => value?.ToString() ?? "none",
        };
}
