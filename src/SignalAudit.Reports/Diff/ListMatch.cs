using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>Pairs the items of two lists, so that one put in at the top does not make all the rest look changed.</summary>
internal sealed class ListMatch
{
    /// <param name="old">The old list.</param>
    /// <param name="new">The new list.</param>
    /// <param name="key">Items with the same key are the same item.</param>
    /// <param name="pairsTheRest">Whether objects left over, if both lists have as many, are taken as edits of one another.</param>
    public ListMatch(JsonElement old, JsonElement @new, Func<JsonElement, string> key, bool pairsTheRest)
    {
        JsonElement[] was = [.. old.EnumerateArray()],
            now = [.. @new.EnumerateArray()];
        var waiting = was.Index()
            .GroupBy(item => key(item.Item), item => item.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        var partners = Array.ConvertAll(now, item =>
            waiting.GetValueOrDefault(key(item)) is { Count: > 0 } same ? same.Dequeue() : (int?)null
        );
        List<int> gone = [.. waiting.Values.SelectMany(left => left).Order()];
        List<int> come = [.. Enumerable.Range(0, now.Length).Where(index => partners[index] is null)];
        if (
            pairsTheRest
            && gone.Count == come.Count
            && gone.TrueForAll(index => was[index].ValueKind == JsonValueKind.Object)
        )
        {
            foreach (var (from, to) in gone.Zip(come))
            {
                partners[to] = from;
            }

            gone.Clear();
        }

        Pairs =
        [
            .. gone.Select(index => (index, (JsonElement?)was[index], (JsonElement?)null)),
            .. now.Select(
                (item, index) =>
                    (index, partners[index] is { } partner ? was[partner] : (JsonElement?)null, (JsonElement?)item)
            ),
        ];
        var kept = partners.OfType<int>().ToList();
        IsReordered = kept.Zip(kept.Skip(1)).Any(pair => pair.First > pair.Second);
    }

    /// <summary>Each item with its place in the new list; or in the old one, if it was removed.</summary>
    public IReadOnlyList<(int Index, JsonElement? Old, JsonElement? New)> Pairs { get; }

    public bool IsReordered { get; }
}
