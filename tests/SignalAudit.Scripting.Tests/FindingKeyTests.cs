using SignalAudit.Testing;

namespace SignalAudit.Scripting.Tests;

public sealed class FindingKeyTests : IDisposable
{
    private const string NearCrossings = """
        ForPlan(plan => { foreach (var s in plan.Signals) foreach (var met in s.Place.Behind(Feet(600)).Features)
            Check(s, () => AtLeast(s.At - met.Value.At, Feet(600), "a train's length")); });
        """;

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    private static Sketch Crossings(double elm = 19_900) =>
        Bench.Line().Feature("Elm St", "grade-crossing", elm).Feature("Oak St", "grade-crossing", 19_700);

    private static string Waiving(string terms) =>
        $$"""{"waivers": [{"rule": "own", "subject": "B", "reason": "r", "approver": "a", {{terms.Replace('\'', '"')}}}]}""";

    private static string[] Keys(PlanReport report) => [.. report.WaivableFindings().Select(finding => finding.Key)];

    [Fact]
    public void A_waiver_that_could_mean_several_holds_for_none()
    {
        var report = bench.Run(NearCrossings, Crossings(), Waiving("'margin': -500"));

        Assert.Equal(0, report.Count(Outcome.Waived));
        Assert.EndsWith(
            "any of 2 findings, and so holds for none; give each a waiver with its \"key\": "
                + "\"Oak St: a train's length\", \"Elm St: a train's length\"",
            report.Waivers.Single().Why
        );
    }

    [Theory]
    [InlineData(19_900)]
    [InlineData(19_500)]
    public void A_key_follows_its_element_as_the_figures_change(double elm)
    {
        var report = bench.Run(
            NearCrossings,
            Crossings(elm),
            Waiving("'margin': -500, 'key': 'Elm St: a train\\u0027s length'")
        );

        Assert.Equal(19_400 - elm, report.Results.Single(result => result.Waiver is not null).Margin);
        Assert.Equal(-300, report.Results.Single(result => result.Outcome == Outcome.Fail).Margin);
    }

    [Fact]
    public void A_key_is_the_scripts_own_or_the_words_and_at_last_a_rank()
    {
        var report = bench.Run(
            """
            ForEach(plan => plan.Signals.Take(1), s => Fail("x") with { Key = "own" });
            ForEach(plan => plan.Signals.Take(1), s => Fail($"{s} is {Feet(12)} from pole 7"));
            ForEach(plan => plan.Signals.Take(1), s => AtLeast(4, 5, "height"));
            ForEach(plan => plan.Signals.Take(1), s => AtLeast(1, 5, "height"));
            """
        );

        Assert.Equal(["own", "A is … from pole 7", "height #1", "height #2"], Keys(report));
        Assert.Equal(-4, report.WaivableFindings()[2].Result.Margin);
    }

    [Fact]
    public void Waiving_the_worst_of_several_leaves_the_missing_data_that_it_outranked()
    {
        var lines = bench.Lines(
            """
            ForEach(plan => plan.Signals.Where(s => s.Id == "B"), s => Worst(Try(() => AtLeast(s.Properties.Number("h"), 5, "h")), null, AtLeast(1, 5, "w")));
            """,
            config: Waiving("'margin': -4")
        );

        Assert.Collection(lines, line => Assert.Contains("waived", line), line => Assert.Contains("unchecked", line));
    }

    [Fact]
    public void The_worst_of_nothing_is_unchecked_and_That_has_words_for_each_outcome()
    {
        var report = bench.Run(
            """
            ForEachTrack(t => Worst(new List<Finding>()));
            ForEachTrack(t => That(true, "yes", "no"));
            ForEachTrack(t => That(false, "yes", "no"));
            """
        );

        Assert.Equal(
            ["unchecked the rule found nothing to compare here", "pass yes", "fail no"],
            report
                .Results.Where(result => result.Rule.Id == "own")
                .Select(result => $"{result.Outcome.Word()} {result.Message.Split(':')[0]}")
        );
    }
}
