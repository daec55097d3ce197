namespace SignalAudit;

/// <summary>What an import and every report say of a ledger, beside the results of input-coverage.</summary>
internal static class LedgerNotices
{
    private const int MostOfAKind = 100;

    /// <summary>What is set aside, a line to a reason; then the warnings.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<LedgerEntry> ledger) =>
        SetAside(ledger).Concat(Cut(ledger.Where(entry => entry.State == LedgerState.Warning).Select(Warning)));

    public static IEnumerable<string> SetAside(IReadOnlyList<LedgerEntry> ledger)
    {
        var setAside = ledger.Where(entry => entry.State == LedgerState.SetAside).ToList();
        var notes = setAside.Where(IsNote).Select(entry => $"left out: {entry.Description}");
        var parts = setAside
            .Where(entry => !IsNote(entry))
            .GroupBy(entry => entry.Why)
            .Select(same => $"set aside{(same.Key is null ? "" : $" ({same.Key})")}: {Listed(same)}");
        return Cut(parts.Concat(notes));
    }

    /// <summary>What is unread or in doubt, for where no result says so.</summary>
    public static IEnumerable<string> Open(IReadOnlyList<LedgerEntry> ledger) =>
        ledger.Where(entry => entry.IsOpen).Select(entry => $"{entry.Location.In(entry.File)}: {entry.Description}");

    private static bool IsNote(LedgerEntry entry) => entry.Part.Kind == InputKind.Note;

    // A railML name says by itself whether it is an element's or an attribute's.
    private static string Listed(IEnumerable<LedgerEntry> entries)
    {
        var names = entries.Select(entry => entry.Part.IsRailml ? entry.Part.Name : entry.Part.ToString());
        return string.Join(", ", names.Distinct());
    }

    // With no file in it, the same warning reads the same in two revisions.
    private static string Warning(LedgerEntry entry)
    {
        var place = entry.Location.Sheet is { } sheet ? $"{sheet}, row" : "line";
        return FormattableString.Invariant($"warning ({place} {entry.Location.Line}): {entry.Description}");
    }

    private static List<string> Cut(IEnumerable<string> lines)
    {
        List<string> all = [.. lines.Distinct()];
        return all.Count <= MostOfAKind
            ? all
            :
            [
                .. all.Take(MostOfAKind),
                $"{all.Count - MostOfAKind} more are in the ledger, which a JSON report holds",
            ];
    }
}
