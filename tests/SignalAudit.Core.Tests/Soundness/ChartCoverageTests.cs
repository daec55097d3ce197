using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Soundness;

public class ChartCoverageTests
{
    private const string Rule = "chart-coverage";

    private static Sketch Pair(string a) => Freights.Line().Signal("A", 20_000, a).Signal("B", 30_000);

    // B's diverging route leads to D, on a siding.
    private static Sketch HalfCharted =>
        Pair("")
            .Track("siding", 0, 5000)
            .Turnout("1", 30_100, "up", "siding.from", "'number': 10")
            .Signal("C", 40_000)
            .Signal("D", 4000, "'track': 'siding', 'kind': 'home', 'locking': {'type': 'time', 'release': 1}")
            .Set(
                "B",
                "'aspects': null, 'routes': [{'to': 'C', 'aspects': 'three-aspect'}], 'locking': {'type': 'time', 'release': 900}"
            )
            .Standard("'sighting': 100");

    [Fact]
    public void A_chart_that_answers_all_needs_no_star() =>
        Pair("'aspects': {'stop': 'approach', 'approach': 'clear', 'clear': 'clear'}").Expect(Rule, "pass A");

    [Fact]
    public void What_a_chart_lacks_is_named()
    {
        var result = Pair("'aspects': {'stop': 'approach'}").Expect(Rule, "unchecked A")[0];

        Assert.Equal(
            "the chart of the route A to B does not answer Clear or Approach: add what is missing to \"aspects\" or \"routes\" of signal A",
            result.Message
        );
    }

    [Fact]
    public void No_other_rule_judges_an_uncharted_route()
    {
        var open = Audits.Run(HalfCharted.Json).Results.Where(result => result.NeedsAttention);

        var only = Assert.Single(open);
        Assert.Equal((Rule, "unchecked B"), (only.Rule.Id, only.Line()));
        Assert.StartsWith("the route B to D via 1 has no chart", only.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_other_rule_judges_a_stop_that_is_not_answered()
    {
        var open = Audits
            .Run(Pair("'aspects': {'approach': 'clear', 'clear': 'clear'}").Json)
            .Results.Where(result => result.NeedsAttention);

        Assert.Equal(Rule, Assert.Single(open).Rule.Id);
    }

    [Fact]
    public void A_remedy_fills_no_gap_with_a_guess()
    {
        var plan = Pair("'aspects': {'stop': 'clear', 'clear': 'clear'}");

        var remedy = plan.Expect("aspect-sequence", "fail A")[0].Finding.Remedies[0];

        Assert.Equal("""{"clear":"clear","stop":"approach"}""", remedy.Edits[0].Json);
    }

    [Fact]
    public void A_signal_with_no_chart_at_all_is_refused()
    {
        var refusal = Assert.Throws<InputException>(() => Pair("'aspects': null").Read());

        Assert.Contains("it has no chart; add \"aspects\"", refusal.Faults[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Passes_that_only_support_other_checks_earn_no_pass()
    {
        var report = Audits.Run(
            Freights.Line().Signal("A", 20_000, "'aspects': {'stop': 'approach', 'clear': 'clear'}").Json
        );

        Assert.Contains(report.Results, result => result is { Rule.Id: Rule, Outcome: Outcome.Pass });
        Assert.Equal(Verdict.Incomplete, report.Verdict);
    }
}
