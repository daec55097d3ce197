using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

public class SightingDistanceTests
{
    private const string Rule = "sighting-distance";

    // At 20 mph the train needs 1,800 ft.
    private static Sketch Yard(string signal) => new Sketch().Set("main", "'speed': 20").Signal("A", 20_000, signal);

    [Theory]
    [InlineData("'sighting': 1800", "pass A: 1800 for 1800")]
    [InlineData("'sighting': 1799", "fail A: 1799 for 1800")]
    [InlineData("'sighting': 500, 'locking': {'type': 'none', 'stopPoint': 400}", "pass A: 500 for 400")]
    [InlineData("'sighting': 2000, 'locking': {'type': 'none', 'stopPoint': 1900}", "pass A: 2000 for 1800")]
    [InlineData("", "unchecked A")]
    [InlineData("'kind': 'distant'")]
    public void A_signal_with_no_approach_signal_is_visible_for_stopping_distance(
        string signal,
        params string[] lines
    ) => Yard(signal).Expect(Rule, lines);

    [Fact]
    public void The_standard_gives_the_sighting_of_a_signal_that_has_none() =>
        Assert.Equal(
            ["clear the view of A to 1,800 ft", "lower the limit on the approach to A, or give it an approach signal"],
            Yard("").Standard("'sighting': 1000").Expect(Rule, "fail A: 1000 for 1800")[0].Advice()
        );

    [Fact]
    public void A_buffer_behind_shortens_the_demand()
    {
        var result = Yard("'sighting': 600")
            .Set("main", "'from': 19300, 'buffers': ['from']")
            .Expect(Rule, "fail A: 600 for 700")[0];

        Assert.Equal("every train starts or stops 700 ft in rear, which is nearer", result.Working.First());
    }

    [Fact]
    public void The_grade_is_that_over_the_sighting_distance() =>
        // 1,800 × 4 / (4 − 1) = 2,400 ft.
        Yard("'sighting': 2000")
            .Set("main", "'grades': [{'from': 10000, 'to': 20000, 'percent': -1}]")
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
            .Expect(Rule, "fail A: 2000 for 2400");

    [Fact]
    public void A_fast_signal_at_the_edge_has_its_approach_beyond_the_plan() =>
        Yard("'sighting': 10").Set("main", "'speed': 21").Expect(Rule);

    [Fact]
    public void An_unknown_limit_at_the_edge_is_unchecked() =>
        Yard("'sighting': 10").Set("main", "'speed': null").Expect(Rule, "unchecked A");

    [Fact]
    public void A_signal_that_only_a_hand_throw_branch_leads_to_has_no_approach_signal() =>
        new Sketch()
            .Signal("A", 10_000)
            .Track("siding", 0, 9000)
            .Turnout("1", 20_000, "up", "siding.from", "'operation': 'hand'")
            .Signal("B", 8000, "'track': 'siding', 'sighting': 1000")
            .Expect(Rule, "fail B: 1000 for 8600");

    [Fact]
    public void An_unwarned_stop_between_slow_signals_is_seen_in_time_on_a_diverging_route_too() =>
        Yard("'sighting': 2000, 'aspects': 'two-aspect'")
            .Signal("B", 25_000, "'sighting': 2000")
            .Track("lead", 0, 9000, "'speed': 20")
            .Turnout("1", 20_100, "up", "lead.from")
            .Signal("C", 4000, "'track': 'lead', 'sighting': 1000")
            .Expect(Rule, "pass A: 2000 for 1800", "pass B: 2000 for 1800", "fail C: 1000 for 1800");

    [Fact]
    public void An_unwarned_stop_between_fast_signals_is_not_run_on_sight() =>
        new Sketch()
            .Signal("A", 20_000, "'aspects': 'two-aspect'")
            .Signal("B", 30_000, "'sighting': 9000")
            .Expect(Rule);

    [Fact]
    public void With_no_stop_point_the_working_is_the_braking_alone() =>
        Assert.Equal(
            ["table, level: 1,800 ft at 20 mph"],
            Yard("'sighting': 1800").Expect(Rule, "pass A: 1800 for 1800")[0].Working
        );

    [Fact]
    public void No_view_is_offered_to_a_train_that_cannot_stop() =>
        Assert.Equal(
            ["lower the limit on the approach to A, or give it an approach signal"],
            Yard("'sighting': 2000")
                .Set("main", "'grade': -4")
                .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
                .Expect(Rule, "fail A: 2000 for ever")[0]
                .Advice()
        );
}
