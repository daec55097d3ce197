using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>One member or item of a value, as it was and as it is. A side that lacks it is null.</summary>
/// <param name="Key">Its key; null in a list.</param>
/// <param name="OldIndex">Its place among the old parts; for a new one, that of the old part that it goes before.</param>
/// <param name="Old">As it was.</param>
/// <param name="New">As it is.</param>
internal readonly record struct MatchedPart(string? Key, int OldIndex, JsonNode? Old, JsonNode? New);

/// <summary>Pairs the parts of a JSON value with those of its edited copy.</summary>
internal static class PartMatch
{
    /// <summary>The parts that differ; null unless both are objects, or both lists.</summary>
    public static List<MatchedPart>? Differences(JsonNode old, JsonNode edited)
    {
        var parts = (old, edited) switch
        {
            (JsonObject before, JsonObject after) => ByKey(before, after),
            (JsonArray before, JsonArray after) => InOrder(before, after),
            _ => null,
        };
        return parts?.Where(part => !JsonNode.DeepEquals(part.Old, part.New)).ToList();
    }

    private static IEnumerable<MatchedPart> ByKey(JsonObject old, JsonObject edited)
    {
        var kept = old.Select((member, i) => new MatchedPart(member.Key, i, member.Value, edited[member.Key]));
        var added = edited.Where(member => !old.ContainsKey(member.Key));
        return kept.Concat(added.Select(member => new MatchedPart(member.Key, old.Count, null, member.Value)));
    }

    // Edits add to a list at its start or its end, and take out single names. So the like items at the end are set
    // aside, and the rest are paired from the start.
    private static IEnumerable<MatchedPart> InOrder(JsonArray old, JsonArray edited)
    {
        var (oldCount, newCount) = (old.Count, edited.Count);
        while (oldCount > 0 && newCount > 0 && JsonNode.DeepEquals(old[oldCount - 1], edited[newCount - 1]))
        {
            (oldCount, newCount) = (oldCount - 1, newCount - 1);
        }

        for (var i = 0; i < Math.Max(oldCount, newCount); i++)
        {
            yield return new(
                null,
                Math.Min(i, oldCount),
                i < oldCount ? old[i] : null,
                i < newCount ? edited[i] : null
            );
        }
    }
}
