using System.Text.Json;
using System.Text.RegularExpressions;

namespace SignalAudit.Reports;

/// <summary>SARIF 2.1.0, for GitHub's code scanning, other review tools and editors.</summary>
internal sealed partial class SarifReport(Report report, SarifLists lists, Utf8JsonWriter json)
{
    private readonly List<RuleDescriptor> rules =
    [
        .. report
            .Plans.SelectMany(plan => plan.Rules)
            .Select(run => run.Rule)
            .Append(Auditor.Coverage)
            .Append(SarifEntry.FaultRule)
            .Concat(lists.IsTooLong ? [SarifLists.CutRule] : [])
            .DistinctBy(rule => rule.Id),
    ];

    public static void Write(Report report, Stream stream) => Write(report, stream, new GitHubLimits());

    public static void Write(Report report, Stream stream, GitHubLimits limits)
    {
        using (var json = new Utf8JsonWriter(stream, JsonReport.Options))
        {
            json.WriteStartObject();
            json.WriteString(
                "$schema",
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
            );
            json.WriteString("version", "2.1.0");
            json.Objects("runs", [new SarifReport(report, new SarifLists(report, limits), json)], run =>
                run.WriteRun()
            );
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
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
        Object("tool", () => Object("driver", WriteDriver));
        json.Objects("invocations", [report], _ => WriteInvocation());
        json.Objects("artifacts", report.Plans.DistinctBy(plan => SarifPlace.UriOf(plan.File)), WriteArtifact);
        json.WriteString("columnKind", "unicodeCodePoints");
        json.Objects("results", lists.Alerts, WriteEntry);
        Object("properties", () =>
        {
            json.WriteString("verdict", report.Verdict.Word());
            json.WriteNumber("resultsTotal", lists.AlertTotal);
            json.WriteNumber("otherResultsTotal", lists.OtherTotal);
            json.Objects("otherResults", lists.Others, WriteEntry);
        });
    }

    private void WriteDriver()
    {
        json.WriteString("name", "SignalAudit");
        json.WriteString("semanticVersion", Report.ToolVersion);
        json.Objects("rules", rules, WriteRule);
    }

    private void WriteRule(RuleDescriptor rule)
    {
        // GitHub takes no empty text.
        var title = string.IsNullOrWhiteSpace(rule.Title) ? rule.Id : rule.Title;
        var manual = string.IsNullOrWhiteSpace(rule.Manual) ? title : rule.Manual;
        var tags = CfrSections.CitedBy(rule).Select(section => $"49 CFR {section}");

        json.WriteString("id", rule.Id);
        Description("shortDescription", title);
        Description("fullDescription", $"{title.TrimEnd('.')}. Source: {rule.Citation}.");
        Message("help", manual.ReplaceLineEndings("\n").Split('\n'));
        Object("defaultConfiguration", () => json.WriteString("level", rule.Severity.Word()));
        Object("properties", () =>
        {
            json.Strings("tags", tags.Distinct().Take(GitHubLimits.TagsOfRule));
            json.WriteString(
                "problem.severity",
                rule.Severity == Severity.Note ? "recommendation" : rule.Severity.Word()
            );
        });
    }

    private void WriteArtifact(PlanReport plan)
    {
        Object("location", () => json.WriteString("uri", SarifPlace.UriOf(plan.File)));
        if (plan.Plan is { } read)
        {
            Object("hashes", () => json.WriteString("sha-256", read.Source.Sha256));
        }

        Object("properties", () =>
        {
            json.WriteString("verdict", plan.Verdict.Word());
            json.WriteString("summary", PlanTables.Summary(plan));
        });
    }

    private void WriteInvocation()
    {
        json.WriteBoolean("executionSuccessful", report.Plans.All(plan => plan.Faults.Count == 0));
        json.Objects("toolExecutionNotifications", report.Plans.SelectMany(plan => plan.Faults).Distinct(), fault =>
            WriteNotification("error", [fault.Message], SarifPlace.Of(fault))
        );
        json.Objects(
            "toolConfigurationNotifications",
            report.Plans.SelectMany(NoticesOf, (plan, lines) => (plan.File, Lines: lines)),
            notice => WriteNotification("note", notice.Lines, new SarifPlace(notice.File))
        );
    }

    private void WriteNotification(string level, string[] lines, SarifPlace place)
    {
        json.WriteString("level", level);
        Message("message", lines);
        json.Objects("locations", [place], WritePlace);
    }

    private void WriteEntry(SarifEntry entry)
    {
        json.WriteString("ruleId", entry.Rule.Id);
        json.WriteNumber("ruleIndex", rules.FindIndex(known => known.Id == entry.Rule.Id));
        json.WriteString("kind", entry.Kind);
        json.WriteString("level", entry.Level);
        Message("message", entry.Lines);
        json.Objects("locations", [entry.Place], place =>
        {
            WritePlace(place);
            WriteSubject(entry.Result?.Subject);
        });
        Object("partialFingerprints", () =>
        {
            json.WriteString("signalAudit/v1", entry.Fingerprint);

            // The only one that GitHub reads.
            json.WriteString("primaryLocationLineHash", entry.Fingerprint);
        });
        json.Objects<Waiver>("suppressions", entry.Result?.Waiver is { } waiver ? [waiver] : [], WriteSuppression);
        if (entry.Result is { } result)
        {
            Object("properties", () => WriteProperties(result));
        }
    }

    private void WriteProperties(Result result)
    {
        json.WriteString("outcome", result.Outcome.Word());
        json.Optional("from", result.From?.Id);
        JsonResult.WriteFigures(json, result);
    }

    private void WriteSuppression(Waiver waiver)
    {
        json.WriteString("kind", "external");
        json.WriteString("status", "accepted");
        json.WriteString("justification", PlainText.OneLine(waiver.Terms));
    }

    private void WritePlace(SarifPlace place)
    {
        Object("physicalLocation", () =>
        {
            Object("artifactLocation", () => json.WriteString("uri", place.Uri));
            Object("region", () =>
            {
                json.WriteNumber("startLine", place.Start.Line);
                json.WriteNumber("startColumn", place.Start.Column);
                json.WriteNumber("endLine", place.End.Line);
                json.WriteNumber("endColumn", place.End.Column);
            });
        });
        if (place.Start.Sheet is { } sheet)
        {
            Message("message", [$"sheet {sheet}"]);
        }
    }

    private void WriteSubject(Element? subject)
    {
        if (subject is null)
        {
            return;
        }

        json.Objects("logicalLocations", [subject], element =>
        {
            json.WriteString("name", PlainText.OneLine(element.Id));
            json.WriteString("fullyQualifiedName", PlainText.OneLine(element.Label));
            json.WriteString("kind", "object");
        });
    }

    private void Description(string name, string text)
    {
        // Escaping may double its length, and a text that is cut ends by saying so.
        const int SureToFit = GitHubLimits.Description / 2 - 50;
        var fits = Literal(text).Length <= GitHubLimits.Description;
        Message(name, [fits ? text : ((Cell)text).Within(SureToFit)]);
    }

    private void Message(string name, IEnumerable<string> lines) =>
        Object(name, () => json.WriteString("text", string.Join('\n', lines.Select(Literal))));

    private void Object(string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }
}
