using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Engine;

public class ReportTests
{
    // B is 600 ft short of the freight's 8,600 ft, and C has 400 to spare.
    private static Sketch Line => new Sketch().Signal("A", 10_000).Signal("B", 18_000).Signal("C", 27_000);

    [Fact]
    public void Results_are_counted_by_outcome_and_severity_and_listed_if_they_need_attention()
    {
        var report = Audits.Run(Line.Json, "signal-spacing");

        Assert.Equal(
            (1, 1, 2, 0),
            (
                report.Count(Outcome.Fail),
                report.Count(Outcome.Pass),
                report.Count(Outcome.Outside),
                report.Count(Outcome.Unchecked)
            )
        );
        Assert.Equal((1, 0), (report.Failures(Severity.Error), report.Failures(Severity.Warning)));
        Assert.Equal(
            ["A", "B", "C", "main"],
            new Report([report], true, Audits.Today).Listed(report).Select(result => result.Subject.Id)
        );
        Assert.Equal(
            ["B"],
            new Report([report], false, Audits.Today).Listed(report).Select(result => result.Subject.Id)
        );
    }

    [Fact]
    public void A_result_gives_its_path_and_the_turnouts_that_it_takes()
    {
        var sketch = new Sketch()
            .Track("loop", 0, 3100)
            .Turnout("1", 12_000, "up", "loop.from")
            .Turnout("2", 15_000, "down", "loop.to")
            .Signal("A", 1000, "'aspects': 'four-aspect'")
            .Signal("B", 10_000)
            .Signal("C", 16_000);
        var results = Audits
            .Run(sketch.Json, "four-aspect-equivalence")
            .Results.Where(result => result.Subject.Id == "C")
            .OrderBy(result => result.Actual)
            .ToList();

        Assert.Equal(["", "1 2"], results.Select(result => string.Join(' ', result.Via)));
        Assert.Equal(
            [("A", "advance-approach", 0), ("B", "approach", 9000), ("C", "stop", 15_100)],
            results[1].Path.Select(step => (step.Element.Id, step.Aspect.Id, step.Distance.Feet))
        );
        Assert.Equal((15_100, "ft"), (results[1].Stretch.Length.Feet, results[1].Unit));
        Assert.Equal("A Advance Approach → B Approach → C Stop", results[1].Finding.Way.ToString());
    }

    [Fact]
    public void The_usual_audit_says_only_that_it_had_no_config() =>
        Assert.Equal(
            ["config: none", "rulebook: A.A.R. Standard Code, 1946"],
            Audits.Run(Line.Json, "signal-spacing").Notices
        );

    [Fact]
    public void What_the_audit_rests_on_is_told()
    {
        var config = ConfigReader.Read(
            Audits.Text(
                """
                {"rules": {"time-release": {"options": {"noticeTime": "1 min"}}, "excess-warning": {"severity": "off"}},
                 "turnoutSpeeds": [{"number": 12, "speed": "20 mph"}, {"number": 20, "design": "curved-45", "speed": "40 mph"}]}
                """,
                "signalaudit.json"
            ),
            isNamed: false
        );

        Assert.Equal(
            [
                "config: signalaudit.json (found beside the plan)",
                "rulebook: A.A.R. Standard Code, 1946",
                "turned off: excess-warning",
                "options set: time-release noticeTime = 1 min",
                "turnout speeds set: No. 12 at 20 mph, No. 20 curved-45 at 40 mph",
                "did not run, as the plan's standard has no \"regulation\": \"fra\": dead-section",
                "assumed: It is level.",
            ],
            Audits
                .Run(
                    Line.With("'assumptions': ['It is level.']").Json,
                    config,
                    "time-release",
                    "excess-warning",
                    "dead-section"
                )
                .Notices
        );
    }

    [Fact]
    public void Another_rulebook_is_named_with_its_source()
    {
        var report = Audits.Run(Line.Standard("'rulebook': 'norac'").Json, "signal-spacing");

        Assert.NotEmpty(report.Plan.Rulebook.Source);
        Assert.Equal($"rulebook: NORAC, 8th edition, 2003. {report.Plan.Rulebook.Source}", report.Notices[1]);
    }

    [Theory]
    [InlineData(false, "", "Incomplete")]
    [InlineData(false, "ours/rules/", "Incomplete")]
    [InlineData(false, "bundled:x ours/rules/", "Pass")]
    [InlineData(false, "bundled:x ours/../ours/rules", "Pass")]
    [InlineData(true, "", "Pass")]
    public void Scripts_that_a_found_config_lists_must_have_run_for_a_pass(bool isNamed, string asked, string verdict)
    {
        var config = ConfigReader.Read(
            Audits.Text("""{"scripts": ["bundled:x", "rules"]}""", "ours/signalaudit.json"),
            isNamed
        );
        var auditor = new Auditor(
            Audits.BuiltIn with
            {
                ScriptPaths = asked.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            },
            config
        );

        Assert.Equal(["bundled:x", Path.Combine("ours", "rules")], config.Scripts);
        Assert.Equal(verdict, auditor.Run(Line.Set("A", "'at': 9000").Read()).Verdict.ToString());
    }

    [Fact]
    public void A_script_that_did_not_load_may_own_a_name_in_the_config_and_is_no_pass()
    {
        var catalogue = Audits.BuiltIn with
        {
            Faults = [new Fault("ours.csx", null, "it does not compile")],
            Scripts = [new("ours.csx", "")],
        };
        var report = new Auditor(catalogue, Audits.ConfigOf("""{"rules": {"ours": {"options": {"gap": 5}}}}""")).Run(
            Line.Set("A", "'at': 9000").Read()
        );

        Assert.Equal(
            (Verdict.Incomplete, "ours.csx: it does not compile"),
            (report.Verdict, report.Faults.Single().ToString())
        );
        Assert.Contains("scripts: ours.csx", report.Notices);
    }

    [Fact]
    public void Rules_are_found_in_the_order_of_their_ids() =>
        Assert.Equal(
            ["approach-section", "approach-signal", "aspect-drop"],
            RuleCatalogue.Discover(Rules.BuiltInRules.Assembly).Descriptors.Take(3).Select(rule => rule.Id)
        );

    [Fact]
    public void Outside_a_rule_figures_are_metric_again()
    {
        Assert.Contains(
            "600 ft",
            Audits.Run(Line.Json, "signal-spacing").Results.Single(result => result.NeedsAttention).Message
        );
        Assert.Equal("3 m", Length.FromMetres(3).ToString());
    }
}
