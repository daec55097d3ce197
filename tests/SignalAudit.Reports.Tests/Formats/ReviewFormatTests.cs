using System.Text.Json.Nodes;
using System.Xml.Linq;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>SARIF, JUnit and Markdown, which other programs show.</summary>
public class ReviewFormatTests
{
    [Fact]
    public void A_fingerprint_outlives_new_lines_new_figures_and_a_new_file_name()
    {
        var before = Results(Report(Spacing(new Sketch().Signal("A", 20_000).Signal("B", 28_000))))[0];
        var after = Results(
            Report(
                Spacing(new Sketch().Signal("Z", 0).Signal("A", 21_000).Signal("B", 28_000)) with
                {
                    File = "other.plan.json",
                }
            )
        )[0];

        Assert.NotEqual(before["locations"].ToJsonString(), after["locations"].ToJsonString());
        Assert.Equal(Fingerprint(before), Fingerprint(after));
    }

    [Fact]
    public void No_two_results_share_a_fingerprint_and_listing_passes_changes_none()
    {
        var audit = Audits.Run(File.ReadAllText(Repository.PathOf("samples/draft.plan.json")));

        var both = Report(audit, audit with { File = "copy.plan.json" }) with { ListsAll = true };
        var run = JsonNode.Parse(both.Bytes(".sarif"))["runs"][0];
        var alerts = run["results"].AsArray().Select(Fingerprint).ToList();
        var others = run["properties"]["otherResults"].AsArray().Select(Fingerprint);

        Assert.Equal(2 * audit.Results.Count, alerts.Concat(others).Distinct().Count());
        Assert.Equal(alerts.Take(alerts.Count / 2), Results(Report(audit)).Select(Fingerprint));
    }

    [Theory]
    [InlineData("./plans/CP Mill #2.plan.json", "plans/CP%20Mill%20%232.plan.json")]
    [InlineData("/plans/høvik.plan.json", "file:///plans/h%C3%B8vik.plan.json")]
    public void A_file_is_named_by_a_uri(string file, string uri) =>
        Assert.Equal(
            uri,
            (string)
                Results(Report(MillAudit() with { File = file }))[0]["locations"][0]["physicalLocation"][
                    "artifactLocation"
                ]["uri"]
        );

    [Fact]
    public void A_name_makes_no_link_or_placeholder_in_sarif()
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("own"), run => run.Report(run.Plan, null, Finding.Fail(@"[a](b) \[c {0}")))
        );

        Assert.Equal(@"\[a\](b) \\\[c {{0}}", (string)Results(Report(audit))[0]["message"]["text"]);
    }

    [Fact]
    public void A_fault_is_a_result_and_an_unsuccessful_run()
    {
        var run = JsonNode.Parse(
            Report(PlanReport.Refused("bad.json", [new Fault("bad.json", null, "it is empty")])).Bytes(".sarif")
        )["runs"][0];

        Assert.Equal(
            (false, "error"),
            ((bool)run["invocations"][0]["executionSuccessful"], (string)run["results"][0]["level"])
        );
    }

    [Theory]
    [InlineData(Severity.Error, "skipped")]
    [InlineData(Severity.Warning, "failure")]
    public void A_warning_fails_a_junit_case_only_if_it_fails_the_plan(Severity failOn, string tag)
    {
        var audit = Audit(
            new Sketch(),
            Config("'rules': {'own': 'warning'}"),
            (Descriptor("own"), run => run.Report(run.Plan, null, Finding.Fail("<no>")))
        ) with
        {
            FailOn = failOn,
        };

        var element = XDocument
            .Parse(ReadBack.Text(Report(audit).Bytes(".xml")))
            .Descendants("testcase")
            .Single()
            .Elements()
            .Single();

        Assert.Equal(tag, element.Name.LocalName);
        Assert.EndsWith("<no>", element.Attribute("message").Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<img src=x>", "&lt;img src=x&gt;")]
    [InlineData("a|b", @"a\|b")]
    [InlineData("![a](b)", @"!\[a\](b)")]
    [InlineData("*a* _b_ `c` ~d~ $e$", @"\*a\* \_b\_ \`c\` \~d\~ \$e\$")]
    [InlineData("https://a.example www.a.example", @"https\://a.example www\.a.example")]
    [InlineData("&lt; :smile:", @"&amp;lt; \:smile:")]
    [InlineData("a\n# b", @"a\\u000A\# b")]
    [InlineData("C&O cp_mill.json:41:5", "C&O cp_mill.json:41:5")]
    public void Markdown_escapes_what_would_be_markup(string text, string escaped) =>
        Assert.Equal(escaped, MarkdownReport.Escape(text));

    private static PlanReport Spacing(Sketch sketch) => Audits.Run(sketch.Json, "signal-spacing");

    private static JsonArray Results(Report report) =>
        JsonNode.Parse(report.Bytes(".sarif"))["runs"][0]["results"].AsArray();

    private static string Fingerprint(JsonNode result) => (string)result["partialFingerprints"]["signalAudit/v1"];
}
