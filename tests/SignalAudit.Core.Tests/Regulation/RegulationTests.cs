using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Regulation;

public class RegulationTests
{
    private static readonly RuleDescriptor[] Rules =
    [
        .. Audits.BuiltIn.Descriptors.Where(rule => rule.Regulation == "fra"),
    ];

    [Fact]
    public void Without_the_key_none_runs_and_the_report_names_each()
    {
        var report = Audits.Run(new Sketch().Junction("'locking': {'type': 'none'}").Json);

        Assert.DoesNotContain(report.Results, result => result.Rule.Regulation is not null);
        var notice = Assert.Single(report.Notices, notice =>
            notice.StartsWith("did not run", StringComparison.Ordinal)
        );
        Assert.Equal(15, Rules.Length);
        Assert.All(Rules, rule => Assert.Contains(rule.Id, notice, StringComparison.Ordinal));
    }

    [Fact]
    public void A_plan_with_no_signals_is_not_made_a_pass_by_its_rulebook() =>
        Assert.Equal(Verdict.Incomplete, Audits.Run(Federal.TrafficControl.Json).Verdict);

    [Fact]
    public void The_subdivision_is_clean()
    {
        var report = Audits.Run(Sample("subdivision"));

        Assert.Empty(report.Faults);
        Assert.Empty(report.Results.Where(result => result.NeedsAttention).Select(result => result.Message));
    }

    [Fact]
    public void The_draft_fails_each_rule_under_a_section_that_it_cites()
    {
        var (report, listed) = (
            Audits.Run(Sample("draft")),
            JsonNode.Parse(Sample("draft"))["properties"]["faults"].AsObject()
        );

        var withData = Rules.Where(rule => report.Results.Any(result => result.Rule == rule));
        Assert.All(withData, rule =>
            Assert.True(
                listed.ContainsKey(rule.Id)
                    && report.Results.Any(result => result.Rule == rule && result.Outcome == Outcome.Fail),
                rule.Id
            )
        );
        Assert.All(report.Results.Where(result => result.Finding.Section is not null), result =>
            Assert.Contains(result.Finding.Section, result.Rule.Sections)
        );
    }

    private static string Sample(string name) => File.ReadAllText(Repository.PathOf($"samples/{name}.plan.json"));
}
