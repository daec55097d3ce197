using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>The report for programs, as schemas/report.schema.json describes it.</summary>
internal static class JsonReport
{
    /// <summary>Leaves letters and signs readable. Control characters are still escaped.</summary>
    public static JsonWriterOptions Options { get; } =
        new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static void Write(Report report, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
        {
            Start(json);
            json.WriteString("verdict", report.Verdict.Word());
            json.Objects("plans", report.Plans, plan => Write(json, plan, report.Listed(plan)));
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Opens the document, and says what wrote it.</summary>
    public static void Start(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", 1);
        json.WriteStartObject("tool");
        json.WriteString("name", "SignalAudit");
        json.WriteString("version", Report.ToolVersion);
        json.WriteEndObject();
    }

    public static void WriteWaiver(Utf8JsonWriter json, Waiver waiver)
    {
        json.WriteString("rule", waiver.Rule);
        json.WriteString("subject", waiver.Subject);
        json.Optional("from", waiver.From);
        json.Optional("key", waiver.Key);
        if (waiver.Trains is { } trains)
        {
            json.Strings("trains", trains);
        }

        json.WriteString("reason", waiver.Reason);
        json.WriteString("approver", waiver.Approver);
        json.Optional("expires", waiver.Expires?.ToString("O", CultureInfo.InvariantCulture));
    }

    private static void Write(Utf8JsonWriter json, PlanReport report, IEnumerable<Result> listed)
    {
        json.WriteString("file", report.File);
        if (report.Plan is { } plan)
        {
            json.WriteString("name", plan.Id);
            json.Optional("revision", plan.Revision);
            json.WriteString("sha256", plan.Source.Sha256);
            json.WriteString("units", plan.Notation.Units.Word());
            json.WriteString("rulebook", plan.Rulebook.Id);
            json.WriteString("lockingMethod", plan.Standard.Locking.Word());
            json.WriteString("failOn", report.FailOn.Word());
        }

        json.WriteString("verdict", report.Verdict.Word());
        json.WriteStartObject("counts");
        Array.ForEach(Enum.GetValues<Outcome>(), outcome => json.WriteNumber(outcome.Word(), report.Count(outcome)));
        json.WriteEndObject();
        json.Strings("notices", report.Notices);
        JsonLedger.Write(json, report);
        if (report.Plan is not null)
        {
            WriteSettings(json, report);
        }

        json.Objects("faults", report.Faults, fault =>
        {
            json.WriteString("file", fault.File);
            json.Location(fault.Location);
            json.WriteString("message", fault.Message);
        });
        json.Objects("results", listed, result =>
        {
            JsonResult.Write(json, result);
            JsonStandard.WriteProperties(json, report, result);
        });
        JsonStandard.WriteEvidence(json, report);
    }

    private static void WriteSettings(Utf8JsonWriter json, PlanReport report)
    {
        if (report.Config.File is { } config)
        {
            json.WriteStartObject("config");
            json.WriteString("file", config);
            json.WriteString("sha256", report.Config.Sha256);
            json.WriteEndObject();
        }

        json.Objects("scripts", report.Scripts, script =>
        {
            json.WriteString("file", script.File);
            json.WriteString("sha256", script.Sha256);
        });
        JsonStandard.WriteFiles(json, report);
        json.Strings("assumptions", report.Plan!.Assumptions);
        json.Objects("rules", report.Rules, run =>
        {
            json.WriteString("id", run.Rule.Id);
            json.WriteString("severity", run.Severity.Word());
            json.Optional("usualSeverity", run.Severity == run.Rule.Severity ? null : run.Rule.Severity.Word());
            json.WriteString("state", run.State.Word());
            json.Optional("missingKey", run.MissingKey);
        });
        json.Objects("waivers", report.Waivers, use =>
        {
            WriteWaiver(json, use.Waiver);
            json.WriteString("state", use.State.Word());
            json.Optional("why", use.State == WaiverState.Applied ? null : use.Why);
        });
    }
}
