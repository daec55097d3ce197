using System.Text.Json;
using System.Text.RegularExpressions;

namespace SignalAudit.Reports;

/// <summary>SARIF 2.1.0, for code review tools and editors.</summary>
internal sealed partial class SarifReport(Report report, Utf8JsonWriter json)
{
    // Viewers show results and hide notifications, so a fault is both.
    private static readonly RuleDescriptor FaultRule = new(
        "audit-fault",
        "The plan was read, and every rule finished",
        Severity.Error,
        "SignalAudit"
    );

    private readonly List<RuleDescriptor> rules =
    [
        .. report
            .Plans.SelectMany(plan => plan.Rules)
            .Select(run => run.Rule)
            .Append(Auditor.Coverage)
            .Append(FaultRule)
            .DistinctBy(rule => rule.Id),
    ];

    public static void Write(Report report, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, JsonReport.Options))
        {
            json.WriteStartObject();
            json.WriteString(
                "$schema",
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
            );
            json.WriteString("version", "2.1.0");
            json.Objects("runs", [new SarifReport(report, json)], run => run.WriteRun());
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static string UriOf(string file)
    {
        var parts = file.Split(['/', Path.DirectorySeparatorChar])
            .Where(part => part != ".")
            .Select(Uri.EscapeDataString);
        return !Path.IsPathRooted(file) ? string.Join('/', parts)
            : file[0] is '/' or '\\' ? "file://" + string.Join('/', parts)
            : $"file:///{file[..2]}/{string.Join('/', parts.Skip(1))}";
    }

    // In a message, brackets make a link and braces a placeholder.
    [GeneratedRegex(@"(\\*)([\[\]])")]
    private static partial Regex Bracket();

    private static string Literal(string text) =>
        Bracket()
            .Replace(PlainText.OneLine(text), @"$1$1\$2")
            .Replace("{", "{{", StringComparison.Ordinal)
            .Replace("}", "}}", StringComparison.Ordinal);

    private static IEnumerable<string[]> NoticesOf(PlanReport plan) =>
        plan
            .Notices.Select(notice => new[] { notice })
            .Concat(SettlingTable.Of(plan).Select(rows => rows.Lines.ToArray()));

    private void WriteRun()
    {
        Object("tool", () => Object("driver", () =>
            {
                json.WriteString("name", "SignalAudit");
                json.WriteString("semanticVersion", Report.ToolVersion);
                json.Objects("rules", rules, WriteRule);
            }));
        json.Objects("invocations", [report], _ => WriteInvocation());
        json.Objects("artifacts", report.Plans.DistinctBy(plan => UriOf(plan.File)), plan =>
        {
            Object("location", () => json.WriteString("uri", UriOf(plan.File)));
            if (plan.Plan is { } read)
            {
                Object("hashes", () => json.WriteString("sha-256", read.Source.Sha256));
            }

            Object("properties", () =>
            {
                json.WriteString("verdict", plan.Verdict.Word());
                json.WriteString("summary", PlanTables.Summary(plan));
            });
        });
        json.WriteString("columnKind", "unicodeCodePoints");
        json.Objects("results", Results(), write => write());
        Object("properties", () => json.WriteString("verdict", report.Verdict.Word()));
    }

    private IEnumerable<Action> Results()
    {
        foreach (var fault in report.Plans.SelectMany(plan => plan.Faults).Distinct())
        {
            yield return () =>
            {
                WriteHead(FaultRule, "fail", "error", [fault.Message]);
                WriteLocation(fault.File, fault.Location, null);
                WriteTail(
                    ResultNames.Fingerprint(FaultRule.Id, fault.File, fault.Location?.Pointer ?? "", fault.Message),
                    null
                );
            };
        }

        var names = new ResultNames();
        foreach (var (plan, result) in report.Plans.SelectMany(plan => plan.Results, (plan, result) => (plan, result)))
        {
            var name = names.Next(plan.Plan!, result);
            if (report.ListsAll || result.NeedsAttention)
            {
                yield return () =>
                    WriteResult(plan, result, ResultNames.Fingerprint(plan.Plan!.Id, result.Rule.Id, name));
            }
        }
    }

    private void WriteRule(RuleDescriptor rule)
    {
        json.WriteString("id", rule.Id);
        Message("shortDescription", rule.Title);
        Message("fullDescription", $"{rule.Title.TrimEnd('.')}. Source: {rule.Citation}.");
        Message("help", rule.Manual.Length > 0 ? rule.Manual.ReplaceLineEndings("\n").Split('\n') : [rule.Title]);
        Object("defaultConfiguration", () => json.WriteString("level", rule.Severity.Word()));
        Object("properties", () =>
            json.Strings("tags", CfrSections.CitedBy(rule).Select(section => $"49 CFR {section}"))
        );
    }

    private void WriteInvocation()
    {
        json.WriteBoolean("executionSuccessful", report.Plans.All(plan => plan.Faults.Count == 0));
        void Notify(string level, string[] lines, string file, SourceLocation? location)
        {
            json.WriteString("level", level);
            Message("message", lines);
            WriteLocation(file, location, null);
        }

        json.Objects("toolExecutionNotifications", report.Plans.SelectMany(plan => plan.Faults).Distinct(), fault =>
            Notify("error", [fault.Message], fault.File, fault.Location)
        );
        json.Objects(
            "toolConfigurationNotifications",
            report.Plans.SelectMany(NoticesOf, (plan, notice) => (plan.File, notice)),
            item => Notify("note", item.notice, item.File, null)
        );
    }

    private void WriteResult(PlanReport plan, Result result, string fingerprint)
    {
        // SARIF's own kind for missing data, "open", must have the level "none", which viewers show as nothing wrong.
        var (kind, level, prefix) = result.Finding.Outcome switch
        {
            Outcome.Fail => ("fail", result.Severity.Word(), ""),
            Outcome.Unchecked => ("fail", "warning", "unchecked: "),
            Outcome.Outside => ("notApplicable", "none", "outside the plan: "),
            _ => ("pass", "none", ""),
        };
        WriteHead(
            result.Rule,
            kind,
            level,
            [(result.Waiver is null ? "" : "waived: ") + prefix + result.Message, .. ResultText.Details(result)]
        );
        WriteLocation(plan.FileOf(result), result.Location, result.Subject);
        WriteTail(fingerprint, result.Waiver);
        Object("properties", () =>
        {
            json.WriteString("outcome", result.Outcome.Word());
            json.Optional("from", result.From?.Id);
            JsonResult.WriteFigures(json, result);
        });
    }

    private void WriteHead(RuleDescriptor rule, string kind, string level, string[] message)
    {
        json.WriteString("ruleId", rule.Id);
        json.WriteNumber("ruleIndex", rules.FindIndex(known => known.Id == rule.Id));
        json.WriteString("kind", kind);
        json.WriteString("level", level);
        Message("message", message);
    }

    private void WriteTail(string fingerprint, Waiver? waiver)
    {
        Object("partialFingerprints", () =>
        {
            json.WriteString("signalAudit/v1", fingerprint);

            // The only one that GitHub reads.
            json.WriteString("primaryLocationLineHash", fingerprint);
        });
        json.Objects<Waiver>("suppressions", waiver is null ? [] : [waiver], accepted =>
        {
            json.WriteString("kind", "external");
            json.WriteString("status", "accepted");
            json.WriteString("justification", PlainText.OneLine(accepted.Terms));
        });
    }

    private void WriteLocation(string file, SourceLocation? location, Element? subject) =>
        json.Objects("locations", [file], _ =>
        {
            Object("physicalLocation", () =>
            {
                Object("artifactLocation", () => json.WriteString("uri", UriOf(file)));
                Object("region", () =>
                {
                    json.WriteNumber("startLine", location?.Line ?? 1);
                    json.WriteNumber("startColumn", location?.Column ?? 1);
                });
            });
            if (location?.Sheet is { } sheet)
            {
                Message("message", $"sheet {sheet}");
            }

            if (subject is not null)
            {
                json.Objects("logicalLocations", [subject], element =>
                {
                    json.WriteString("name", PlainText.OneLine(element.Id));
                    json.WriteString("fullyQualifiedName", PlainText.OneLine(element.Label));
                    json.WriteString("kind", "object");
                });
            }
        });

    private void Message(string name, params string[] lines) =>
        Object(name, () => json.WriteString("text", string.Join('\n', lines.Select(Literal))));

    private void Object(string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }
}
