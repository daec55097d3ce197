using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Engine;

public class CountedPassTests
{
    [Theory]
    [InlineData(false, "pass")]
    [InlineData(true, "incomplete")]
    public void A_pass_that_is_no_evidence_is_none_when_passes_are_only_counted(bool isDerived, string verdict)
    {
        var rule = new OnePass(Finding.Pass("it holds") with { RestsOnDerivedRow = isDerived });
        var entry = new CatalogueEntry(new("own", "A demand", Severity.Error, "A standard"), _ => rule);
        var auditor = new Auditor(new RuleCatalogue([entry], []), Config.None) { OnlyCountsPasses = true };

        var report = auditor.Run(new Sketch().Signal("A", 0).Read());

        Assert.Equal((verdict, 1), (report.Verdict.Word(), report.Count(Outcome.Pass)));
    }

    private sealed class OnePass(Finding pass) : IRule
    {
        public void Check(Audit audit) => audit.Report(audit.Plan.Signals[0], null, pass);
    }
}
