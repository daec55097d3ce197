using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Finds the element that a row of another table belongs to.</summary>
/// <param name="cells">Reads the cell that names it.</param>
/// <param name="key">The plan's list, which must have been read.</param>
/// <param name="title">The column that names it.</param>
internal sealed class Owners(CellReader cells, string key, string title)
{
    private readonly Dictionary<string, JsonObject> byId = cells
        .Draft.Plan.Objects(key)
        .Where(element => element.Text("id") is not null)
        .DistinctBy(element => element.Text("id"))
        .ToDictionary(element => element.Text("id")!);

    public JsonObject? Of(Row row) =>
        cells.Text(row[title]) is not { } id
            ? null
            : byId.GetValueOrDefault(id)
                ?? cells.Refuse(
                    row[title]!,
                    $"is the id of no {title.ToLowerInvariant()}{(byId.Count < 1000 ? Spelling.Hint(id, byId.Keys) : "")}",
                    (row.Owner, title, id)
                ) as JsonObject;
}
