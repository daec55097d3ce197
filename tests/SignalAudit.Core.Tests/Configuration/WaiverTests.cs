using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Configuration;

public class WaiverTests
{
    private const string AtB = "'subject': 'B', 'from': 'A'";
    private const string Slow = "'braking': {'model': 'deceleration', 'rate': 0.2}";
    private const string Coach =
        "'class': 'freight', 'maxSpeed': 50, 'braking': {'model': 'table', 'points': [{'speed': 50, 'distance': 8100}]}";

    // The freight needs 8,600 ft, so B at 18,000 has a margin of -600.
    private static Sketch Line(double b = 18_000) => new Sketch().Signal("A", 10_000).Signal("B", b);

    private static PlanReport Run(Sketch plan, string waiver, string others = "") =>
        Audits.Run(
            plan.Json,
            Audits.ConfigOf(
                $"{{{others} 'waivers': [{{'rule': 'signal-spacing', 'reason': 'Until the bridge is rebuilt', 'approver': 'Chief engineer', {waiver}}}]}}".Replace(
                    '\'',
                    '"'
                )
            )
        );

    [Theory]
    [InlineData(18_000, "'margin': -600")]
    [InlineData(18_100, "'margin': -600")]
    [InlineData(18_000, "'margin': '-600 ft'")]
    [InlineData(18_000, "'margin': '-182.88 m'")]
    [InlineData(18_000, "'margin': -600, 'expires': '2030-06-01', 'plan': 'Sketch', 'subjectKind': 'signal'")]
    public void A_waived_finding_stays_in_the_report_with_its_figures(double at, string terms)
    {
        var report = Run(Line(at), $"{AtB}, {terms}");

        var waived = report.Results.Single(result => result.NeedsAttention);
        Assert.Equal(
            (Outcome.Waived, at - 18_600, "Chief engineer"),
            (waived.Outcome, waived.Margin, waived.Waiver.Approver)
        );
        Assert.Equal((Verdict.Pass, WaiverState.Applied), (report.Verdict, report.Waivers.Single().State));
    }

