using System.Text.Json.Nodes;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>What GitHub's "SARIF support for code scanning" asks of a file.</summary>
public class GitHubSarifTests
{
    private static readonly string[] Ends = ["startLine", "startColumn", "endLine", "endColumn"];

    [Fact]
    public void Only_failures_and_unchecked_results_are_alerts()
    {
        var run = Run(Report(MillAudit()) with { ListsAll = true });

        Assert.Equal(["fail", "unchecked"], Outcomes(run["results"]));
        Assert.Equal(["outside", "pass", "waived"], Outcomes(run["properties"]["otherResults"]));
    }

    [Fact]
    public void A_result_spans_its_element()
    {
        var json = new Sketch().Signal("Å", 0).Signal("Ø", 8000).Json;

        var region = Region(Run(Report(Audits.Run(json, "signal-spacing")))["results"][0]);

        Assert.Equal(region[0], region[2]);
        var spanned = json.Split('\n')[region[0] - 1][(region[1] - 1)..(region[3] - 1)];
        Assert.Equal("Ø", (string)JsonNode.Parse(spanned)["id"]);
    }

    [Fact]
    public void A_fault_of_the_whole_file_spans_its_first_character()
    {
        var refused = PlanReport.Refused("bad.json", [new Fault("bad.json", null, "it is empty")]);

        Assert.Equal([1, 1, 1, 2], Region(Run(Report(refused))["results"][0]));
    }

    [Fact]
    public void A_cell_in_a_folder_of_tables_is_in_the_file_of_its_table()
    {
        var folder = Repository.PathOf("samples");
        var refused = PlanReport.Refused(folder, [new Fault(folder, new(4, 2, "", "Signals.csv"), "no track")]);

        var place = Run(Report(refused))["results"][0]["locations"][0]["physicalLocation"];

        Assert.EndsWith("/samples/Signals.csv", (string)place["artifactLocation"]["uri"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(9, 4, "B, C, D, E", null)]
    [InlineData(5, 3, "D, B, C, E", "of 4 findings, this file holds them all, and GitHub shows 3 alerts at most")]
    [InlineData(3, 2, "D, B", "of 4 findings, this file holds the worst 2 findings")]
    public void A_long_list_keeps_the_worst_and_says_so(int accepted, int shown, string kept, string? notice)
    {
        // The freight needs 8,600 ft. B is 1,600 ft short, C 600 ft, and D 7,600 ft. No grade is known before E.
        var sketch = new Sketch()
            .Set("main", "'grade': null, 'grades': [{'from': 0, 'to': 20000, 'percent': 0}]")
            .Signal("A", 2000)
            .Signal("B", 9000)
            .Signal("C", 17_000)
            .Signal("D", 18_000)
            .Signal("E", 30_000);

        var run = Run(Report(Audits.Run(sketch.Json, "signal-spacing")), new GitHubLimits(accepted, shown));

        var alerts = run["results"].AsArray();
        var subjects = alerts
            .Skip(notice is null ? 0 : 1)
            .Select(alert => alert["locations"][0]["logicalLocations"][0]);
        Assert.Equal(kept, string.Join(", ", subjects.Select(subject => subject["name"])));
        if (notice is not null)
        {
            Assert.Contains(notice, (string)alerts[0]["message"]["text"], StringComparison.Ordinal);
            Assert.Equal("error", (string)alerts[0]["level"]);
            Assert.Equal("audit-list-cut", (string)run["tool"]["driver"]["rules"][(int)alerts[0]["ruleIndex"]]["id"]);
        }
    }

    [Fact]
    public void A_rule_stays_within_the_limits_on_descriptions_and_tags()
    {
        string[] sections = [.. Enumerable.Range(1, 30).Select(number => $"236.{number}")];
        var wordy = Descriptor("own", sections) with { Title = new string('{', 2000) };
        var audit = Audit(new Sketch(), Config.None, (wordy, run => run.Report(run.Plan, null, Finding.Fail(""))));

        var run = Run(Report(audit));

        var rule = run["tool"]["driver"]["rules"][0];
        Assert.InRange(((string)rule["shortDescription"]["text"]).Length, 1, 1024);
        Assert.InRange(((string)rule["fullDescription"]["text"]).Length, 1, 1024);
        Assert.Equal(20, rule["properties"]["tags"].AsArray().Count);
        Assert.NotEmpty((string)run["results"][0]["message"]["text"]);
    }

    private static JsonNode Run(Report report, GitHubLimits limits = null) =>
        JsonNode.Parse(Bytes(stream => SarifReport.Write(report, stream, limits ?? new GitHubLimits())))["runs"][0];

    private static IEnumerable<string> Outcomes(JsonNode results) =>
        results.AsArray().Select(result => (string)result["properties"]["outcome"]).Distinct().Order();

    private static int[] Region(JsonNode result) =>
        Array.ConvertAll(Ends, key => (int)result["locations"][0]["physicalLocation"]["region"][key]);
}
