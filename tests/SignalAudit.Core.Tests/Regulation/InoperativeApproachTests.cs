using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class InoperativeApproachTests
{
    private const string Rule = "inoperative-approach";

    private static Sketch Fixed => Unstated.Signal("D", 10_000, "'kind': 'distant', 'aspects': 'fixed-approach'");

    private static Sketch Crossing => Fixed.Signal("H", 20_000, Home).Signal("W", 21_000, $"{Home}, {Down}");

    [Theory]
    [InlineData(21_000, 20, "pass H from D: 20 for 20")]
    [InlineData(21_000, 21, "fail H from D: 21 for 20")]
    [InlineData(20_999, 20, "fail H from D: 50 for 20")]
    public void The_limit_must_hold_to_the_opposing_home_signal(int to, int speed, string line) =>
        Crossing.Set("main", $"'speeds': [{{'from': 20000, 'to': {to}, 'speed': {speed}}}]").Expect(Rule, line);

    [Fact]
    public void A_slow_aspect_holds_the_speed_down() =>
        Crossing
            .Set("H", "'aspects': {'stop': 'slow-approach', '*': 'slow-clear'}")
            .Expect(Rule, "pass H from D: 15 for 20");

    [Fact]
    public void So_does_Restricting() => Crossing.Set("H", Restricting).Expect(Rule, "pass H from D: 15 for 20");

    [Fact]
    public void An_operative_signal_gives_no_result() => Crossing.Set("D", "'aspects': 'three-aspect'").Expect(Rule);

    [Fact]
    public void A_fixed_chart_is_inoperative_on_an_automatic_signal_too() =>
        Crossing.Set("D", "'kind': null").Expect(Rule, "fail H from D: 50 for 20");

    [Fact]
    public void The_fastest_route_governs() =>
        Fixed
            .Junction(
                "'aspects': {'*': 'slow-approach'}, 'routes': [{'via': ['1'], 'aspects': {'*': 'medium-approach'}}]"
            )
            .Expect(Rule, "fail H from D: 30 for 20");

    [Fact]
    public void An_unknown_limit_is_unchecked() =>
        Crossing.Set("main", "'speed': null").Expect(Rule, "unchecked H from D");

    [Theory]
    [InlineData("'speed': 50", "fail H from D: 50 for 20")]
    [InlineData("'speed': 20", "pass H from D: 20 for 20")]
    [InlineData("'speeds': [{'from': 20000, 'to': 21000, 'speed': 20}]", "unchecked H from D")]
    public void With_no_end_to_the_interlocking_only_a_sure_verdict_is_given(string limits, string line) =>
        Fixed.Signal("H", 20_000, Home).Set("main", limits).Expect(Rule, line);

    [Fact]
    public void A_home_signal_that_never_clears_gives_no_result() =>
        Crossing.Set("H", "'aspects': {'*': 'stop'}").Expect(Rule);

    [Fact]
    public void One_route_that_clears_is_enough() =>
        Fixed.Junction("'routes': [{'via': ['1'], 'aspects': {'*': 'stop'}}]").Expect(Rule, "fail H from D: 50 for 20");

    [Fact]
    public void A_signal_that_needs_no_approach_signal_gives_no_result() =>
        Crossing
            .Set("H", "'leavesYard': true")
            .Set("main", "'speeds': [{'from': 10000, 'to': 20000, 'speed': 20}]")
            .Expect(Rule);

    [Fact]
    public void The_fastest_aspect_governs_though_it_warns() =>
        Crossing
            .Set("H", "'aspects': {'stop': 'medium-approach', '*': 'slow-clear'}")
            .Expect(Rule, "fail H from D: 30 for 20");

    [Fact]
    public void An_automatic_signal_that_happens_to_show_one_aspect_is_operative() =>
        Crossing
            .Set("D", "'kind': null, 'aspects': {'clear': 'clear', '*': 'approach'}")
            .Set("H", Restricting)
            .Expect(Rule);

    [Fact]
    public void A_home_signal_in_rear_is_operative() => Crossing.Set("D", Home).Expect(Rule);

    [Fact]
    public void The_nearest_opposing_home_signal_ends_the_interlocking() =>
        Crossing
            .Signal("W2", 30_000, $"{Home}, {Down}")
            .Set("main", SlowTo(21_000))
            .Expect(Rule, "pass H from D: 20 for 20");

    [Fact]
    public void One_back_to_back_with_the_home_signal_does_not() =>
        Crossing
            .Signal("W2", 20_000, $"{Home}, {Down}")
            .Set("main", SlowTo(20_500))
            .Expect(Rule, "fail H from D: 50 for 20");

    [Fact]
    public void Nor_does_one_short_of_the_last_power_turnout() =>
        Fixed
            .Junction()
            .Signal("W", 20_200, $"{Home}, {Down}")
            .Set("main", SlowTo(20_300))
            .Expect(Rule, "fail H from D: 50 for 20");

    [Fact]
    public void A_home_signal_at_the_very_end_of_the_plan_is_held_to_the_limit_there() =>
        Fixed.Signal("H", 100_000, Home).Expect(Rule, "fail H from D: 50 for 20");

    private static string SlowTo(int end) => $"'speeds': [{{'from': 20000, 'to': {end}, 'speed': 20}}]";
}