    [Theory]
    [InlineData(
        17_999.9,
        AtB + ", 'margin': -600",
        "lapsed",
        "the margin is -600.1 ft, worse than the -600 ft accepted"
    )]
    [InlineData(
        18_000,
        AtB,
        "lapsed",
        "it states no margin; to accept the finding as it is, add \"margin\": \"-600 ft\""
    )]
    [InlineData(
        18_000,
        AtB + ", 'margin': '-600 s'",
        "lapsed",
        "its margin is of another kind than the finding's, which is -600 ft"
    )]
    [InlineData(18_000, AtB + ", 'outcome': 'unchecked'", "lapsed", "it accepts missing data, and the check now fails")]
    [InlineData(18_000, AtB + ", 'margin': -600, 'expires': '2030-05-31'", "expired", "it ended on 2030-05-31")]
    [InlineData(18_000, "'subject': 'B', 'margin': -600", "unused", "the finding there has \"from\": \"A\"")]
    [InlineData(
        18_000,
        AtB + ", 'margin': -600, 'subjectKind': 'turnout'",
        "unused",
        "no finding in this plan needs it"
    )]
    [InlineData(
        18_000,
        AtB + ", 'margin': -600, 'plan': 'Other'",
        "unused",
        "it is for the plan \"Other\", and this one is \"Sketch\""
    )]
    public void A_waiver_that_does_not_hold_says_why(double at, string waiver, string state, string why)
    {
        var report = Run(Line(at), waiver);

        Assert.Equal(Verdict.Fail, report.Verdict);
        Assert.Contains(report.Notices, notice =>
            notice.StartsWith($"{state} waiver of signal-spacing at B", StringComparison.Ordinal)
            && notice.EndsWith(why, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_mended_finding_leaves_its_waiver_unused() =>
        Assert.Equal(
            (WaiverState.Unused, "no finding in this plan needs it"),
            Run(Line(20_000), $"{AtB}, 'margin': -600").Waivers.Select(use => (use.State, use.Why)).Single()
        );

    [Fact]
    public void A_waiver_of_a_rule_that_is_off_is_not_called_needless() =>
        Assert.Equal(
            "its rule did not run",
            Run(Line(), $"{AtB}, 'margin': -600", "'rules': {'signal-spacing': 'off'},").Waivers.Single().Why
        );

    [Fact]
    public void Another_plans_waiver_is_not_reported() =>
        Assert.Empty(Run(Line(20_000), $"{AtB}, 'margin': -600, 'plan': 'Other'").Waivers);

    [Theory]
    [InlineData("'outcome': 'unchecked'", Outcome.Waived)]
    [InlineData("'margin': -600", Outcome.Unchecked)]
    public void Missing_data_is_waived_only_by_name(string terms, Outcome outcome) =>
        Assert.Equal(
            outcome,
            Run(Line().Set("main", "'grade': null"), $"{AtB}, {terms}")
                .Results.Single(result => result is { Rule.Id: "signal-spacing", From.Id: "A" })
                .Outcome
        );

    [Fact]
    public void A_train_that_cannot_stop_cannot_be_waived()
    {
        // 0.3 mph/s is 0.134 m/s², and a 2% descent takes 0.196.
        var report = Run(
            Line().Set("main", "'grade': -2").Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.3}"),
            AtB
        );

        Assert.Equal((Verdict.Fail, WaiverState.Lapsed), (report.Verdict, report.Waivers.Single().State));
    }

    [Fact]
    public void A_failure_with_no_figures_needs_no_margin()
    {
        var config = Audits.ConfigOf(
            """{"waivers": [{"rule": "aspect-sequence", "subject": "A", "reason": "r", "approver": "a"}]}"""
        );

        Assert.Equal(
            Outcome.Waived,
            Audits
                .Run(Line().Set("A", "'aspects': 'two-aspect'").Json, config, "aspect-sequence")
                .Results.Single()
                .Outcome
        );
    }

    [Theory]
    [InlineData(
        "'margin': -1",
        "lapsed waiver of aspect-sequence at A (signalaudit.json:1:14): it accepts a margin, and the failure has none"
    )]
    [InlineData(
        "'from': 'X'",
        "unused waiver of aspect-sequence at A from X (signalaudit.json:1:14): the finding there has no \"from\""
    )]
    public void A_waiver_that_says_more_than_its_finding_does_not_hold(string terms, string notice) =>
        Assert.Contains(
            notice,
            Audits
                .Run(
                    Line().Set("A", "'aspects': 'two-aspect'").Json,
                    Audits.ConfigOf(
                        $"{{'waivers': [{{'rule': 'aspect-sequence', 'subject': 'A', 'reason': 'r', 'approver': 'a', {terms}}}]}}".Replace(
                            '\'',
                            '"'
                        )
                    ),
                    "aspect-sequence"
                )
                .Notices
        );

    [Fact]
    public void A_waiver_of_a_failure_says_what_missing_data_takes() =>
        Assert.StartsWith(
            "it accepts a failure, and the result is unchecked",
            Run(Line().Set("main", "'grade': null"), $"{AtB}, 'margin': -600").Waivers.Single().Why
        );

    // Two lines lead to B, from A (600 ft short) and from C (100 ft short).
    [Theory]
    [InlineData("'from': 'A', 'margin': -600")]
    [InlineData("'from': 'C', 'margin': -100")]
    public void A_waiver_of_one_way_in_is_applied_and_leaves_the_other_failing(string terms)
    {
        var report = Run(
            Line()
                .Track("branch", 0, 9000)
                .Turnout("1", 17_000, "down", "branch.to")
                .Signal("C", 1500, "'track': 'branch'"),
            $"'subject': 'B', {terms}"
        );

        Assert.Equal(
            (WaiverState.Applied, 1, Verdict.Fail),
            (report.Waivers.Single().State, report.Count(Outcome.Waived), report.Verdict)
        );
    }

    // Two routes lead from A to B: 600 ft short by the main, and 500 by the loop.
    [Theory]
    [InlineData(-500, "lapsed", 0)]
    [InlineData(-600, "applied", 2)]
    public void Two_ways_back_are_one_finding_held_to_the_worse(int margin, string state, int waived)
    {
        var report = Run(
            Line()
                .Track("loop", 0, 1100)
                .Turnout("1", 12_000, "up", "loop.from")
                .Turnout("2", 13_000, "down", "loop.to"),
            $"{AtB}, 'margin': {margin}"
        );

        Assert.Equal((state, waived), (report.Waivers.Single().State.Word(), report.Count(Outcome.Waived)));
    }

    // The coach needs 8,100 ft.
    [Theory]
    [InlineData("'margin': -600", "waived freight, coach -600")]
    [InlineData("'margin': -600, 'trains': ['freight', 'coach']", "waived freight, coach -600")]
    [InlineData("'margin': -600, 'trains': ['freight']", "waived freight -600; fail coach -100")]
    [InlineData("'margin': -100, 'trains': ['coach']", "fail freight -600; waived coach -100")]
    [InlineData("'margin': -100, 'trains': ['freight', 'coach']", "fail freight, coach -600")]
    [InlineData("'margin': -600, 'trains': ['railcar']", "fail freight, coach -600")]
    public void A_waiver_holds_for_the_trains_that_it_lists(string terms, string results)
    {
        var report = Run(Line().Train("coach", Coach), $"{AtB}, {terms}");

        Assert.Equal(results, ByTrain(report));
    }

    // The coach's table says nothing of a descent.
    [Fact]
    public void A_waiver_of_one_trains_failure_leaves_anothers_missing_data()
    {
        var report = Run(
            Line().Set("main", "'grade': -0.1").Set("freight", Slow).Train("coach", Coach),
            $"{AtB}, 'margin': -9000"
        );

        Assert.Matches("^waived freight -[0-9.]+; unchecked coach$", ByTrain(report));
        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.EndsWith("; it covers freight", report.Results.Single(result => result.Waiver is not null).WaivedAs);
    }

    private static string ByTrain(PlanReport report) =>
        string.Join(
            "; ",
            report
                .Results.Where(result => result is { NeedsAttention: true, Rule.Id: "signal-spacing" })
                .Select(result =>
                    $"{result.Outcome.Word()} {string.Join(", ", result.FaultyTrains)} {result.Margin}".Trim()
                )
        );
}
