using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>A plan's ledger in JSON.</summary>
internal static class JsonLedger
{
    /// <summary>Writes nothing for a plan with no ledger.</summary>
    public static void Write(Utf8JsonWriter json, PlanReport report)
    {
        if (report.Ledger.Count > 0)
        {
            json.Objects("ledger", report.Ledger, entry => Write(json, entry));
        }
    }

    private static void Write(Utf8JsonWriter json, LedgerEntry entry)
    {
        json.WriteString("state", entry.State.Word());
        json.WriteString("kind", entry.Part.Kind.Word());
        json.WriteString("name", entry.Part.Name);
        json.Optional("subject", entry.IsOpen ? entry.Id : null);
        json.Optional("key", entry.Key);
        json.Optional("why", entry.Why);
        json.WriteString("file", entry.File);
        json.Location(entry.Location);
        if (entry.Settling.Count > 0)
        {
            json.Objects("settle", entry.Settling, row => Write(json, row));
        }
    }

    private static void Write(Utf8JsonWriter json, SettlingRow row)
    {
        json.WriteString("table", row.Table);
        json.WriteStartObject("cells");
        foreach (var (header, text) in row.Cells)
        {
            json.WriteString(header, text);
        }

        json.WriteEndObject();
    }
}
