using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

public class AspectSequenceTests
{
    private const string Rule = "aspect-sequence";

    // ─ A ─── B ─┬─
    //            └─
    private static Sketch Before(string diverging, string shown) =>
        new Sketch()
            .Signal("A", 20_000, $"'aspects': {{'stop': 'approach', '{diverging}': '{shown}', '*': 'clear'}}")
            .Signal("B", 30_000, $"'routes': [{{'via': ['1'], 'aspects': {{'*': '{diverging}'}}}}]")
            .Track("branch", 0, 20_000)
            .Turnout("1", 30_100, "up", "branch.from");

    [Theory]
    [InlineData("medium-clear", "approach-medium", "pass")]
    [InlineData("medium-clear", "approach-slow", "pass")]
    [InlineData("medium-clear", "approach", "pass")]
    [InlineData("medium-clear", "approach-limited", "fail")]
    [InlineData("medium-clear", "advance-approach", "fail")]
    [InlineData("slow-clear", "approach-medium", "fail")]
    [InlineData("restricting", "clear", "fail")]
    [InlineData("limited-clear", "clear", "pass")]
    public void A_lower_speed_is_announced_at_or_below_itself(string diverging, string shown, string outcome) =>
        Before(diverging, shown).Expect(Rule, $"{outcome} A");

    [Fact]
    public void A_failure_names_both_aspects_and_the_one_to_show()
    {
        var result = Before("medium-clear", "clear").Expect(Rule, "fail A")[0];

        Assert.Equal("A shows Clear before Medium Clear at B", result.Message);
        Assert.Equal(["show Approach Medium at A"], result.Advice());
    }

    [Theory]
    [InlineData("30", "pass")]
    [InlineData("31", "fail")]
    [InlineData("null", "unchecked")]
    public void A_speed_at_or_above_the_limit_needs_no_notice(string limit, string outcome) =>
        Before("medium-clear", "clear").Set("main", $"'speed': {limit}").Expect(Rule, $"{outcome} A");

    [Theory]
    [InlineData("50", "fail A")]
    [InlineData("null", "unchecked A")]
    [InlineData("20")]
    public void A_stop_is_announced_unless_both_signals_are_slow(string limit, params string[] lines) =>
        new Sketch()
            .Set("main", $"'speed': {limit}")
            .Signal("A", 20_000, "'aspects': 'two-aspect'")
            .Signal("B", 30_000)
            .Expect(Rule, lines);

    [Fact]
    public void Each_route_of_a_signal_has_its_own_result() =>
        Assert.Equal(
            ["show Medium Approach at B"],
            Before("medium-clear", "approach-medium")
                .Signal("C", 9000, "'track': 'branch'")
                .Signal("D", 40_000)
                .Expect(Rule, "fail B", "pass B", "pass A")[0]
                .Advice()
        );

    [Fact]
    public void A_route_under_restricting_gets_no_result() =>
        Before("medium-clear", "clear").Set("A", "'aspects': {'*': 'restricting'}").Expect(Rule);

    [Fact]
    public void A_speed_that_no_train_can_exceed_needs_no_limit() =>
        Before("limited-clear", "clear").Set("main", "'speed': null").Expect(Rule, "pass A");

    [Theory]
    [InlineData(15, "show Approach Slow at A")]
    [InlineData(25, "show Approach at A")]
    public void The_aspect_to_show_brings_every_class_down(int slow, string advice) =>
        Assert.Equal(
            [advice],
            Before("restricting", "clear")
                .Standard($"'speeds': {{'slow': {{'freight': 15, 'express': {slow}}}}}")
                .Train("express", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 2}")
                .Expect(Rule, "fail A")[0]
                .Advice()
        );

    [Fact]
    public void Of_two_equal_speeds_the_one_of_the_same_name_is_announced() =>
        Assert.Equal(
            ["show Approach Medium at A"],
            Before("medium-clear", "clear").Standard("'speeds': {'limited': 30}").Expect(Rule, "fail A")[0].Advice()
        );

    [Fact]
    public void Where_the_book_has_no_aspect_to_show_the_remedy_is_in_words() =>
        Assert.Equal(
            ["give A an aspect that announces it"],
            new Sketch()
                .Signal("A", 20_000, "'aspects': {'*': 'limited-clear'}")
                .Signal("B", 30_000)
                .Expect(Rule, "fail A")[0]
                .Advice()
        );
}
