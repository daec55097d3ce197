using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Engine;

public class AuditorTests
{
    private static Sketch Line => new Sketch().Signal("A", 1000).Signal("B", 11_000);

    [Theory]
    [InlineData(Severity.Error, Severity.Error, "Fail")]
    [InlineData(Severity.Warning, Severity.Error, "Pass")]
    [InlineData(Severity.Warning, Severity.Warning, "Fail")]
    [InlineData(Severity.Note, Severity.Warning, "Pass")]
    [InlineData(Severity.Warning, Severity.Note, "Fail")]
    public void A_failure_fails_the_plan_from_the_severity_asked_for(
        Severity severity,
        Severity failOn,
        string verdict
    ) =>
        Assert.Equal(
            verdict,
            Run(failOn, Rule("r", audit => audit.Check(audit.Plan, () => Finding.Fail("no")), severity))
                .Verdict.ToString()
        );

    [Fact]
    public void Missing_data_under_a_mere_note_is_still_no_pass()
    {
        var report = Run(
            Severity.Error,
            Passing,
            Rule(
                "r",
                audit =>
                    audit.Check(audit.Plan.Signals[0], () =>
                        Finding.AtLeast(audit.Plan.Signals[0].Sighting, Length.Zero, "sighting")
                    ),
                Severity.Note
            )
        );

        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.Contains(
            "add \"sighting\"",
            report.Results.Single(result => result.Outcome == Outcome.Unchecked).Message
        );
    }

    [Fact]
    public void Missing_data_outside_any_check_leaves_the_plan_unchecked() =>
        Assert.Equal(
            ["unchecked Sketch"],
            Run(Severity.Error, Rule("r", audit => _ = audit.Plan.Signals[0].Sighting))
                .Results.Select(result => result.Line())
        );

    [Fact]
    public void A_rule_that_crashes_loses_its_own_passes_and_no_other_rules()
    {
        var report = Run(Severity.Error, Passing, Rule("brittle", audit =>
            {
                audit.Check(audit.Plan, () => Finding.Pass("so far"));
                throw new InvalidOperationException("snap");
            }));

        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.Equal("passing", Assert.Single(report.Results).Rule.Id);
        Assert.Contains(
            "the rule brittle crashed (InvalidOperationException: snap)",
            Assert.Single(report.Faults).Message
        );
        Assert.Contains("did not finish: brittle", report.Notices);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_plan_with_nothing_to_check_is_incomplete(int signals)
    {
        var report = Audits.Run((signals == 0 ? new Sketch() : new Sketch().Signal("A", 1000)).Json);

        Assert.Equal((Verdict.Incomplete, "audit-coverage"), (report.Verdict, report.Results[0].Rule.Id));
    }

    [Fact]
    public void A_run_with_no_rule_or_no_plan_is_no_pass()
    {
        Assert.StartsWith("no rule is on", Assert.Single(Run(Severity.Error).Results).Message);
        Assert.Equal(Verdict.Incomplete, new Report([], false, Audits.Today).Verdict);
    }

    [Fact]
    public void A_run_is_as_bad_as_its_worst_plan()
    {
        var (good, bad, refused) = (
            Audits.Run(Line.Json),
            Audits.Run(Line.Set("B", "'at': 2000").Json),
            PlanReport.Refused("x", [new Fault("x", null, "no")])
        );
        static Verdict Of(params PlanReport[] plans) => new Report(plans, false, Audits.Today).Verdict;

        Assert.Equal(
            (Verdict.Pass, Verdict.Incomplete, Verdict.Fail),
            (Of(good, good), Of(good, refused), Of(refused, bad, good))
        );
    }

    [Theory]
    [InlineData(1000, false, "A just meets the room", 0)]
    [InlineData(1250, false, "A meets the room with 250 ft to spare", 250)]
    [InlineData(750, false, "A is 250 ft short of the room", -250)]
    [InlineData(999.99, false, "A is under 0.1 ft short of the room", -0.1)]
    [InlineData(750, true, "A is 250 ft within the room", 250)]
    [InlineData(1250, true, "A is 250 ft over the room", -250)]
    public void A_comparison_words_itself_and_its_margin_is_positive_on_the_safe_side(
        double feet,
        bool isCeiling,
        string message,
        double margin
    )
    {
        var (actual, required) = (Length.FromFeet(feet), Length.FromFeet(1000));
        var result = Assert.Single(
            Run(
                Severity.Error,
                Rule("r", audit =>
                    audit.Check(audit.Plan.Signals[0], () =>
                        isCeiling
                            ? Finding.AtMost(actual, required, "the room")
                            : Finding.AtLeast(actual, required, "the room")
                    )
                )
            ).Results
        );

        Assert.Equal((message, margin, margin >= 0), (result.Message, result.Margin, result.Outcome == Outcome.Pass));
    }

    [Fact]
    public void A_check_over_no_train_is_unchecked() =>
        Assert.Equal(Outcome.Unchecked, Finding.Worst([], _ => Finding.Pass("")).Outcome);

    [Fact]
    public void Every_rule_has_a_proper_id_a_source_and_a_manual_page() =>
        Assert.All(Audits.BuiltIn.Descriptors, rule =>
        {
            Assert.Matches(new Regex("^[a-z]+(-[a-z0-9]+)*$"), rule.Id);
            Assert.Single(Audits.BuiltIn.Descriptors, other => other.Id == rule.Id);
            Assert.All([rule.Title, rule.Citation, rule.Manual], Assert.NotEmpty);
        });

    [Fact]
    public void A_result_about_nothing_is_a_crash_and_no_pass() =>
        Assert.All<Action<Audit>>(
            [audit => audit.Report(null, null, Finding.Pass("")), audit => audit.Report(audit.Plan, null, null)],
            check =>
                Assert.Contains("ArgumentNullException", Run(Severity.Error, Rule("r", check)).Faults.Single().Message)
        );

    [Fact]
    public void A_plan_whose_ways_back_run_out_is_refused_whole() =>
        Assert.Throws<InputException>(() =>
            Run(Severity.Error, Passing, Rule("r", audit => audit.Plan.WayBudget.Spend(0, Limits.WaysForPlan + 1)))
        );

    [Fact]
    public void A_findings_own_stretch_is_marked_before_its_ways() =>
        Assert.Equal(
            100_000,
            Run(
                Severity.Error,
                Rule("r", audit =>
                    audit.Check(audit.Plan, () =>
                        Finding.Pass("") with
                        {
                            Way = Way.Over(audit.Plan.Signals[0].Routes[0], audit.Plan.Rulebook.Stop),
                            Stretch = audit.Plan.Tracks[0].Running(Direction.Up),
                        }
                    )
                )
            )
                .Results.Single()
                .Stretch.Length.Feet
        );

    private static CatalogueEntry Passing =>
        Rule("passing", audit => audit.Check(audit.Plan, () => Finding.Pass("fine")));

    private static CatalogueEntry Rule(string id, Action<Audit> check, Severity severity = Severity.Error) =>
        new(new RuleDescriptor(id, "A test", severity, "None"), _ => new Probe(check));

    private static PlanReport Run(Severity failOn, params CatalogueEntry[] rules) =>
        new Auditor(new RuleCatalogue(rules, []), Config.None, failOn).Run(Line.Read());

    private sealed class Probe(Action<Audit> check) : IRule
    {
        public void Check(Audit audit) => check(audit);
    }
}
