using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class ComplianceTests
{
    private static readonly (RuleDescriptor, Action<Audit>) Sound = (Descriptor("sound"), Gives("pass"));

    [Theory]
    [InlineData("pass", "met")]
    [InlineData("pass outside", "met")]
    [InlineData("pass fail", "not met")]
    [InlineData("unchecked fail", "not met")]
    [InlineData("pass unchecked", "not checked")]
    [InlineData("outside", "not checked")]
    [InlineData("pass crash", "not checked")]
    [InlineData("", "not applicable")]
    public void A_section_stands_by_its_worst_result(string outcomes, string status) =>
        Assert.Equal(
            status,
            StatusOf(Audit(new Sketch(), Config.None, Sound, (Descriptor("own", "236.54"), Gives(outcomes))), "236.54")
        );

    [Fact]
    public void A_section_with_no_rule_behind_it_is_not_checked() =>
        Assert.All(Compliance.WithLaw(Audit(new Sketch(), Config.None, Sound)), section =>
            Assert.Equal(ComplianceStatus.NotChecked, section.Status)
        );

    [Fact]
    public void An_audit_that_checked_nothing_finds_nothing_inapplicable() =>
        Assert.Equal(
            "not checked",
            StatusOf(Audit(new Sketch(), Config.None, (Descriptor("own", "236.54"), Gives(""))), "236.54")
        );

    [Fact]
    public void One_rule_turned_off_leaves_its_section_not_checked()
    {
        var audit = Audit(
            new Sketch(),
            Config("'rules': {'second': 'off'}"),
            (Descriptor("first", "236.24"), Gives("pass")),
            (Descriptor("second", "236.24"), Gives("pass"))
        );

        Assert.Contains(
            "236.24 | not checked | 1 | second is turned off",
            ComplianceTables.Law(audit).Lines("Section", "Status", "Pass", "Remarks")
        );
    }

    [Fact]
    public void A_rule_of_a_regulation_that_the_plan_does_not_name_is_not_checked() =>
        Assert.Equal(
            "not checked",
            StatusOf(
                Audit(
                    new Sketch(),
                    Config.None,
                    Sound,
                    (Descriptor("own", "236.54") with { Regulation = "fra" }, Gives("pass"))
                ),
                "236.54"
            )
        );

    [Fact]
    public void Lowering_a_rule_passes_the_plan_but_not_the_section()
    {
        var audit = Audit(
            new Sketch(),
            Config("'rules': {'own': 'note'}"),
            (Descriptor("own", "236.24"), Gives("fail"))
        );

        Assert.Equal((Verdict.Pass, "not met"), (audit.Verdict, StatusOf(audit, "236.24")));
        Assert.Equal(
            ["Sections of 49 CFR: 1 not met, 36 not checked", "See the notices: 1 rule lowered"],
            new PlanTables(Report(audit), audit).Cautions
        );
    }

    [Fact]
    public void A_waived_failure_is_not_met_by_the_passes_beside_it() =>
        Assert.Equal(
            "waived",
            StatusOf(
                Audit(
                    new Sketch(),
                    Config(
                        "'waivers': [{'rule': 'own', 'subject': 'main', 'reason': 'why', 'approver': 'Chief engineer'}]"
                    ),
                    (Descriptor("own", "236.24"), Gives("pass fail"))
                ),
                "236.24"
            )
        );

    [Fact]
    public void A_finding_that_names_a_section_counts_for_that_one_alone()
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("own", "236.305", "236.407"), run =>
                run.Report(run.Plan, null, Finding.Fail("no") with { Section = "236.407" })
            )
        );

        Assert.Equal(("not applicable", "not met"), (StatusOf(audit, "236.305"), StatusOf(audit, "236.407")));
    }

    [Fact]
    public void A_script_may_cite_a_paragraph_or_a_section_that_is_not_listed()
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("own", "49 CFR § 236.410(a)", "236.60"), Gives("fail"))
        );

        Assert.Equal("not met", StatusOf(audit, "236.410"));
        Assert.Equal(
            ["236.58", "236.60", "236.109"],
            Compliance.WithLaw(audit).Select(section => section.Name).SkipWhile(name => name != "236.58").Take(3)
        );
    }

    // The freight needs 8,600 ft, and has 1,000 ft of overlap past B.
    [Theory]
    [InlineData(8000, "not checked")]
    [InlineData(8600, "met")]
    public void Stopping_only_past_a_train_stop_does_not_meet_the_spacing_section(int at, string status) =>
        Assert.Equal(
            status,
            StatusOf(
                Audits.Run(
                    new Sketch()
                        .Standard("'trainStops': true")
                        .Signal("A", 1000, "'overlap': 1000")
                        .Signal("B", 1000 + at)
                        .Json,
                    "signal-spacing",
                    "overlap-reliance"
                ),
                "236.24"
            )
        );

    [Fact]
    public void Practice_stands_apart_from_the_law()
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("law", "236.24"), Gives("pass")),
            (Descriptor("habit"), Gives("fail"))
        );

        Assert.Equal(["habit | not met"], ComplianceTables.Practice(audit).Lines("Rule", "Status"));
        Assert.DoesNotContain(Compliance.WithLaw(audit), section => section.Status == ComplianceStatus.NotMet);
    }

    private static string StatusOf(PlanReport audit, string section) =>
        ComplianceTables.Words(Compliance.WithLaw(audit).Single(standing => standing.Name == section).Status);

    private static Action<Audit> Gives(string outcomes) =>
        audit => Array.ForEach(outcomes.Split(' ', StringSplitOptions.RemoveEmptyEntries), outcome => audit.Report(
                    audit.Plan.Tracks[0],
                    null,
                    outcome switch
                    {
                        "pass" => Finding.Pass(outcome),
                        "fail" => Finding.Fail(outcome),
                        "unchecked" => Finding.Unchecked(outcome),
                        "outside" => Finding.Outside(outcome),
                        _ => throw new InvalidOperationException(outcome),
                    }
                ));

    [Theory]
    [InlineData("236.201")]
    [InlineData("236.204")]
    [InlineData("236.207")]
    [InlineData("236.302")]
    [InlineData("236.314")]
    [InlineData("236.402")]
    [InlineData("236.410")]
    public void A_section_with_a_sentence_that_no_rule_checks_is_met_in_part(string section)
    {
        var audit = Audit(new Sketch(), Config.None, (Descriptor("own", section), Gives("pass")));

        Assert.Contains(ComplianceTables.Law(audit).Lines("Section", "Status", "Remarks"), line =>
            line.StartsWith($"{section} | met in part | left to check: ", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("pass", "met in part")]
    [InlineData("", "not checked")]
    [InlineData("fail", "not met")]
    public void A_rule_names_what_it_leaves_in_this_plan(string outcomes, string status)
    {
        Action<Audit> leaves = run => run.LeaveUnchecked("236.54", "the yard");
        var audit = Audit(new Sketch(), Config.None, Sound, (Descriptor("own", "236.54"), leaves + Gives(outcomes)));

        Assert.Contains(
            $"236.54 | {status} | left to check: the yard",
            ComplianceTables.Law(audit).Lines("Section", "Status", "Remarks")
        );
    }

    [Theory]
    [InlineData("traffic-control", "met in part")]
    [InlineData("automatic-block", "not applicable")]
    public void Traffic_control_is_held_to_the_block_circuits_of_automatic_block_too(string territory, string of402)
    {
        var plan = new Sketch()
            .Standard($"'regulation': 'fra', 'territory': '{territory}'")
            .Signal("A", 10_000)
            .Signal("B", 20_000)
            .Circuit("T", 10_000, 100_000);

        var audit = Audits.Run(plan.Json, "block-circuits");

        Assert.Equal(("met in part", of402), (StatusOf(audit, "236.201"), StatusOf(audit, "236.402")));
    }
}
