using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Finds the element that a row of another table belongs to.</summary>
/// <param name="cells">Reads the cell that names it.</param>
/// <param name="key">The plan's list, which must have been read.</param>
/// <param name="title">The column that names it.</param>
/// <param name="names">The other names of the elements, if they have any.</param>
internal sealed class Owners(CellReader cells, string key, string title, ElementIds? names = null)
{
    private readonly Dictionary<string, JsonObject> byId = cells
        .Draft.Plan.Objects(key)
        .Where(element => element.Text("id") is not null)
        .DistinctBy(element => element.Text("id"))
        .ToDictionary(element => element.Text("id")!);

    public JsonObject? Find(string name) =>
        byId.GetValueOrDefault(names?.Named(name) is [var only] ? names.IdOf(only) : name);

    public JsonObject? Of(Row row)
    {
        if (cells.Text(row[title]) is not { } name)
        {
            return null;
        }

        var place = row["Location"] is { } location ? Find($"{location.Text} {name}") : null;
        if ((place ?? Find(name)) is { } owner)
        {
            return owner;
        }

        var what = names?.Named(name) is { Count: > 1 } several
            ? $"could be any of {Wording.Few(several.Select(names.IdOf))}; say which"
            : $"is the id of no {title.ToLowerInvariant()}{(byId.Count < 1000 ? Spelling.Hint(name, byId.Keys) : "")}";
        cells.Refuse(row[title]!, what, (row.Owner, title, name));
        return null;
    }
}
