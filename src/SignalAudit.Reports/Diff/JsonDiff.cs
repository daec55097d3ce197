using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>A diff for programs, as docs/diff.md describes it.</summary>
internal static class JsonDiff
{
    public static void Write(PlanDiff diff, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, JsonReport.Options))
        {
            JsonReport.Start(json);
            json.WriteString("verdict", diff.Verdict.Word());
            json.WriteString("failOn", diff.New.FailOn.Word());
            WritePlan(json, "old", diff.Old);
            WritePlan(json, "new", diff.New);
            json.WriteStartObject("counts");
            Array.ForEach(Enum.GetValues<FindingStatus>(), status =>
                json.WriteNumber(status.Word(), diff.Count(status))
            );
            json.WriteEndObject();
            json.Objects("changes", diff.Changes, change => WriteChange(json, change));
            json.Objects("findings", diff.Listed, finding =>
            {
                json.WriteString("status", finding.Status.Word());
                json.WriteString("rule", finding.Latest.Rule.Id);
                json.WriteString("subject", finding.Latest.Subject.Id);
                json.Optional("why", finding.Why);
                WriteResult(json, "old", finding.Old);
                WriteResult(json, "new", finding.New);
            });
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WritePlan(Utf8JsonWriter json, string side, PlanReport report)
    {
        var plan = report.Plan!;
        json.WriteStartObject(side);
        json.WriteString("file", report.File);
        json.WriteString("name", plan.Id);
        json.Optional("revision", plan.Revision);
        json.WriteString("sha256", plan.Source.Sha256);
        json.WriteString("units", plan.Notation.Units.Word());
        json.WriteString("verdict", report.Verdict.Word());
        json.Strings("notices", report.Notices);
        JsonLedger.Write(json, report);
        json.Objects("faults", report.Faults, fault =>
        {
            json.WriteString("file", fault.File);
            json.Location(fault.Location);
            json.WriteString("message", fault.Message);
        });
        json.WriteEndObject();
    }

    private static void WriteChange(Utf8JsonWriter json, PlanChange change)
    {
        json.WriteString("type", change.Type.Word());
        json.WriteString("kind", change.Kind);
        json.Optional("id", change.Id);
        json.Optional("key", change.Key.Length == 0 ? null : change.Key);
        WriteValue(json, "old", change.Old);
        WriteValue(json, "new", change.New);
        json.Optional("note", change.Note);
    }

    private static void WriteValue(Utf8JsonWriter json, string side, JsonElement? value)
    {
        if (value is not null)
        {
            json.WritePropertyName(side);
            value.Value.WriteTo(json);
        }
    }

    private static void WriteResult(Utf8JsonWriter json, string side, Result? result)
    {
        if (result is not null)
        {
            json.WriteStartObject(side);
            JsonResult.Write(json, result);
            json.WriteEndObject();
        }
    }
}
