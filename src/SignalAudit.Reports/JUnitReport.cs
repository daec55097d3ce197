using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace SignalAudit.Reports;

/// <summary>JUnit XML, for build servers: a suite for each plan, and a case for each result. Only a pass is a passed case.</summary>
internal static class JUnitReport
{
    private const string Failure = "failure";
    private const string Error = "error";
    private const string Skipped = "skipped";

    public static void Write(Report report, Stream stream)
    {
        var suites = report.Plans.Select(plan => (Plan: plan, Cases: Cases(plan).ToList())).ToList();
        using (
            var xml = XmlWriter.Create(
                stream,
                new XmlWriterSettings
                {
                    Indent = true,
                    NewLineChars = "\n",
                    Encoding = new UTF8Encoding(false),
                }
            )
        )
        {
            new XStreamingElement(
                "testsuites",
                Text("name", "SignalAudit"),
                Counts([.. suites.SelectMany(suite => suite.Cases)]),
                suites.Select(suite => Suite(suite.Plan, suite.Cases))
            ).Save(xml);
        }

        stream.Write("\n"u8);
    }

    private static XStreamingElement Suite(PlanReport plan, List<Case> cases) =>
        new(
            "testsuite",
            Text("name", plan.File),
            Counts(cases),
            new XElement(
                "properties",
                Properties(plan)
                    .Where(fact => fact.Value is not null)
                    .Select(fact => new XElement("property", Text("name", fact.Name), Text("value", fact.Value!)))
            ),
            cases.Select(item => new XElement(
                "testcase",
                Text("classname", item.Rule),
                Text("name", item.Name),
                Text("file", item.Result is null ? plan.File : plan.FileOf(item.Result)),
                item.Result is { } result ? new XAttribute("line", result.Location.Line) : null,
                item.Tag is null
                    ? null
                    : new XElement(
                        item.Tag,
                        Text("message", item.Message),
                        item.Tag == Skipped
                            ? null
                            : Text("type", item.Result is null ? "fault" : ResultText.Label(item.Result)),
                        item.Result is { NeedsAttention: true } found
                            ? Lines([plan.Where(found), .. ResultText.Details(found)])
                            : null
                    )
            )),
            new XElement(
                "system-out",
                Lines([
                    $"{PlanTables.VerdictWord(plan)}: {PlanTables.Summary(plan)}",
                    .. plan.Notices,
                    .. SettlingTable.Of(plan).SelectMany(table => table.Lines),
                ])
            )
        );

    private static (string Name, string? Value)[] Properties(PlanReport plan) =>
        [
            ("plan", plan.Plan?.Id),
            ("revision", plan.Plan?.Revision),
            ("sha256", plan.Plan?.Source.Sha256),
            ("verdict", plan.Verdict.Word()),
            ("version", Report.ToolVersion),
        ];

    private static IEnumerable<Case> Cases(PlanReport plan)
    {
        foreach (var (i, fault) in plan.Faults.Index())
        {
            yield return new("audit-fault", FormattableString.Invariant($"fault {i + 1}"), Error, fault.ToString());
        }

        foreach (var run in plan.Rules.Where(run => run.State != RuleState.Ran))
        {
            yield return new(
                run.Rule.Id,
                "whole plan",
                run.State == RuleState.Broke ? Error : Skipped,
                run.State switch
                {
                    RuleState.Off => "turned off by the config",
                    RuleState.Broke => "the rule did not finish",
                    _ => $"did not run: {run.PlanLacks}",
                }
            );
        }

        var names = new ResultNames();
        foreach (var result in plan.Results)
        {
            var tag = result.Outcome switch
            {
                Outcome.Pass => null,
                Outcome.Unchecked => Error,
                Outcome.Fail when result.Severity >= plan.FailOn => Failure,
                _ => Skipped,
            };
            yield return new(
                result.Rule.Id,
                names.Next(plan.Plan!, result),
                tag,
                tag is null ? ""
                    : tag == Failure ? result.Message
                    : $"{ResultText.Label(result)}: {result.Message}",
                result
            );
        }
    }

    private static XAttribute[] Counts(List<Case> cases) =>
        [
            new("tests", cases.Count),
            new("failures", cases.Count(item => item.Tag == Failure)),
            new("errors", cases.Count(item => item.Tag == Error)),
            new("skipped", cases.Count(item => item.Tag == Skipped)),
        ];

    private static XAttribute Text(string name, string text) => new(name, PlainText.OneLine(text));

    private static string Lines(IEnumerable<string> lines) => Cell.Lines(lines).Text;

    /// <summary>The tag is that of the element inside the case; a pass has none.</summary>
    private sealed record Case(string Rule, string Name, string? Tag, string Message, Result? Result = null);
}
