using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

/// <summary>Books whose aspects give the route, and leave the speed to its turnouts.</summary>
public sealed class RouteSignallingTests
{
    private const string Diverging = "'aspects': {'*': 'diverging-clear'}";

    // ─ A ─── B ─┬─   The turnout is good for 30 mph.
    //            └─
    private static Sketch Before(string shown, string book = "bnsf") =>
        new Sketch()
            .Standard($"'rulebook': '{book}'")
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'delay': 10}}")
            .Signal("A", 22_000, $"'aspects': {{'stop': 'approach', 'diverging-clear': '{shown}', '*': 'clear'}}")
            .Signal("B", 30_000, $"'routes': [{{'via': ['1'], {Diverging}}}]")
            .Track("branch", 0, 20_000)
            .Turnout("1", 30_100, "up", "branch.from");

    // The same aspect leads over a second turnout, which is good for 15 mph.
    private static Sketch BeforeTwo(string shown) =>
        Before(shown)
            .Track("yard", 0, 20_000)
            .Turnout("2", 30_300, "up", "yard.from", "'number': 10")
            .Set("B", $"'routes': [{{'via': ['1'], {Diverging}}}, {{'via': ['2'], {Diverging}}}]");

    [Theory]
    [InlineData("approach-medium", "pass A", "pass A")]
    [InlineData("approach-restricting", "pass A", "fail A")] // 20 mph
    [InlineData("clear", "fail A", "fail A")]
    public void The_speed_of_every_route_under_the_next_aspect_is_announced(string shown, string one, string two)
    {
        Before(shown).Expect("aspect-sequence", one);
        BeforeTwo(shown).Expect("aspect-sequence", two);
    }

    [Fact]
    public void The_remedy_is_the_best_aspect_that_announces_the_turnouts_speed() =>
        Assert.Equal(["show Approach Limited at A"], Before("clear").Expect("aspect-sequence", "fail A")[0].Advice());

    [Theory]
    [InlineData("'speed': 30", "pass B from A: 8000 for 5700")] // 8,600 − 3,340 + 440
    [InlineData("'speed': 45", "pass B from A: 8000 for 3686.7")] // to 40 mph: 8,600 − 5,500 + 586.7
    [InlineData("'number': null", "unchecked B from A")]
    public void A_train_comes_down_to_the_lower_of_the_figure_and_the_turnouts_speed(string turnout, string line) =>
        Before("approach-medium").Set("1", turnout).Expect("speed-reduction", line);

    // 8,600 − 1,350 + 220
    [Fact]
    public void The_slowest_route_under_the_next_aspect_sets_the_reduction() =>
        BeforeTwo("approach-medium").Expect("speed-reduction", "pass B from A: 8000 for 7470");

    [Fact]
    public void The_turnouts_speed_holds_even_if_the_next_aspect_has_none() =>
        Before("clear")
            .Set("A", "'aspects': {'stop': 'approach', '*': 'approach-medium'}")
            .Set("B", "'routes': null")
            .Expect("speed-reduction", "pass B from A: 8000 for 5700");

    [Theory]
    [InlineData("20", 8900, "pass C from A: 9000 for 3340")]
    [InlineData("null", 8900, "pass C from A: 9000 for 8600")]
    [InlineData("null", 4900, "unchecked C from A")]
    public void A_turnout_of_unknown_speed_earns_no_credit_for_entry_speed(string number, int at, string line) =>
        new Sketch()
            .Standard("'rulebook': 'bnsf'")
            .Signal(
                "A",
                20_000,
                "'routes': [{'via': ['1'], 'aspects': {'stop': 'diverging-approach', '*': 'diverging-clear'}}]"
            )
            .Track("branch", 0, 20_000)
            .Turnout("1", 20_100, "up", "branch.from", $"'number': {number}")
            .Signal("C", at, "'track': 'branch'")
            .Expect("signal-spacing", line);

    [Fact]
    public void Approach_before_a_diverging_route_is_a_waste_only_if_the_book_has_better()
    {
        Assert.Equal(
            ["show Approach Limited at A"],
            Before("approach").Expect("distant-underuse", "fail A")[0].Advice()
        );
        Before("approach", "neutral").Expect("distant-underuse");
    }
}
