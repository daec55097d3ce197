namespace SignalAudit;

/// <summary>Finds what a name in a row's "normal" or "reverse" stands for: a turnout, a lever or a derail.</summary>
internal sealed class SwitchNames(FaultList faults, Register<Turnout> turnouts, Register<Derail> derails)
{
    private readonly ILookup<string, Turnout> levers = turnouts
        .All.Where(turnout => turnout.Lever is not null)
        .ToLookup(turnout => turnout.Lever!, StringComparer.Ordinal);

    private readonly Dictionary<string, Element[]> found = new(StringComparer.Ordinal);

    /// <summary>All that moves with it. A derail that bears the name of a turnout or a lever moves with that.</summary>
    public Element[] Find(Node reference)
    {
        var name = reference.Text;
        return found.GetValueOrDefault(name) ?? LookUp(reference, name);
    }

    private Element[] LookUp(Node reference, string name)
    {
        var isTurnout = turnouts.Has(name, out var turnout);
        var isDerail = derails.Has(name, out var derail);
        var isLever = levers.Contains(name);
        if (!isTurnout && !isDerail && !isLever)
        {
            faults.Add(() => reference.Fault(Unknown(name)));
            return [];
        }

        if (isLever && turnout is not null && turnout.Lever != name)
        {
            faults.Add(reference, Ambiguous(name));
            return [];
        }

        var lever = turnout?.Lever ?? name;
        IEnumerable<Element> moved = turnout is { Lever: null } ? [turnout] : levers[lever];
        return found[name] = derail is null ? [.. moved] : [.. moved, derail];
    }

    private static string Ambiguous(string name) =>
        $"{PlainText.Quote(name)} is both a lever and a turnout that is not on it; "
        + "give that turnout this \"lever\", or rename one of them";

    private string Unknown(string name)
    {
        var known = turnouts.Ids.Concat(levers.Select(lever => lever.Key)).Concat(derails.Ids).Distinct();
        return $"there is no turnout, lever or derail {PlainText.Quote(name)}{Spelling.Hint(name, known)}";
    }
}
