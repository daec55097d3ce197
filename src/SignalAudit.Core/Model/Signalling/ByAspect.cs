namespace SignalAudit;

/// <summary>Reads the plan's tables that have an entry for each of some aspects.</summary>
internal static class ByAspect
{
    /// <summary>The aspect's entry, if any. As in a chart, the entry for one kind of Stop serves the others.</summary>
    public static T? EntryFor<T>(this IReadOnlyDictionary<Aspect, T> table, Aspect aspect)
        where T : class
    {
        if (table.TryGetValue(aspect, out var entry))
        {
            return entry;
        }

        return aspect.IsStop ? table.FirstOrDefault(other => other.Key.IsStop).Value : null;
    }

    public static IReadOnlyDictionary<Aspect, T> None<T>() =>
        System.Collections.ObjectModel.ReadOnlyDictionary<Aspect, T>.Empty;
}
