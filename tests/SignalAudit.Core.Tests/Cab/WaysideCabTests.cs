using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Cab.CabLines;

namespace SignalAudit.Core.Tests.Cab;

public class WaysideCabTests
{
    private const string Table = "'conformity': {'approach': ['75', '0']}";
    private const string Conformity = "cab-conformity";
    private const string Change = "code-change-point";

    [Fact]
    public void A_code_outside_the_table_fails_and_the_remedy_sends_the_fastest_within_it()
    {
        var sketch = Wayside($"{UsualCodes}, {Table}")
            .Signal("A", 1000)
            .Signal("B", 9000, "'codes': {'approach': '120'}");

        var results = sketch.Expect(Conformity, "fail B", "pass A");

        Assert.Equal("B sends code 120 with Approach, where the table allows 75 or 0", results[0].Message);
        Assert.Equal(["send code 75 with Approach at B"], results[0].Advice());
    }

    [Fact]
    public void The_routes_code_comes_before_the_signals_aspect_by_aspect()
    {
        const string Routes = "'routes': [{'aspects': 'three-aspect', 'codes': {'approach': '0'}}]";
        var plan = Wayside(UsualCodes)
            .Signal("A", 1000, $"{Routes}, 'codes': {{'approach': '75', 'clear': '120'}}")
            .Read();

        var route = plan.Signals[0].Routes[0];

        Assert.Equal(["120", "0"], route.Aspects.Select(aspect => route.CodeFor(aspect).Id));
    }

    [Theory]
    [InlineData("approach")]
    [InlineData("restricting")]
    [InlineData("stop")]
    public void No_table_lets_Clears_code_go_with_an_aspect_that_may_need_a_stop(string aspect) =>
        Wayside($"'aspectCodes': {{'clear': '180', '{aspect}': '180'}}, 'conformity': {{'{aspect}': ['180']}}")
            .Signal("A", 1000, $"'aspects': {{'*': '{aspect}'}}")
            .Expect(Conformity, "fail A");

    [Fact]
    public void The_code_of_one_kind_of_Stop_serves_the_other() =>
        Wayside($"'aspectCodes': {{'clear': '180', 'approach': '75', 'stop-and-proceed': '180'}}, {Table}")
            .Signal("A", 1000)
            .Expect(Conformity, "fail A");

    [Fact]
    public void Clears_code_is_known_at_a_signal_that_never_shows_Clear() =>
        Wayside("'conformity': {'approach': ['180']}")
            .Signal("A", 1000, "'aspects': 'fixed-approach', 'codes': {'approach': '180'}")
            .Signal("B", 9000, "'aspects': 'two-aspect', 'codes': {'clear': '180'}")
            .Expect(Conformity, "fail A", "pass B");

    [Fact]
    public void An_aspect_with_no_code_or_no_entry_is_unchecked_and_is_not_hidden_by_a_failure()
    {
        Wayside(UsualCodes).Signal("A", 1000).Expect(Conformity, "unchecked A");
        Wayside($"'aspectCodes': {{'approach': '120'}}, 'conformity': {{'approach': []}}")
            .Signal("A", 1000)
            .Expect(Conformity, "unchecked A", "fail A");
    }

    [Fact]
    public void An_overlap_earns_nothing_against_the_cab_distance() =>
        // 73.33 × 8 + 73.33² / 2.2
        Wayside("'delay': 8")
            .Signal("A", 10_000, "'overlap': 1000")
            .Signal("B", 12_800)
            .Expect("cab-spacing", "fail B from A: 2800 for 3031.1");

    [Fact]
    public void A_speed_reduction_allows_for_the_delay() =>
        // 586.7 + (73.33² − 44²) / 2.2
        Wayside("'delay': 8")
            .Signal("A", 10_000, "'aspects': {'medium-clear': 'approach-medium', '*': 'restricting'}")
            .Signal("B", 12_000, "'aspects': {'*': 'medium-clear'}")
            .Expect("cab-spacing", "fail B from A: 2000 for 2151.1");

    [Fact]
    public void The_edges_of_the_plan_are_as_for_spacing()
    {
        var sketch = Wayside("'delay': 8").Signal("A", 1000, "'aspects': 'four-aspect'").Signal("B", 3800);

        sketch.Expect("cab-spacing", "outside B from A: 2800 for 3031.1");
        sketch.ExpectEdges("cab-spacing", "outside A", "outside main from B");
    }

