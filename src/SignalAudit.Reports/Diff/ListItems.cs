using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>Names the items of a plan's lists, so that each is compared with itself wherever it now stands.</summary>
internal static class ListItems
{
    /// <summary>Rows of the control table and control lines need no id, and are known by what they are for.</summary>
    public static bool AreNamed(PlanKey list) => list.ListsElements || list.Name is "controlTable" or "controlLines";

    /// <summary>Such as change-point, for changePoints.</summary>
    public static string KindOf(PlanKey list) =>
        list.Name == "controlTable" ? "row" : JsonNamingPolicy.KebabCaseLower.ConvertName(list.Name.TrimEnd('s'));

    public static string NameOf(JsonElement item)
    {
        string? Text(string key) => item.TryGetProperty(key, out var value) ? value.GetString() : null;
        if (Text("id") is { } id)
        {
            return id;
        }

        if (Text("signal") is not { } signal)
        {
            return $"{Text("circuit")} {Text("direction")}, code {Text("code")}";
        }

        var end = Text("to") is { } to ? $" to {to}" : "";
        var isDiverging = item.TryGetProperty("reverse", out var reverse) && reverse.GetArrayLength() > 0;
        return isDiverging ? $"{signal}{end} via {string.Join(", ", reverse.EnumerateArray())}" : signal + end;
    }
}
