namespace SignalAudit;

/// <summary>The elements of one kind by id, while a plan is read.</summary>
internal sealed class Register<T>(string kind, int count, FaultList faults)
    where T : Element
{
    // A faulted element keeps its id here, so that references to it raise no second fault.
    private readonly Dictionary<string, (int Offset, T? Element)> byId = new(count, StringComparer.Ordinal);
    private readonly List<T> all = new(count);

    public IReadOnlyList<T> All => all.AsReadOnly();
    public IEnumerable<string> Ids => byId.Keys;

    public void Add(Node node, string id, T? element)
    {
        if (!byId.TryAdd(id, (node.Offset, element)))
        {
            RefuseRepeat(node, id);
        }
        else if (element is not null)
        {
            all.Add(element);
        }
    }

    /// <summary>Raises no fault. The element is null where it has a fault of its own.</summary>
    public bool Has(string id, out T? element)
    {
        var isKnown = byId.TryGetValue(id, out var found);
        element = found.Element;
        return isKnown;
    }

    public T? Find(Node reference)
    {
        var id = reference.Text;
        if (!byId.TryGetValue(id, out var found))
        {
            RefuseUnknown(reference, id);
        }

        return found.Element;
    }

    public T[]? FindAll(Node? references) => references?.Items().Select(Find).OfType<T>().ToArray();

    // The two refusals stand apart, so that their closures are made only when there is a fault.
    private void RefuseRepeat(Node node, string id) =>
        faults.Add(() =>
        {
            var line = node.Source.Locate(byId[id].Offset).Line;
            return node["id"].Fault($"the id is repeated: line {line} has it too; give each {kind} its own");
        });

    private void RefuseUnknown(Node reference, string id) =>
        faults.Add(() => reference.Fault($"there is no {kind} {PlainText.Quote(id)}{Spelling.Hint(id, byId.Keys)}"));
}
