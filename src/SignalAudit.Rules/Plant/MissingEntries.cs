namespace SignalAudit.Rules;

/// <summary>Each switch or circuit that a signal's rows need, and the entries for it that they lack.</summary>
internal sealed class MissingEntries<T>
{
    private readonly OrderedDictionary<Element, List<T>> byElement = [];

    public IEnumerable<KeyValuePair<Element, List<T>>> All => byElement;

    /// <summary>Notes that a row needs the element, and gives the list to add to if that row lacks it.</summary>
    public List<T> Of(Element needed) =>
        byElement.TryGetValue(needed, out var missing) ? missing : byElement[needed] = [];
}
