using SignalAudit.Testing;

namespace SignalAudit.Scripting.Tests;

/// <summary>A railway's script, and a built-in rule that came later with the same id.</summary>
public sealed class SharedIdTests : IDisposable
{
    private const string Script = """
        var longest = Option("longest", Feet(5000), "The longest block.");
        ForPlan(plan => Check(plan, () => That(longest > Feet(9999), "the script's finding")));
        """;

    private static readonly RuleCatalogue Later = Audits.BuiltIn with
    {
        Entries =
        [
            .. Audits.BuiltIn.Entries,
            new CatalogueEntry(new("own", "A later rule", Severity.Error, "SignalAudit"), _ => new AlwaysFails()),
        ],
    };

    private readonly Bench bench = new Bench().Write("own.csx", Bench.Head + Script);

    [Theory]
    [InlineData("{}", "builtin:own fail, own fail")]
    [InlineData("""{"rules": {"own": "off"}}""", "builtin:own fail")]
    [InlineData("""{"rules": {"builtin:own": "off"}}""", "own fail")]
    [InlineData("""{"rules": {"own": {"options": {"longest": "10000 ft"}}}}""", "builtin:own fail, own pass")]
    [InlineData(
        """{"waivers": [{"rule": "own", "subject": "Sketch", "reason": "Why", "approver": "Who"}]}""",
        "builtin:own fail, own waived"
    )]
    [InlineData(
        """{"waivers": [{"rule": "builtin:own", "subject": "Sketch", "reason": "Why", "approver": "Who"}]}""",
        "builtin:own waived, own fail"
    )]
    public void Both_run_and_the_bare_id_reaches_the_script(string config, string expected)
    {
        var report = Run(config);
        var results = report.Results.Where(result => result.Rule.Id.EndsWith("own", StringComparison.Ordinal));

        Assert.Empty(report.Faults);
        Assert.Equal(
            expected,
            string.Join(", ", results.Select(result => $"{result.Rule.Id} {result.Outcome.Word()}"))
        );
    }

    [Fact]
    public void The_report_says_which_is_which()
    {
        var report = Run("{}");

        Assert.Equal("the script's finding", report.Results.Single(result => result.Rule.Id == "own").Message);
        Assert.Contains(report.Notices, notice =>
            notice.EndsWith("own.csx; the built-in rule of that id is builtin:own", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_options_of_a_script_that_did_not_run_are_not_held_against_the_built_in_rule()
    {
        var config = Audits.ConfigOf("""{"scripts": ["rules"], "rules": {"own": {"options": {"longest": "1 ft"}}}}""");

        var report = new Auditor(Later, config with { IsNamed = false }).Run(Bench.Line().Read());

        Assert.Contains(report.Results, result => result.Message.Contains("lists scripts, which did not run"));
    }

    [Fact]
    public void A_script_can_say_that_it_has_no_data()
    {
        var report = bench.Run("""ForPlan(plan => NotRun("features"));""");

        Assert.Equal(Verdict.Pass, report.Verdict);
        Assert.Contains(report.Notices, notice => notice.Contains("own (no \"features\")"));
    }

    public void Dispose() => bench.Dispose();

    private PlanReport Run(string config)
    {
        using var scripts = new ScriptSet(Later, [bench.Scratch.PathOf("rules")], bench.Timeout, new(bench.CacheHome));
        return new Auditor(scripts.Catalogue, Audits.ConfigOf(config)).Run(Bench.Line().Read());
    }

    private sealed class AlwaysFails : IRule
    {
        public void Check(Audit audit) => audit.Report(audit.Plan, null, Finding.Fail("the built-in finding"));
    }
}
