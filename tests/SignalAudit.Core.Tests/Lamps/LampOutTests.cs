using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.LampOut;

public class LampOutTests
{
    private const string Rule = "lamp-out";

    [Fact]
    public void The_finding_gives_the_heads_the_lamp_and_what_a_crew_reads()
    {
        var result = Showing("approach-medium", "'approach-medium': 'Y/G/R', 'clear': 'G/R/R'").Expect(Rule, "fail A")[
            0
        ];

        Assert.Equal(
            "at A, Approach Medium (Y/G/R) with the yellow of head 1 out shows -/G/R, which a crew reads as Clear",
            result.Message
        );
        Assert.Equal(["make Approach Medium fall to Stop in the \"lightOut\" of mast M"], result.Advice());
    }

    [Theory]
    [InlineData("clear", "stop", "pass")]
    [InlineData("clear", "restricting", "pass")]
    [InlineData("restricting", "permissive", "pass")]
    [InlineData("restricting", "slow-approach", "fail")]
    [InlineData("stop", "restricting", "fail")]
    [InlineData("approach-medium", "approach", "pass")]
    [InlineData("approach-medium", "approach-limited", "fail")]
    [InlineData("advance-approach", "approach", "pass")]
    [InlineData("advance-approach", "approach-medium", "fail")]
    [InlineData("advance-approach-medium", "approach-medium", "pass")]
    [InlineData("approach", "advance-approach", "fail")]
    [InlineData("medium-clear", "approach", "fail")]
    [InlineData("medium-clear", "slow-approach", "pass")]
    public void A_display_may_be_no_less_restrictive(string meant, string fallsTo, string outcome) =>
        Showing(meant, $"'{meant}': 'G', '{fallsTo}': 'Y'", $"'{meant}': '{fallsTo}'").Expect(Rule, $"{outcome} A");

    [Theory]
    [InlineData("diverging-clear", "clear", "fail")]
    [InlineData("diverging-clear", "diverging-approach", "pass")]
    [InlineData("approach-limited", "approach-medium", "pass")]
    [InlineData("approach-medium", "approach-limited", "fail")]
    public void Under_route_signalling_the_turnouts_speed_must_be_kept(string meant, string fallsTo, string outcome) =>
        Showing(meant, $"'{meant}': 'G', '{fallsTo}': 'Y'", $"'{meant}': '{fallsTo}'")
            .Standard("'rulebook': 'bnsf'")
            .Expect(Rule, $"{outcome} A");

    [Fact]
    public void No_table_protects_a_flasher_that_sticks() =>
        Showing("medium-approach", "'medium-approach': 'FY', 'approach': 'Y'", "'medium-approach': 'stop'")
            .Expect(Rule, "fail A");

    [Theory]
    [InlineData("['stop', null]", "pass")]
    [InlineData("[null, 'stop']", "fail")]
    [InlineData("'medium-approach'", "fail")]
    public void Protection_is_head_by_head_and_cannot_use_the_dead_lamp(string lightOut, string outcome) =>
        Showing(
                "medium-clear",
                "'medium-clear': 'R/G', 'clear': 'G/R', 'medium-approach': 'R/Y', 'approach': 'Y/R'",
                $"'medium-clear': {lightOut}"
            )
            .Expect(Rule, $"{outcome} A");

    [Theory]
    [InlineData("automatic", "fail")]
    [InlineData("dwarf", "pass")]
    public void Other_masts_are_compared_unless_only_one_is_a_dwarfs(string kind, string outcome) =>
        new Sketch()
            .With("'masts': [{'id': 'M', 'lamps': {'medium-clear': 'R/G'}}, {'id': 'N', 'lamps': {'clear': 'G'}}]")
            .Signal("A", 1000, "'mast': 'M', 'aspects': {'*': 'medium-clear'}")
            .Signal("B", 9000, $"'mast': 'N', 'aspects': 'two-aspect', 'kind': '{kind}'")
            .Expect(Rule, $"{outcome} A", "pass B");

    [Fact]
    public void What_has_no_lamps_is_unchecked()
    {
        Showing("clear", "'approach': 'Y'").Signal("B", 9000).Expect(Rule, "unchecked A", "unchecked B");
        Showing("clear", "'clear': 'G'", "'clear': 'restricting'").Expect(Rule, "unchecked A");
    }

    [Theory]
    [InlineData("'clear': 'G/B'", "", "/masts/0/lamps/clear", "\"B\" is not a colour")]
    [InlineData("'clear': 'F-'", "", "/masts/0/lamps/clear", "\"F-\" is not a colour")]
    [InlineData("'clear': 'G/R'", "'clear': ['stop']", "/masts/0/lightOut/clear", "G/R has 2 heads")]
    [InlineData("'clear': 'G'", "'clear': 'stp'", "/masts/0/lightOut/clear", "has no aspect \"stp\"")]
    public void Bad_input_is_a_located_fault(string lamps, string lightOut, string at, string words)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(Showing("clear", lamps, lightOut).Read).Faults);

        Assert.Equal(at, fault.Location?.Pointer);
        Assert.Contains(words, fault.Message);
    }

    [Fact]
    public void An_unknown_mast_is_refused()
    {
        var refusal = Assert.Throws<InputException>(new Sketch().Signal("A", 1000, "'mast': 'M'").Read);

        Assert.Equal("/signals/0/mast", Assert.Single(refusal.Faults).Location?.Pointer);
    }

    private static Sketch Showing(string aspect, string lamps, string lightOut = "") =>
        new Sketch()
            .With($"'masts': [{{'id': 'M', 'lamps': {{{lamps}}}, 'lightOut': {{{lightOut}}}}}]")
            .Signal("A", 1000, $"'mast': 'M', 'aspects': {{'*': '{aspect}'}}");
}
