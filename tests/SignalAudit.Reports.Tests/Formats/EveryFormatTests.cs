using System.Text.RegularExpressions;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class EveryFormatTests
{
    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void It_carries_the_notices_and_the_waivers(string extension)
    {
        var words = Report(MillAudit()).Words(extension);

        Assert.All(
            [
                "config: signalaudit.json",
                "turned off: excess-warning",
                "lowered: turnout-speed from error to warning",
                "did not run, as the plan's standard has no",
                "assumed: the siding is level",
                "expired waiver of signal-spacing at B from A",
                "B moves with the new bridge",
                "the time release of signal H is not stated",
            ],
            notice => Assert.Contains(notice, words, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void A_refused_plan_is_no_pass(string extension)
    {
        var words = Report(
                PlanReport.Refused(
                    "bad.plan.json",
                    [new Fault("bad.plan.json", new(3, 5, "/signals"), "there is no such track")]
                )
            )
            .Words(extension);

        Assert.Contains("there is no such track", words, StringComparison.Ordinal);
        Assert.Contains("the plan was refused, so nothing was checked", words, StringComparison.Ordinal);
        Assert.DoesNotMatch(
            @"\b(PASS|pass|met|Approved)\b",
            words.Replace("is not a pass", "", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void A_crashed_rule_is_no_pass(string extension)
    {
        var audit = Audit(
            new Sketch(),
            Config.None,
            (Descriptor("sound"), run => run.Report(run.Plan, null, Finding.Pass("fine"))),
            (Descriptor("broken"), _ => throw new InvalidOperationException("boom"))
        );

        var words = Report(audit).Words(extension);

        Assert.Contains("the rule broken crashed", words, StringComparison.Ordinal);
        Assert.Contains("incomplete", words, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("PASS", words, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void One_refused_plan_does_not_hide_the_others(string extension)
    {
        var metric = Audits.Run(
            new Sketch().With("'units': 'metric'").Signal("P", 1000).Signal("Q", 9000).Json,
            "signal-spacing"
        ) with
        {
            File = "metric.plan.json",
        };

        var words = Report(
                PlanReport.Refused("bad.plan.json", [new Fault("bad.plan.json", null, "it is empty")]),
                MillAudit(),
                metric
            )
            .Words(extension);

        Assert.All(["it is empty", "B is 600 ft short", "Q is 600 m short", "metric.plan.json"], text =>
            Assert.Contains(text, words, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void Control_characters_are_spelt_out(string extension)
    {
        var audit = Audit(
            new Sketch().With(@"'name': 'a\u001b[31m\u0000'").Signal(@"S\u202e\n", 0),
            Config.None,
            (Descriptor("own"), run =>
                run.Report(run.Plan.Signals[0], null, Finding.Fail("bell\a half\uD800 end\uFFFF"))
            )
        );

        var words = Report(audit).Words(extension);

        Assert.DoesNotMatch(@"[\p{Cc}\u202E\uFFFF\uFFFD]", words);
        Assert.Matches(@"bell\\+u0007 half\\+uD800 end\\+uFFFF", words);
    }

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void The_same_audit_gives_the_same_bytes(string extension) =>
        Assert.Equal(Report(MillAudit()).Bytes(extension), Report(MillAudit()).Bytes(extension));

    [Theory]
    [MemberData(nameof(Extensions), MemberType = typeof(Fixtures))]
    public void Passes_are_listed_when_asked_for(string extension) =>
        Assert.Matches(
            new Regex(@"9,?500|signal C from H"),
            (Report(MillAudit()) with { ListsAll = true }).Words(extension)
        );
}
