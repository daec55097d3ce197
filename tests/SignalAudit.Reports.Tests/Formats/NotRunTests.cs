using System.Text;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>Rules whose data the plan does not give at all.</summary>
public class NotRunTests
{
    private const string Notice = "not run: rows, switches (no \"controlTable\"); lamps (no \"masts\")";

    private static PlanReport WithoutData =>
        Audit(
            new Sketch(),
            Config.None,
            (Descriptor("sound", "236.54"), audit => audit.Report(audit.Plan, null, Finding.Pass("sound"))),
            (Descriptor("rows", "236.54"), audit => audit.NotRun("controlTable")),
            (Descriptor("switches"), audit => audit.NotRun("controlTable")),
            (Descriptor("lamps"), audit => audit.NotRun("masts"))
        );

    [Fact]
    public void The_verdict_stands_and_the_terminal_names_them_in_one_line()
    {
        Assert.Equal(Verdict.Pass, WithoutData.Verdict);
        Assert.Contains($"\n  {Notice}\n", Written((report, stream) => TextReport.Write(report, stream)));
    }

    [Fact]
    public void Nothing_that_they_check_is_met()
    {
        Assert.Contains(
            "236.54 | not checked | rows did not run: the plan has no \"controlTable\"",
            ComplianceTables.Law(WithoutData).Lines("Section", "Status", "Remarks")
        );
        Assert.Equal(
            ["switches | not checked", "lamps | not checked"],
            ComplianceTables.Practice(WithoutData).Lines("Rule", "Status")
        );
    }

    [Fact]
    public void Programs_are_told_the_key()
    {
        Assert.Matches("\"state\": \"no-data\",\\s+\"missingKey\": \"masts\"", Written(JsonReport.Write));
        Assert.Contains(
            "<skipped message=\"did not run: the plan has no &quot;masts&quot;\"",
            Written(JUnitReport.Write)
        );
        Assert.Contains("not run: rows, switches", Written(SarifReport.Write));
        Assert.Contains("not run: rows, switches", Written(CsvReport.Write));
        Assert.Contains("not run: rows, switches", Written(MarkdownReport.Write));
    }

    [Theory]
    [InlineData(".html")]
    [InlineData(".pdf")]
    [InlineData(".xlsx")]
    public void People_are_told_in_every_report(string extension) =>
        Assert.Contains("not run: rows, switches", Report(WithoutData).Words(extension));

    [Fact]
    public void A_fault_that_the_plan_proves_without_the_data_still_fails()
    {
        static void Check(Audit audit)
        {
            audit.NotRun("clearance");
            audit.Report(audit.Plan, null, Finding.Fail("too near"));
        }

        Assert.Equal(Verdict.Fail, Audit(new Sketch(), Config.None, (Descriptor("near"), Check)).Verdict);
    }

    [Fact]
    public void An_audit_in_which_no_rule_had_data_is_no_pass() =>
        Assert.Equal(
            Verdict.Incomplete,
            Audit(new Sketch(), Config.None, (Descriptor("lamps"), audit => audit.NotRun("masts"))).Verdict
        );

    private static string Written(Action<Report, Stream> write)
    {
        using var stream = new MemoryStream();
        write(Report(WithoutData), stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
