namespace SignalAudit;

/// <summary>Words a line of the ledger, so that an import and every report say the same.</summary>
internal static class LedgerWords
{
    public static string Sentence(LedgerState state, InputPart part, string? key, string? why)
    {
        var reason = why is null ? "" : $": {why}";
        if (part.Kind == InputKind.Note)
        {
            return part.Name + reason;
        }

        return state switch
        {
            LedgerState.Used => key is null ? $"{part} is used" : $"{part} is used for {key}",
            LedgerState.SetAside => $"{part} is set aside{reason}",
            LedgerState.Unread => $"{part} is unread{reason}",
            LedgerState.Doubt => $"{part} is in doubt{reason}",
            _ => $"{part}{reason}",
        };
    }
}
