using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

public class SignalSpacingTests
{
    private const string Rule = "signal-spacing";

    // ─ A ─── B ─
    private static Sketch Block(double length, string a = "", string b = "") =>
        new Sketch().Signal("A", 20_000, a).Signal("B", 20_000 + length, b);

    [Fact]
    public void A_short_block_fails_with_its_working_and_remedies()
    {
        var result = Block(8000)
            .Signal("Z", 10_000)
            .Expect(Rule, "fail B from A: 8000 for 8600", "pass A from Z: 10000 for 8600")[0];

        Assert.Equal("B is 600 ft short of stopping distance", result.Message);
        Assert.Equal((-600, "ft", "freight"), (result.Margin, result.Unit, result.Finding.Train.Id));
        Assert.Equal("A Approach → B Stop", result.Finding.Way.ToString());
        Assert.Equal(["table, level: 8,600 ft at 50 mph"], result.Working);

        // 40 + 10 × (8,000 − 5,500) / 3,100 = 48.06 mph.
        Assert.Equal(
            ["move A back to 19,400 ft", "limit freight to 48 mph at A", "show Advance Approach at Z"],
            result.Advice()
        );
    }

    [Theory]
    [InlineData(8600, "pass B from A: 8600 for 8600", "B just meets stopping distance")]
    [InlineData(8599.99, "fail B from A: 8600 for 8600", "B is under 0.1 ft short of stopping distance")]
    [InlineData(8700, "pass B from A: 8700 for 8600", "B meets stopping distance with 100 ft to spare")]
    public void Equality_passes_and_any_less_fails(double length, string line, string message)
    {
        var result = Block(length).Expect(Rule, line)[0];

        Assert.Equal(message, result.Message);
        Assert.Equal(result.Outcome == Outcome.Fail, result.Margin < 0);
    }

    [Fact]
    public void The_worst_train_governs()
    {
        // 90 mph is 132 ft/s, and 0.6 mph/s is 0.88 ft/s²: 132² / 1.76 = 9,900 ft.
        var result = Block(9000)
            .Set("main", "'speed': 90")
            .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 0.6}")
            .Expect(Rule, "fail B from A: 9000 for 9900")[0];

