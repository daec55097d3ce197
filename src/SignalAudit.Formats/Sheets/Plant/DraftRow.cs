using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A row of the control table while it is read.</summary>
internal sealed class DraftRow(JsonObject json, string signal, string? place, Origin origin)
{
    public JsonObject Json => json;
    public string Signal => signal;
    public string? Place => place;
    public Origin Origin => origin;

    /// <summary>What the sheet calls it, which need not be unique.</summary>
    public string? Label { get; init; }

    /// <summary>The rows of the sheet that give it: more than one where its lists run on.</summary>
    public List<Row> Lines { get; } = [];

    /// <summary>Half a row would be judged as a wrong one, so it is left out whole.</summary>
    public bool HasFault { get; set; }

    public void Add(string key, IEnumerable<string> ids)
    {
        var list = json.ListAt(key);
        foreach (var id in ids.Except(list.Select(item => item.AsText() ?? "")).ToList())
        {
            list.Add((JsonNode)id);
        }
    }
}
