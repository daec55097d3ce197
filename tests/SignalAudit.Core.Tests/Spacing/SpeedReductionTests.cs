using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

public class SpeedReductionTests
{
    private const string Rule = "speed-reduction";

    // ─ A ─── B ─┬─   B shows medium speed for the branch.
    //            └─
    private static Sketch Approaching(double length, string braking = ", 'delay': 10") =>
        new Sketch()
            .Set("freight", $"'braking': {{{Sketch.SantaFe}{braking}}}")
            .Signal(
                "A",
                30_000 - length,
                "'aspects': {'stop': 'approach', 'medium-clear': 'approach-medium', '*': 'clear'}"
            )
            .Signal("B", 30_000, "'routes': [{'via': ['1'], 'aspects': {'*': 'medium-clear'}}]")
            .Track("branch", 0, 20_000)
            .Turnout("1", 30_100, "up", "branch.from");

    // From 50 to 30 mph: 8,600 − 3,340 + 44 ft/s × 10 s = 5,700 ft.
    [Theory]
    [InlineData(5700, "pass B from A: 5700 for 5700")]
    [InlineData(5699, "fail B from A: 5699 for 5700")]
    public void An_announced_speed_needs_room(double length, string line) => Approaching(length).Expect(Rule, line);

    [Fact]
    public void A_failure_shows_its_sum_and_remedies()
    {
        var result = Approaching(5000).Signal("Z", 15_000).Expect(Rule, "fail B from A: 5000 for 5700")[0];

        Assert.Equal("B is 700 ft short of the distance to come down to medium speed", result.Message);
        Assert.Equal(
            "slowing: the lower of 8,600 ft and 8,600 ft − 3,340 ft + 440 ft run in the delay = 5,700 ft",
            result.Working.Last()
        );

        // D(v) = 5,000 + 3,340 − 440 = 7,900 ft at 47.7 mph.
        Assert.Equal(
            ["move A back to 24,300 ft", "limit freight to 47 mph at A", "show Advance Approach Medium at Z"],
            result.Advice()
        );
    }

    [Fact]
    public void A_table_with_no_delay_takes_the_whole_stopping_distance() =>
        Approaching(6000, "").Expect(Rule, "fail B from A: 6000 for 8600");

    [Theory]
    [InlineData("advance-approach-medium", "pass B from Z: 8000 for 5700")]
    [InlineData("advance-approach", "pass B from Z: 8000 for 5700")]
    [InlineData("clear", "fail B from A: 3000 for 5700")]
    [InlineData("approach", "fail B from A: 3000 for 5700")]
    public void It_starts_a_signal_earlier_under_a_demand_at_the_second_signal(string behind, string line) =>
        Approaching(3000)
            .Signal("Z", 22_000, $"'aspects': {{'stop': 'approach', 'approach-medium': '{behind}', '*': 'clear'}}")
            .Expect(Rule, line);

    [Fact]
    public void A_higher_speed_at_the_second_signal_does_not_start_it() =>
        // To 15 mph: 8,600 − 1,350 + 220 = 7,470 ft.
        Approaching(3000)
            .Set("A", "'aspects': {'stop': 'approach', 'medium-clear': 'approach-slow', '*': 'clear'}")
            .Signal(
                "Z",
                22_000,
                "'aspects': {'stop': 'approach', 'approach-slow': 'advance-approach-medium', '*': 'clear'}"
            )
            .Expect(Rule, "fail B from A: 3000 for 7470");

    [Fact]
    public void A_diverging_aspect_starts_from_its_own_speed() =>
        // From 30 to 15 mph: 3,340 − 1,350 + 220 = 2,210 ft.
        Approaching(2000)
            .Set("A", "'aspects': {'stop': 'medium-approach', '*': 'medium-approach-slow'}")
            .Signal("Z", 15_000, "'aspects': {'*': 'advance-approach'}")
            .Expect(Rule, "fail B from A: 2000 for 2210");

    [Fact]
    public void A_train_that_is_slow_enough_needs_no_room_and_no_grade() =>
        Approaching(100).Set("main", "'speed': 30, 'grade': null").Expect(Rule, "pass B from A: 100 for 0");

    [Fact]
    public void An_unknown_limit_is_unchecked() =>
        Approaching(9000).Set("main", "'speed': null").Expect(Rule, "unchecked B from A");

    [Theory]
    [InlineData(30, "pass B from Z: 8000 for 5700")]
    [InlineData(29, "fail B from A: 3000 for 5700")]
    public void Another_speed_at_the_second_signal_starts_it_if_it_is_no_higher_for_any_class(
        int express,
        string line
    ) =>
        Approaching(3000)
            .Standard($"'speeds': {{'limited': {{'freight': 30, 'express': {express}}}}}")
            .Train("express", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Set("A", "'aspects': {'stop': 'approach', 'medium-clear': 'approach-limited', '*': 'clear'}")
            .Signal(
                "Z",
                22_000,
                "'aspects': {'stop': 'approach', 'approach-limited': 'advance-approach-medium', '*': 'clear'}"
            )
            .Expect(Rule, line);

    [Fact]
    public void No_aspect_can_start_it_at_a_third_signal() =>
        Assert.Equal(
            ["move Z back to 24,300 ft", "limit freight to 47 mph at Z"],
            Approaching(3000)
                .Signal(
                    "Z",
                    25_000,
                    "'aspects': {'stop': 'approach', 'approach-medium': 'advance-approach-medium', '*': 'clear'}"
                )
                .Signal("Y", 10_000)
                .Expect(Rule, "fail B from Z: 5000 for 5700")[0]
                .Advice()
        );

    [Fact]
    public void A_stop_at_the_second_signal_serves_where_the_book_has_no_such_speed() =>
        Assert.Contains(
            "show Advance Approach at Z",
            Approaching(5000)
                .Set("A", "'aspects': {'stop': 'approach', 'medium-clear': 'approach-slow', '*': 'clear'}")
                .Signal("Z", 15_000)
                .Expect(Rule, "fail B from A: 5000 for 7470")[0]
                .Advice()
        );

    [Fact]
    public void A_route_with_no_next_signal_gets_no_result() =>
        new Sketch().Signal("A", 20_000, "'aspects': {'stop': 'approach', '*': 'approach-medium'}").Expect(Rule);
}