        // √(9,000 × 1.76) = 125.9 ft/s = 85.8 mph.
        Assert.Equal(["move A back to 19,100 ft", "limit express to 85 mph at A"], result.Advice());
    }

    [Fact]
    public void One_trains_failure_outranks_anothers_missing_data()
    {
        var plan = Block(8000)
            .Set("main", "'speed': {'freight': 50}")
            .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}");

        Assert.Equal(
            "fail B from A: 8000 for 8600",
            Audits.Run(plan.Json, Rule).Results.Single(result => result.Subject.Id == "B").Line()
        );
    }

    [Fact]
    public void One_trains_missing_data_outranks_anothers_pass() =>
        Block(9000)
            .Set("main", "'speed': {'freight': 50}")
            .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Expect(Rule, "unchecked B from A");

    [Theory]
    [InlineData("'speed': null", "\"speed\"")]
    [InlineData("'grade': null", "\"grade\"")]
    [InlineData("'grade': -0.5", "\"gradeFactor\"")]
    public void Missing_data_is_unchecked_and_names_the_key(string track, string key) =>
        Assert.Contains(key, Block(20_000).Set("main", track).Expect(Rule, "unchecked B from A")[0].Message);

    [Fact]
    public void A_train_that_cannot_stop_fails_with_no_required_figure()
    {
        var result = Block(20_000)
            .Set("main", "'grade': -4")
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
            .Expect(Rule, "fail B from A: 20000 for ever")[0];

        Assert.Equal("B cannot meet stopping distance: freight cannot stop on this grade", result.Message);
        Assert.Equal(["start the warning farther back than A, or run trains with better brakes"], result.Advice());
    }

    [Theory]
    [InlineData("'from': 10000, 'to': 20000, 'speed': 40", 5500)]
    [InlineData("'from': 20000, 'to': 21000, 'speed': 40", 5500)]
    [InlineData("'from': 20001, 'to': 30000, 'speed': 40", 8600)]
    [InlineData("'from': 10000, 'to': 19999, 'speed': 40", 8600)]
    [InlineData("'from': 10000, 'to': 30000, 'speed': 40, 'direction': 'down'", 8600)]
    [InlineData("'from': 10000, 'to': 30000, 'speed': 40, 'direction': 'up'", 5500)]
    public void Only_the_limit_at_the_first_signal_counts(string range, int required) =>
        Block(9000).Set("main", $"'speeds': [{{{range}}}]").Expect(Rule, $"pass B from A: 9000 for {required}");

    [Fact]
    public void A_diverging_route_is_entered_at_its_aspects_speed() =>
        // ─ A ─┬──── B ─
        //      └─ C ─
        Block(9000, "'routes': [{'via': ['1'], 'aspects': {'stop': 'medium-approach', '*': 'medium-clear'}}]")
            .Track("branch", 0, 20_000)
            .Turnout("1", 20_200, "up", "branch.from")
            .Signal("C", 3000, "'track': 'branch'")
            .Expect(Rule, "pass B from A: 9000 for 8600", "fail C from A: 3200 for 3340");

    [Fact]
    public void A_hand_throw_branch_is_no_route() =>
        Block(9000)
            .Track("spur", 0, 500, "'buffers': ['to']")
            .Turnout("1", 20_200, "up", "spur.from", "'operation': 'hand'")
            .Expect(Rule, "pass B from A: 9000 for 8600");

    [Fact]
    public void A_speed_announced_behind_lowers_the_entry_speed() =>
        Block(4000)
            .Signal("Z", 10_000, "'aspects': {'stop': 'approach', 'approach': 'approach-medium', '*': 'clear'}")
            .Expect(Rule, "pass B from A: 4000 for 3340", "pass A from Z: 10000 for 8600");

    [Theory]
    [InlineData("'three-aspect'", "fail B from A: 4000 for 8600", "pass A from Y: 10000 for 8600")]
    [InlineData("{'*': 'stop'}", "pass B from A: 4000 for 3340")]
    [InlineData(
        "{'stop': 'approach', 'approach': 'stop', '*': 'clear'}",
        "pass B from A: 4000 for 3340",
        "pass A from Y: 10000 for 8600"
    )]
    public void The_worst_route_behind_counts_unless_it_is_at_stop(string chart, params string[] lines) =>
        // ─ Z ─┬─ A ─ B ─
        // ─ Y ─┘
        Block(4000)
            .Signal("Z", 10_000, "'aspects': {'stop': 'approach', 'approach': 'approach-medium', '*': 'clear'}")
            .Track("branch", 0, 19_000)
            .Turnout("1", 19_000, "down", "branch.to")
            .Signal("Y", 10_000, $"'track': 'branch', 'aspects': {chart}")
            .Expect(Rule, [.. lines, "pass A from Z: 10000 for 8600"]);

    [Fact]
    public void A_buffer_is_a_stop() =>
        new Sketch()
            .Set("main", "'to': 28000, 'buffers': ['to']")
            .Signal("A", 20_000)
            .Expect(Rule, "fail main from A: 8000 for 8600");

    [Theory]
    [InlineData(9000, "show Approach at A")]
    [InlineData(8000, "give A an aspect that announces the Stop, and stopping distance to go with it")]
    public void Clear_before_a_stop_gives_no_distance(double length, string advice)
    {
        var result = Block(length, "'aspects': 'two-aspect'").Expect(Rule, "fail B from A: 0 for 8600")[0];

        Assert.Equal("A shows Clear before the Stop at B, so there is no warning", result.Message);
        Assert.Equal([advice], result.Advice());
    }

    [Theory]
    [InlineData("'aspects': {'*': 'restricting'}", "")]
    [InlineData("'aspects': {'*': 'stop'}", "")]
    [InlineData("", "'kind': 'distant'")]
    public void There_is_no_result_under_restricting_or_before_a_distant_signal(string a, string b) =>
        Block(100, a, b).Expect(Rule);

    [Theory]
    [InlineData(20)]
    [InlineData(21, "fail B from A: 0 for 1954")]
    public void Between_slow_signals_a_stop_needs_no_warning(int limit, params string[] lines) =>
        Block(3000, "'aspects': 'two-aspect'").Set("main", $"'speed': {limit}").Expect(Rule, lines);

    [Fact]
    public void A_buffer_needs_no_warning_after_a_slow_signal() =>
        new Sketch()
            .Set("main", "'to': 21000, 'buffers': ['to'], 'speed': 15")
            .Signal("A", 20_000, "'aspects': 'two-aspect'")
            .Expect(Rule);

    [Fact]
    public void The_plans_edges_are_outside()
    {
        var results = Block(9000).ExpectEdges(Rule, "outside A", "outside main from B");

        Assert.Equal(
            ["the approach to A lies beyond the plan", "the block of B runs off the plan at the end of main"],
            results.Select(result => result.Message)
        );
    }

    [Theory]
    [InlineData("'buffers': ['from']")]
    [InlineData("'speed': 20")]
    public void A_slow_signal_or_one_with_a_buffer_behind_is_not_at_the_edge(string track) =>
        Block(9000).Set("main", track).ExpectEdges(Rule, "outside main from B");

    [Theory]
    [InlineData("", "outside")]
    [InlineData("'buffers': ['from']", "fail")]
    public void A_short_first_block_of_four_aspect_territory_is_outside_only_at_the_edge(
        string track,
        string outcome
    ) => Block(5000, "'aspects': 'four-aspect'").Set("main", track).Expect(Rule, $"{outcome} B from A: 5000 for 8600");

    [Fact]
    public void A_signal_whose_route_is_cut_short_is_unchecked()
    {
        // The line runs into a ring that has no signal.
        var sketch = new Sketch()
            .Track("ring", 0, 9000)
            .Join("ring.from", "ring.to")
            .Turnout("1", 100, "down", "main.to", "'track': 'ring'")
            .Signal("A", 90_000);

        Assert.Contains("meets no signal", sketch.Expect(Rule, "unchecked A")[0].Message);
    }

    [Fact]
    public void A_stationing_equation_does_not_count_as_distance() =>
        new Sketch()
            .Track("east", 150_000, 200_000)
            .Join("main.to", "east.from")
            .Signal("A", 95_000)
            .Signal("B", 153_000, "'track': 'east'")
            .Expect(Rule, "fail B from A: 8000 for 8600");

    [Fact]
    public void A_signal_may_be_moved_back_over_a_reversal()
    {
        var result = new Sketch()
            .Track("west", 0, 50_000)
            .Join("main.from", "west.from")
            .Signal("A", 100)
            .Signal("B", 8100)
            .Expect(Rule, "fail B from A: 8000 for 8600")[0];

        Assert.Equal("move A back to 500 ft on west", result.Advice()[0]);
    }

    [Fact]
    public void A_move_takes_in_the_higher_limit_at_the_new_place() =>
        Assert.Equal(
            "move A back to 16,400 ft",
            Block(5000)
                .Set("main", "'speeds': [{'from': 19800, 'to': 30000, 'speed': 40}]")
                .Expect(Rule, "fail B from A: 5000 for 5500")[0]
                .Advice()[0]
        );

    [Fact]
    public void No_move_is_offered_past_a_turnout_a_signal_or_the_tracks_end()
    {
        Sketch[] sketches =
        [
            Block(8000).Track("spur", 0, 500).Turnout("1", 19_900, "down", "spur.to"),
            Block(8000).Signal("Z", 19_500, "'aspects': {'*': 'restricting'}"),
            Block(8000).Set("main", "'from': 19500"),
        ];

        Assert.All(sketches, sketch =>
            Assert.Equal(
                ["limit freight to 48 mph at A"],
                sketch.Expect(Rule, "fail B from A: 8000 for 8600")[0].Advice()
            )
        );
    }

    [Fact]
    public void A_metric_plan_gives_metres()
    {
        // 72 km/h is 20 m/s: 20 × 3 + 400 / 1 = 460 m.
        var result = Block(450)
            .With("'units': 'metric'")
            .Set("main", "'speed': 72")
            .Set("freight", "'maxSpeed': 72, 'braking': {'model': 'deceleration', 'rate': 0.5, 'delay': 3}")
            .Expect(Rule, "fail B from A: 450 for 460")[0];

        Assert.Equal(["move A back to 19,990 m", "limit freight to 71 km/h at A"], result.Advice());
    }

    [Fact]
    public void A_long_first_block_of_four_aspect_territory_passes() =>
        Block(9000, "'aspects': 'four-aspect'").Expect(Rule, "pass B from A: 9000 for 8600");

    [Fact]
    public void An_unwarned_stop_is_charged_to_the_signal_in_rear() =>
        Block(9000, "'aspects': 'two-aspect'")
            .Signal("Z", 10_000)
            .Expect(Rule, "fail B from A: 0 for 8600", "pass A from Z: 10000 for 8600");

    [Fact]
    public void An_unwarned_stop_that_lacks_data_names_the_key() =>
        Assert.Contains(
            "\"grade\"",
            Block(9000, "'aspects': 'two-aspect'")
                .Set("main", "'grade': null")
                .Expect(Rule, "unchecked B from A")[0]
                .Message
        );

    [Fact]
    public void A_named_speed_that_the_class_lacks_is_unchecked() =>
        Block(9000)
            .Standard("'rulebook': 'norac'")
            .Set("freight", "'class': 'commuter'")
            .Signal("Z", 10_000, "'aspects': {'stop': 'approach', 'approach': 'approach-limited', '*': 'clear'}")
            .Expect(Rule, "unchecked B from A", "pass A from Z: 10000 for 8600");

    [Fact]
    public void A_limit_that_just_fits_is_not_rounded_down() =>
        Assert.Contains(
            "limit freight to 40 mph at A",
            Block(5500).Expect(Rule, "fail B from A: 5500 for 8600")[0].Advice()
        );

    // Coal needs 73.33² / 0.5867 = 9,166.7 ft, and stops in 8,000 ft from 46.7 mph; the express does from 47.9, and the other freight from 48.1.
    [Fact]
    public void Each_class_is_limited_to_what_its_worst_train_can_do() =>
        Assert.Contains(
            "limit express to 47 mph and freight to 46 mph at A",
            Block(8000)
                .Train("coal", "'class': 'freight', 'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 0.2}")
                .Train("express", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 0.21}")
                .Expect(Rule, "fail B from A: 8000 for 9166.7")[0]
                .Advice()
        );
}
