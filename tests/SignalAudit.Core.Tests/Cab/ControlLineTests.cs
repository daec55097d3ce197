using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Cab.CabLines;

namespace SignalAudit.Core.Tests.Cab;

public class ControlLineTests
{
    private const string Line = "control-line";
    private const string Limit = "cab-limit";

    [Fact]
    public void A_short_line_is_told_the_nearest_circuit_that_would_do()
    {
        var results = Transit(Lines("T2 30 T3", "T9 30 T6 down", "T4 0 T4"))
            .Expect(Line, "fail T2: 400 for 880", "pass T9: 1200 for 880", "pass T4: 0 for 0");

        Assert.Equal(
            ["run the line for code 30 through T5", "send no more than code 15 through T3"],
            results[0].Advice()
        );
    }

    [Fact]
    public void The_trains_maximum_counts_and_the_tracks_limit_does_not() =>
        // 73.33 × 2 + 73.33² / 2.2
        Transit($"'delay': 2, {Lines("T0 60 T7")}")
            .Set("main", "'speed': 10")
            .Expect(Line, "pass T0: 2800 for 2591.1");

    [Fact]
    public void A_line_through_a_circuit_behind_is_unchecked() =>
        Transit(Lines("T5 30 T2")).Expect(Line, "unchecked T5");

    [Fact]
    public void A_line_of_circuits_alone_can_pass() =>
        Assert.Equal(Verdict.Pass, Audits.Run(Transit(Lines("T2 30 T5")).Json).Verdict);

    [Fact]
    public void A_train_leaves_a_circuit_at_points_whose_branch_is_in_another() =>
        Transit(Lines("T2 30 B", "T1 30 B"))
            .Track("branch", 0, 5000)
            .Turnout("1", 900, "up", "branch.from")
            .Circuit("B", 0, 850, "branch")
            .Expect(Line, "fail T2: 850 for 880", "pass T1: 950 for 880");

    [Fact]
    public void A_circuit_may_span_tracks_that_are_numbered_against_each_other() =>
        Transit(Lines("J 30 K", "T10 30 J"))
            .Set("main", "'to': 5000")
            .Track("back", 0, 3000)
            .Join("main.to", "back.to")
            .Circuit("J", 0, 1)
            .Set(
                "J",
                "'spans': [{'track': 'main', 'from': 4800, 'to': 5000}, {'track': 'back', 'from': 2700, 'to': 3000}]"
            )
            .Circuit("K", 1700, 2700, "back")
            .Expect(Line, "pass J: 1000 for 880", "pass T10: 900 for 880");

    [Fact]
    public void A_dead_section_does_not_end_a_circuit() =>
        Transit(Lines("T2 30 T5"))
            .Set(
                "T5",
                "'spans': [{'track': 'main', 'from': 2000, 'to': 2020}, {'track': 'main', 'from': 2030, 'to': 2400}]"
            )
            .Expect(Line, "pass T2: 1200 for 880");

    [Fact]
    public void The_nearer_far_end_of_a_circuit_over_a_turnout_counts() =>
        Transit(Lines("T2 30 T5"))
            .Track("branch", 0, 5000)
            .Turnout("1", 2010, "up", "branch.from")
            .Set(
                "T5",
                "'spans': [{'track': 'main', 'from': 2000, 'to': 2400}, {'track': 'branch', 'from': 0, 'to': 60}]"
            )
            .Expect(Line, "fail T2: 870 for 880");

    [Theory]
    // Ahead: (44² − 22²) / 2.2
    [InlineData(1800, 2000, "fail T2: 600 for 660")]
    [InlineData(1860, 2000, "pass T2: 660 for 660")]
    // Within it, under the tail, and just clear of the tail.
    [InlineData(1100, 1300, "fail T2: 30 for 15")]
    [InlineData(100, 401, "fail T2: 30 for 15")]
    [InlineData(100, 400, "pass T2: 30 for 50")]
    public void The_fastest_code_enforces_each_limit(int from, int to, string line) =>
        Assert.Equal(
            line,
            LimitAtT2(Enforced().Set("main", $"'speeds': [{{'from': {from}, 'to': {to}, 'speed': 15}}]"))
        );

    [Theory]
    [InlineData(1500, "up", "'speed': 15", "fail T2: 300 for 660")]
    [InlineData(600, "down", "'speed': 15", "fail T2: 30 for 15")]
    [InlineData(1500, "up", "'speed': null", "unchecked T2")]
    [InlineData(2500, "up", "'speed': null, 'grade': null", "pass T2: 30 for 50")]
    public void Limits_on_a_branch_count_as_far_as_they_can_matter(int at, string facing, string keys, string line) =>
        Assert.Equal(
            line,
            LimitAtT2(Enforced().Track("branch", 0, 5000, keys).Turnout("1", at, facing, "branch.from"))
        );

