namespace SignalAudit.Reports;

/// <summary>
/// Lists the inputs that two revisions account for differently. Where a thing stands in its file is no change; nor is
/// a used column that comes or goes, whose values show as changes of their own. Notes are among the notices.
/// </summary>
internal static class LedgerChanges
{
    public static IEnumerable<PlanChange> Between(Plan old, Plan @new)
    {
        var (before, after) = (ByPart(old), ByPart(@new));
        foreach (var id in after.Select(part => part.Key).Union(before.Select(part => part.Key)))
        {
            var (was, now) = (Account(before[id]), Account(after[id]));
            var isOnlyUsed = before[id].Concat(after[id]).All(entry => entry.State == LedgerState.Used);
            var isInBoth = was is not null && now is not null;
            if (was != now && (isInBoth || !isOnlyUsed))
            {
                yield return PlanChange.OfText(LedgerReader.Kind, id, was, now);
            }
        }
    }

    private static ILookup<string, LedgerEntry> ByPart(Plan plan) =>
        plan.Ledger.Where(entry => entry.Part.Kind != InputKind.Note).ToLookup(entry => entry.Part.Id);

    private static string? Account(IEnumerable<LedgerEntry> entries)
    {
        var states = entries.Select(entry => entry.Key is null ? entry.State.Word() : $"used for {entry.Key}");
        return string.Join(", ", states.Distinct().Order(StringComparer.Ordinal)) is { Length: > 0 } all ? all : null;
    }
}
