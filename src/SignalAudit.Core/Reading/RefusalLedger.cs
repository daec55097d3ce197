namespace SignalAudit;

/// <summary>
/// Lets a refusal carry the ledger of its import as far as that got, so that one run tells every doubt.
/// </summary>
internal static class RefusalLedger
{
    private const string Key = "ledger";

    public static void Carry(this InputException refusal, IReadOnlyList<LedgerEntry> ledger) =>
        refusal.Data[Key] = ledger;

    public static IReadOnlyList<LedgerEntry> Ledger(this InputException refusal) =>
        refusal.Data[Key] as IReadOnlyList<LedgerEntry> ?? [];
}
