namespace SignalAudit.Formats;

/// <summary>What <c>import</c> says of its work, beside the warnings.</summary>
internal static class ImportAccount
{
    public static IEnumerable<string> Of(PlanImport import)
    {
        var open = import.Ledger.Count(entry => entry.IsOpen);
        string[] outlook = [$"the plan cannot pass with {Wording.Count(open, "thing")} unread or in doubt"];
        return
        [
            $"read {import.Draft.File}: {Contents.Of(import.Draft)}",
            .. import.Draft.Assumed.Select(what => $"assumed: {what}"),
            .. LedgerNotices.SetAside(import.Ledger),
            .. Unsettled(import.Ledger),
            .. open > 0 ? outlook : [],
        ];
    }

    /// <summary>What is unread or in doubt, and the rows that would settle it.</summary>
    public static IEnumerable<string> Unsettled(IReadOnlyList<LedgerEntry> ledger) =>
        LedgerNotices
            .Open(ledger)
            .Concat(SettlingTable.Of(ledger).SelectMany(table => table.Lines.Prepend("").Append("")));
}
