using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Diff;

// The freight train needs 8,600 ft from 50 mph.
public class FindingChangesTests
{
    private const string Spacing = "signal-spacing";
    private const string Waiver =
        """{"waivers": [{"rule": "signal-spacing", "subject": "B", "from": "A", "margin": -2000, "reason": "tested", "approver": "Chief engineer"}]}""";

    [Theory]
    [InlineData(8600, 8599, "new", "fail")]
    [InlineData(8000, 7999.9, "worse", "fail")]
    [InlineData(8000, 8000, "same", "pass")]
    [InlineData(8000, 8001, "better", "pass")]
    [InlineData(8000, 8600, "fixed", "pass")]
    public void The_margin_tells_what_became_of_it(double old, double now, string status, string verdict) =>
        Expect(Block(old), Block(now), verdict, $"{status} {Spacing} B");

    [Fact]
    public void A_pass_with_less_to_spare_is_no_finding() => Expect(Block(9000), Block(8600), "pass");

    [Fact]
    public void A_train_that_can_no_longer_stop_is_worse()
    {
        static Sketch On(int grade) =>
            Block(1000)
                .Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.5}")
                .Set("main", $"'grade': {grade}");
        Expect(On(0), On(-5), "fail", $"worse {Spacing} B");
        Expect(On(-5), On(-6), "pass", $"same {Spacing} B");
    }

    [Fact]
    public void What_became_unchecked_is_not_fixed()
    {
        Expect(Block(8000), Block(8000).Set("main", "'grade': null"), "incomplete", $"unchecked {Spacing} B");
        Expect(Block(9000), Block(9000).Set("main", "'grade': null"), "incomplete", $"unchecked {Spacing} B");
    }

    [Fact]
    public void What_was_unchecked_may_turn_out_either_way()
    {
        Expect(Block(8000).Set("main", "'grade': null"), Block(8000), "fail", $"new {Spacing} B");
        Expect(Block(9000).Set("main", "'grade': null"), Block(9000), "pass", $"fixed {Spacing} B");
    }

    [Fact]
    public void Nor_is_what_now_lies_off_the_plan() =>
        Expect(
            Block(8000).Signal("C", 30_000).Signal("D", 40_000),
            Block(8000).Signal("C", 30_000).Signal("D", 40_000).Set("A", "'aspects': 'four-aspect'"),
            "incomplete",
            $"unchecked {Spacing} B"
        );

    [Fact]
    public void Nor_is_what_went_with_its_signal()
    {
        Expect(Block(8000), new Sketch().Signal("A", 12_000).Signal("C", 30_000), "pass", $"removed {Spacing} B");
        Expect(
            Block(8000),
            new Sketch().Signal("Z", 12_000).Signal("B", 20_000),
            "fail",
            $"new {Spacing} B",
            $"removed {Spacing} B"
        );
    }

    [Fact]
    public void Nor_is_what_went_with_its_train() =>
        Expect(
            Block(9000).Train("ore", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 0.1}"),
            Block(9000),
            "pass",
            $"removed {Spacing} B"
        );

    // The C&NW time is 120 s, and 90% of 125 s is less. timer-tolerance speaks only where time-release passes.
    [Fact]
    public void Nor_is_what_fell_silent_because_another_rule_has_no_pass()
    {
        static PlanReport With(string release) =>
            Audits.Run(
                Block(9000)
                    .Standard("'sighting': 1000, 'locking': 'cnw'")
                    .Signal("Z", 1000)
                    .Set("B", $"'kind': 'home', 'locking': {{'type': 'time'{release}}}")
                    .Json,
                "time-release",
                "timer-tolerance"
            );
        Expect(
            new PlanDiff(With(", 'release': 125"), With(", 'release': 100")),
            "fail",
            "new time-release B",
            "replaced timer-tolerance B"
        );
        Expect(
            new PlanDiff(With(", 'release': 125"), With("")),
            "incomplete",
            "unchecked time-release B",
            "unchecked timer-tolerance B"
        );
    }

    [Fact]
    public void Nor_is_what_no_rule_looks_at_any_more()
    {
        static PlanReport With(string keys) => Audits.Run(Block(9000).Standard(keys).Json, Spacing, "named-speeds");
        Expect(
            new PlanDiff(With("'regulation': 'fra', 'speeds': {'medium': 45}"), With("'speeds': {'medium': 45}")),
            "incomplete",
            "unchecked named-speeds Sketch"
        );
        Expect(new PlanDiff(With("'regulation': 'fra'"), With("")), "incomplete");
    }

    [Fact]
    public void A_rule_that_no_longer_finds_it_has_it_fixed()
    {
        static PlanReport With(string chart) =>
            Audits.Run(Block(9000).Signal("Z", 1000, $"'aspects': {chart}").Json, Spacing, "excess-warning");
        Expect(new PlanDiff(With("'four-aspect'"), With("'three-aspect'")), "pass", "fixed excess-warning B");
    }

    [Fact]
    public void Mending_one_route_does_not_hide_breaking_another()
    {
        static PlanReport Gap(string track) =>
            Audits.Run(
                new Sketch()
                    .Standard("'regulation': 'fra'")
                    .Set("main", "'buffers': ['to']")
                    .Track("branch", 0, 5000, "'buffers': ['to']")
                    .Turnout("1", 20_500, "up", "branch.from")
                    .Signal("H", 20_000)
                    .Circuit("1T", 0, track == "main" ? 99_000 : 100_000)
                    .Circuit("BT", 0, track == "main" ? 5000 : 4900, "branch")
                    .Json,
                "block-circuits"
            );
        Expect(new PlanDiff(Gap("main"), Gap("branch")), "fail", "new block-circuits H", "fixed block-circuits H");
    }

    [Fact]
    public void A_waiver_is_no_fix_and_losing_one_is_a_new_failure()
    {
        static PlanReport Waived(int length) => Audits.Run(Block(length).Json, Audits.ConfigOf(Waiver), Spacing);
        Expect(new PlanDiff(Run(Block(8000)), Waived(8000)), "pass", $"waived {Spacing} B");
        Expect(new PlanDiff(Waived(8000), Waived(7000)), "pass", $"waived {Spacing} B");
        Expect(new PlanDiff(Waived(8000), Run(Block(8000))), "fail", $"new {Spacing} B");
    }

    [Fact]
    public void A_higher_severity_is_worse() =>
        Expect(
            new PlanDiff(
                Audits.Run(Block(8000).Json, Audits.ConfigOf("""{"rules": {"signal-spacing": "note"}}"""), Spacing),
                Run(Block(8000))
            ),
            "fail",
            $"worse {Spacing} B"
        );

    [Fact]
    public void Renaming_the_plan_keeps_its_own_findings()
    {
        static PlanReport Named(string name) =>
            Audits.Run(
                Block(9000).With($"'name': '{name}'").Standard("'regulation': 'fra', 'speeds': {'slow': 25}").Json,
                "named-speeds"
            );
        Expect(new PlanDiff(Named("One"), Named("Two")), "pass", "same named-speeds Two");
    }

    [Fact]
    public void An_audit_of_nothing_is_never_no_worse() =>
        Expect(new Sketch(), new Sketch(), "incomplete", "unchecked audit-coverage Sketch");

    private static Sketch Block(double length) => new Sketch().Signal("A", 20_000 - length).Signal("B", 20_000);

    private static PlanReport Run(Sketch sketch) => Audits.Run(sketch.Json, Spacing);

    private static void Expect(Sketch old, Sketch now, string verdict, params string[] lines) =>
        Expect(new PlanDiff(Run(old), Run(now)), verdict, lines);

    private static void Expect(PlanDiff diff, string verdict, params string[] lines)
    {
        Assert.Equal(
            lines,
            diff.Findings.Select(finding =>
                $"{finding.Status.Word()} {finding.Latest.Rule.Id} {finding.Latest.Subject}"
            )
        );
        Assert.Equal(verdict, diff.Verdict.Word());
    }
}
