namespace SignalAudit;

/// <summary>Which routes or rows need each switch normal, and which reverse. Each is known by a number.</summary>
internal sealed class SwitchIndex
{
    private readonly Dictionary<Element, NumberSet> normal = [];
    private readonly Dictionary<Element, NumberSet> reverse = [];

    public void Add(int number, Element element, SwitchPosition position)
    {
        var sets = position == SwitchPosition.Normal ? normal : reverse;
        if (!sets.TryGetValue(element, out var needing))
        {
            needing = sets[element] = new();
        }

        needing.Add(number);
    }

    /// <summary>Takes out of a set those that need any of some switches the other way.</summary>
    public void RemoveAgainst(IReadOnlyList<SwitchSetting> settings, NumberSet set)
    {
        foreach (var (element, position) in settings)
        {
            if ((position == SwitchPosition.Normal ? reverse : normal).TryGetValue(element, out var against))
            {
                set.ExceptWith(against);
            }
        }
    }
}
