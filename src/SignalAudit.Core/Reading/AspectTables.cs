namespace SignalAudit;

/// <summary>Reads the names of aspects, and the tables that have an entry for each of some aspects.</summary>
internal sealed class AspectTables(Rulebook rulebook, FaultList faults)
{
    private readonly Dictionary<string, Aspect> aspects = rulebook.Aspects.ToDictionary(
        aspect => aspect.Id,
        StringComparer.Ordinal
    );

    /// <summary>Null, with a fault, if the rulebook has no such aspect.</summary>
    public Aspect? Find(string id, Func<string, Fault> fault)
    {
        if (!aspects.TryGetValue(id, out var aspect))
        {
            var lacks = $"the {rulebook.Id} rulebook has no aspect {PlainText.Quote(id)}";
            faults.Add(() => fault(lacks + Spelling.Hint(id, aspects.Keys)));
        }

        return aspect;
    }

    /// <summary><paramref name="read"/> gives null for an entry that it has faulted.</summary>
    public IReadOnlyDictionary<Aspect, T> Read<T>(Node? table, Func<Aspect, Node, T?> read)
        where T : class
    {
        if (table is not { } node)
        {
            return ByAspect.None<T>();
        }

        Dictionary<Aspect, T> entries = [];
        foreach (var (id, value) in node.Members())
        {
            if (Find(id, value.KeyFault) is { } aspect && read(aspect, value) is { } entry)
            {
                entries.Add(aspect, entry);
            }
        }

        return entries.AsReadOnly();
    }
}
