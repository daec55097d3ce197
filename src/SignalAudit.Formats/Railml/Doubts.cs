namespace SignalAudit.Formats;

/// <summary>
/// What a railML file leaves unread or in doubt, and what the Columns table says of it. A doubt that many elements
/// share is one line of the ledger, which names them.
/// </summary>
/// <param name="draft">Holds the ledger.</param>
/// <param name="columns">The Columns table.</param>
internal sealed class Doubts(PlanDraft draft, ColumnMap columns)
{
    // What the Columns table calls any railML file.
    private readonly Sheet railml = new(draft.File, "railML");
    private readonly List<(Doubt Doubt, XmlPart Part)> raised = [];

    /// <summary>The name must match to the letter, since signal a and signal A are two signals.</summary>
    public string? MeaningOf(string name) =>
        columns.Of(railml, name) is { } row && row.Header == name ? row.Means.ToLowerInvariant() : null;

    /// <summary>The element was read one way, and another reading could change a result.</summary>
    public void Add(XmlPart part, string name, string why) =>
        raised.Add((new Doubt(LedgerState.Doubt, InputKind.Element, name, why), part));

    public void LeaveUnread(XmlPart part, string name, string why, InputKind kind = InputKind.Element) =>
        raised.Add((new Doubt(LedgerState.Unread, kind, name, why), part));

    public void Record()
    {
        foreach (var same in raised.GroupBy(entry => entry.Doubt, entry => entry.Part))
        {
            Record(same.Key, [.. same.Distinct()]);
        }
    }

    private static string Naming(List<XmlPart> parts)
    {
        var ids = parts.Select(part => part["id"]).OfType<string>().ToList();
        return ids.Count == parts.Count ? Wording.Few(ids) : $"{parts.Count} in the file";
    }

    private void Record(Doubt doubt, List<XmlPart> parts)
    {
        var (ledger, origin) = (draft.Ledger, parts[0].Origin);
        var why = $"{doubt.Why} ({Naming(parts)})";
        var row = ColumnMap.Row(railml, doubt.Name, Meaning.Ignore);
        if (MeaningOf(doubt.Name) == Meaning.Ignore)
        {
            ledger.SetAside(doubt.Kind, doubt.Name, origin, ColumnMap.Why);
        }
        else if (doubt.State == LedgerState.Unread)
        {
            ledger.Unread(doubt.Kind, doubt.Name, origin, why, row);
        }
        else
        {
            ledger.Doubt(doubt.Kind, doubt.Name, origin, why, row);
        }
    }

    private sealed record Doubt(LedgerState State, InputKind Kind, string Name, string Why);
}
