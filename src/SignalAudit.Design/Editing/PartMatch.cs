using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>One member or item of a value, as it was and as it is. A side is null if it lacks it, or holds a JSON null.</summary>
/// <param name="Key">Its key; null in a list.</param>
/// <param name="OldIndex">Its place among the old parts; for a new one, that of the old part that it goes before.</param>
/// <param name="Old">As it was.</param>
/// <param name="New">As it is.</param>
internal readonly record struct MatchedPart(string? Key, int OldIndex, JsonNode? Old, JsonNode? New)
{
    public bool IsAdded { get; init; }
    public bool IsRemoved { get; init; }
}

/// <summary>Pairs the parts of a JSON value with those of its edited copy.</summary>
internal static class PartMatch
{
    private const int FarthestLook = 20;

    /// <summary>The parts that differ; null unless both are objects, or both lists.</summary>
    public static List<MatchedPart>? Differences(JsonNode? old, JsonNode? edited)
    {
        var parts = (old, edited) switch
        {
            (JsonObject before, JsonObject after) => ByKey(before, after),
            (JsonArray before, JsonArray after) => InOrder(before, after),
            _ => null,
        };
        return parts
            ?.Where(part => part.IsAdded || part.IsRemoved || !JsonNode.DeepEquals(part.Old, part.New))
            .ToList();
    }

    private static IEnumerable<MatchedPart> ByKey(JsonObject old, JsonObject edited)
    {
        var kept = old.Select(
            (member, i) =>
                new MatchedPart(member.Key, i, member.Value, edited[member.Key])
                {
                    IsRemoved = !edited.ContainsKey(member.Key),
                }
        );
        var added = edited.Where(member => !old.ContainsKey(member.Key));
        return kept.Concat(
            added.Select(member => new MatchedPart(member.Key, old.Count, null, member.Value) { IsAdded = true })
        );
    }

    // Items are paired in order. Where one list is the longer, its items that the other lacks are passed over.
    private static IEnumerable<MatchedPart> InOrder(JsonArray old, JsonArray edited)
    {
        var (i, j) = (0, 0);
        while (i < old.Count || j < edited.Count)
        {
            var surplus = old.Count - i - (edited.Count - j);
            if (surplus > 0 && (j == edited.Count || IsExtra(old, i, surplus, edited[j])))
            {
                yield return new(null, i, old[i++], null) { IsRemoved = true };
            }
            else if (surplus < 0 && (i == old.Count || IsExtra(edited, j, -surplus, old[i])))
            {
                yield return new(null, i, null, edited[j++]) { IsAdded = true };
            }
            else
            {
                yield return new(null, i, old[i++], edited[j++]);
            }
        }
    }

    // Whether the other list's item comes a little later in this one.
    private static bool IsExtra(JsonArray longer, int at, int surplus, JsonNode? other)
    {
        bool IsOther(int index) => JsonNode.DeepEquals(longer[index], other);
        return !IsOther(at) && Enumerable.Range(at + 1, Math.Min(surplus, FarthestLook)).Any(IsOther);
    }
}