    [Fact]
    public void A_long_descent_brings_far_limits_within_reach()
    {
        // (44² − 22²) / (2 × (1.1 − 0.96522))
        var sketch = Enforced().Set("main", "'grade': -3, 'speeds': [{'from': 6200, 'to': 7000, 'speed': 15}]");

        Assert.Equal("fail T2: 5000 for 5386.6", LimitAtT2(sketch));
    }

    [Fact]
    public void A_circuit_with_no_line_is_unchecked() =>
        Assert.Equal(11, Audits.Run(Enforced().Json, Limit).Count(Outcome.Unchecked));

    [Theory]
    [InlineData(399, "pass T2: 1399 for 880")]
    [InlineData(400, "unchecked T2")]
    public void A_line_does_not_see_a_train_on_track_with_no_circuit(int gap, string line) =>
        Transit(Lines("T2 30 B"))
            .Track("branch", 0, 5000)
            .Turnout("1", 1200, "up", "branch.from")
            .Circuit("B", gap, gap + 1000, "branch")
            .Expect(Line, line);

    [Theory]
    // A No. 10 is good for 15 mph: (44² − 22²) / 2.2
    [InlineData(1700, "T2 30 B", "'number': 10", "fail T2: 500 for 660")]
    [InlineData(1860, "T2 30 B", "'number': 10", "pass T2: 30 for 50")]
    [InlineData(900, "T2 30 B", "'number': 10", "fail T2: 30 for 15")]
    [InlineData(1700, "T2 30 B", "'number': null", "unchecked T2")]
    [InlineData(1700, "T2 30 T5", "'number': 10", "pass T2: 30 for 50")]
    [InlineData(1700, "T2 30 T5", "'speed': 15, 'design': 'equilateral'", "fail T2: 500 for 660")]
    public void A_turnouts_speed_binds_the_lines_that_take_it(int at, string controls, string keys, string line) =>
        Assert.Equal(
            line,
            LimitAtT2(
                Transit($"'enforcesLimits': true, {Lines(controls)}")
                    .Track("branch", 0, 5000)
                    .Turnout("1", at, "up", "branch.from", keys)
                    .Circuit("B", 0, 1000, "branch")
            )
        );

    [Theory]
    [InlineData(399, "fail T2: 30 for 15")]
    [InlineData(400, "pass T2: 30 for 50")]
    public void A_turnouts_speed_holds_until_the_tail_is_clear(int from, string line) =>
        Assert.Equal(
            line,
            LimitAtT2(
                Transit($"'enforcesLimits': true, {Lines("T2 30 B")}")
                    .Track("branch", 0, 5000)
                    .Turnout("1", 100, "up", "branch.from", "'number': 10")
                    .Set("T2", $"'spans': [{{'track': 'branch', 'from': {from}, 'to': 800}}]")
                    .Circuit("B", 800, 2000, "branch")
            )
        );

    [Theory]
    // The train gains 0.643 ft/s² for 5 s and holds 47.2 ft/s on the climb: 228 + 236.1 + 47.2² / 4.4 = 970.8.
    // The mean grade through the stage is −0.073%, and gives 441.2 + 44.23² / 4.438 = 882.
    [InlineData(2150, Outcome.Fail, 970.8)]
    [InlineData(2175, Outcome.Pass, 882)]
    public void A_sag_within_the_stages_does_not_pass_on_its_mean(int end, Outcome outcome, double needed)
    {
        const string Sag = "[{'from': 1200, 'to': 1428, 'percent': -2}, {'from': 1428, 'to': 1656, 'percent': 2}]";
        var sketch = Transit(Lines("T2 30 T5"))
            .Set("freight", "'length': 1, 'safeBraking': {'model': 'staged', 'rate': 1.5, 'stages': [{'time': 10}]}")
            .Set("main", $"'grades': {Sag}")
            .Set("T5", $"'spans': [{{'track': 'main', 'from': 2000, 'to': {end}}}]");

        var result = Audits.Run(sketch.Json, Line).Results.Single();

        Assert.Equal(outcome, result.Outcome);
        Assert.Equal(needed, result.Required.Value, tolerance: 3);
    }

    [Fact]
    public void A_line_that_runs_out_of_plan_is_told_to_draw_more() =>
        Assert.EndsWith(
            "or draw the circuits past the plan's edge",
            Transit(Lines("T10 30 T11")).Set("main", "'to': 4800").Expect(Line, "fail T10: 400 for 880")[0].Advice()[0]
        );

    private static Sketch Enforced() => Transit($"'enforcesLimits': true, {Lines("T2 15 T3", "T2 30 T5")}");

    private static string LimitAtT2(Sketch sketch)
    {
        static string In(string json) =>
            Audits.Run(json, Limit).Results.Single(result => result.Subject.Id == "T2").Line();
        Assert.Equal(In(sketch.Json), In(sketch.MirroredJson));
        return In(sketch.Json);
    }
}
