namespace SignalAudit;

/// <summary>Sorts things into groups, so that any two that share a link are in one.</summary>
internal static class LinkedGroups
{
    /// <summary>The groups and their members keep the order of the items.</summary>
    public static IEnumerable<T[]> Of<T>(IReadOnlyList<T> items, Func<T, IEnumerable<object>> linksOf)
    {
        int[] joinedTo = [.. Enumerable.Range(0, items.Count)];
        int Leader(int item)
        {
            while (joinedTo[item] != item)
            {
                joinedTo[item] = joinedTo[joinedTo[item]];
                item = joinedTo[item];
            }

            return item;
        }

        Dictionary<object, int> firstWith = [];
        for (var item = 0; item < items.Count; item++)
        {
            foreach (var link in linksOf(items[item]))
            {
                if (!firstWith.TryAdd(link, item))
                {
                    joinedTo[Leader(item)] = Leader(firstWith[link]);
                }
            }
        }

        return Enumerable.Range(0, items.Count).GroupBy(Leader, item => items[item]).Select(group => group.ToArray());
    }
}