    [Theory]
    [InlineData("'delay': 0")]
    [InlineData("'delay': 8, 'delayInBraking': true")]
    public void A_delay_that_adds_nothing_gives_no_result(string cab) =>
        Wayside(cab).Signal("A", 1000).Signal("B", 2000).Expect("cab-spacing");

    [Theory]
    [InlineData("'delay': 8", "pass Sketch: 8 for 8")]
    [InlineData("'delay': 8.5, 'delayInBraking': true", "fail Sketch: 8.5 for 8")]
    [InlineData(UsualCodes, "unchecked Sketch")]
    public void The_delay_is_stated_and_at_most_8_seconds(string cab, string line) =>
        Wayside(cab).Standard("'regulation': 'fra'").Expect("cab-delay", line);

    [Fact]
    public void A_change_point_too_near_is_moved_back()
    {
        // 44 × 8 + (44² − 22²) / 2.2
        var results = Block(Point("P", 14_100, "'stop': '0'")).Expect(Change, "fail P: 900 for 1012");

        Assert.Equal(["move P back to 13,988 ft"], results[0].Advice());
    }

    [Fact]
    public void An_earlier_point_sets_the_code_in_force() =>
        Block(Point("P", 13_000, "'stop': '0'"), Point("Q", 14_000, "'stop': '75'"))
            .Expect(Change, "pass P: 2000 for 1012", "fail Q: 30 for 15");

    [Fact]
    public void A_lower_limit_lowers_the_entry_speed() =>
        // 29.33 × 8 + (29.33² − 22²) / 2.2
        Block(Point("P", 14_100, "'stop': '0'")).Set("main", "'speed': 20").Expect(Change, "pass P: 900 for 405.8");

    [Fact]
    public void Under_Clears_code_the_train_must_come_down_to_the_aspect_too() =>
        Block(Point("P", 14_000, "'stop': '0'"))
            .Set("A", "'codes': {'approach': '180'}")
            .Expect(Change, "fail P: 1000 for 3031.1");

    [Theory]
    [InlineData(500, "'stop': '0'")]
    [InlineData(14_000, "'medium-clear': '0'")]
    public void A_point_that_never_acts_is_unchecked(int at, string codes) =>
        Block(Point("P", at, codes)).Expect(Change, "unchecked P");

    [Fact]
    public void A_point_before_an_open_end_is_outside() =>
        Block(Point("P", 20_000, "'stop': '0'")).ExpectEdges(Change, "outside P");

    [Fact]
    public void A_plan_that_only_claims_cab_signals_keeps_its_verdict_and_lists_the_credit()
    {
        var sketch = new Sketch().Standard("'cabSignals': true").Signal("A", 1000).Signal("B", 11_000);

        var report = Audits.Run(sketch.Json);

        Assert.Equal(Verdict.Pass, report.Verdict);
        Assert.Contains(report.Notices, notice => notice.StartsWith("assumed: cab signals", StringComparison.Ordinal));
        Assert.Contains(report.Notices, notice => notice.Contains("control-line (no \"cab\")"));
    }

    [Theory]
    [InlineData("'aspectCodes': {'clear': '18'}", "/cab/aspectCodes/clear", "there is no code \"18\"")]
    [InlineData("'conformity': {'cler': ['180']}", "/cab/conformity/cler", "did you mean \"clear\"?")]
    [InlineData("'delay': -1", "/cab/delay", "-1 is too small")]
    [InlineData(
        "'controlLines': [{'circuit': 'T', 'direction': 'up', 'code': '0', 'through': 'U'}]",
        "/cab/controlLines/0/through",
        "there is no circuit \"U\""
    )]
    public void Bad_input_is_a_located_fault(string cab, string at, string words)
    {
        var refusal = Assert.Throws<InputException>(() => Wayside(cab).Circuit("T", 0, 100).Read());

        var fault = Assert.Single(refusal.Faults);
        Assert.Equal(at, fault.Location?.Pointer);
        Assert.Contains(words, fault.Message);
    }

    private static string Point(string id, int at, string codes) =>
        $"{{'id': '{id}', 'track': 'main', 'at': {at}, 'direction': 'up', 'codes': {{{codes}}}}}";

    private static Sketch Block(params string[] points) =>
        Wayside($"'delay': 8, {UsualCodes}, 'changePoints': [{string.Join(", ", points)}]")
            .Signal("A", 10_000)
            .Signal("B", 15_000);
}
