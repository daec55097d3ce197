using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>Pairs the items of two lists, so that one put in at the top does not make all the rest look changed.</summary>
internal sealed class ListMatch
{
    /// <param name="old">The old list.</param>
    /// <param name="new">The new list.</param>
    /// <param name="key">Items with the same key are the same item.</param>
    /// <param name="pairsTheRest">Whether objects left over are edits of one another, if both lists have as many.</param>
    public ListMatch(JsonElement old, JsonElement @new, Func<JsonElement, string> key, bool pairsTheRest)
    {
        JsonElement[] was = [.. old.EnumerateArray()];
        JsonElement[] now = [.. @new.EnumerateArray()];
        var partners = Partners(was, now, key);
        var removed = Enumerable.Range(0, was.Length).Except(partners.OfType<int>()).ToList();
        var added = Enumerable.Range(0, now.Length).Where(index => partners[index] is null).ToList();
        var areObjects = removed.TrueForAll(index => was[index].ValueKind == JsonValueKind.Object);
        if (pairsTheRest && areObjects && removed.Count == added.Count)
        {
            foreach (var (from, to) in removed.Zip(added))
            {
                partners[to] = from;
            }

            removed.Clear();
        }

        List<(int, JsonElement?, JsonElement?)> pairs = [];
        removed.ForEach(index => pairs.Add((index, was[index], null)));
        foreach (var (index, partner) in partners.Index())
        {
            pairs.Add((index, partner is null ? null : was[partner.Value], now[index]));
        }

        Pairs = pairs;
        var kept = partners.OfType<int>().ToList();
        IsReordered = kept.Zip(kept.Skip(1)).Any(pair => pair.First > pair.Second);
    }

    /// <summary>Each item with its place in the new list; or in the old one, if it was removed.</summary>
    public IReadOnlyList<(int Index, JsonElement? Old, JsonElement? New)> Pairs { get; }

    public bool IsReordered { get; }

    // For each new item, the place of the first old one with its key that is still free.
    private static int?[] Partners(JsonElement[] was, JsonElement[] now, Func<JsonElement, string> key)
    {
        var free = was.Index()
            .GroupBy(item => key(item.Item), item => item.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        int? Take(JsonElement item) => free.GetValueOrDefault(key(item)) is { Count: > 0 } same ? same.Dequeue() : null;
        return Array.ConvertAll(now, Take);
    }
}
