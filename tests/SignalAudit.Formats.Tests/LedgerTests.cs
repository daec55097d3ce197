using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class LedgerTests
{
    private static readonly Origin Header = new("line", 2, 4, "Profile.csv");

    [Fact]
    public void What_is_unread_or_in_doubt_is_unchecked_where_it_stands_in_the_source()
    {
        var report = Audits.Run(
            PlanWith(ledger =>
            {
                ledger.Used(InputKind.Column, "Grade", Header, "tracks.grades.grade");
                ledger.SetAside(InputKind.Column, "Remarks", Header, "it holds remarks");
                ledger.Warn(Header, "it looks odd");
                ledger.Unread(InputKind.Column, "A/D", Header, "it is no column of Grades");
                ledger.Doubt(InputKind.Cell, "D7", Header with { Line = 7 }, "it is blank");
            })
        );

        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.Equal(
            [
                "line[Profile.csv]:2:4 column \"A/D\" in Profile.csv is unread: it is no column of Grades",
                "line[Profile.csv]:7:4 cell D7 in Profile.csv is in doubt: it is blank",
            ],
            Open(report).Select(result => $"{report.Where(result)} {result.Message}")
        );
    }

    [Fact]
    public void A_waiver_accepts_one_thing_even_among_namesakes()
    {
        var plan = PlanWith(ledger =>
        {
            ledger.Unread(InputKind.Column, "X", Header, "unknown");
            ledger.Unread(InputKind.Column, "X", Header with { Column = 5 }, "unknown");
        });

        var report = Audits.Run(plan, Waiving("column X in Profile.csv at 2:4"));

        Assert.Equal([Outcome.Waived, Outcome.Unchecked], Open(report).Select(result => result.Outcome));
    }

    [Fact]
    public void A_waived_ledger_does_not_pass_a_plan_with_nothing_to_check()
    {
        var plan = JsonNode.Parse(PlanWith(ledger => ledger.Unread(InputKind.Column, "X", Header, "unknown")));
        plan["signals"] = new JsonArray();

        var report = Audits.Run(plan.ToJsonString(), Waiving("column X in Profile.csv"));

        Assert.Equal(Outcome.Waived, Assert.Single(Open(report)).Outcome);
        Assert.Equal(Verdict.Incomplete, report.Verdict);
    }

    [Fact]
    public void Lines_past_the_limit_are_counted_and_still_block_a_pass()
    {
        var ledger = new Ledger();
        for (var row = 1; row <= Ledger.MostLines + 5; row++)
        {
            ledger.Doubt(InputKind.Row, "r", Header with { Line = row }, "blank");
        }

        Assert.Equal("5 more of this kind are not listed", ledger.Lines.Last().Description);
        Assert.True(ledger.Lines.Last().IsOpen);
    }

    private static IEnumerable<Result> Open(PlanReport report) =>
        report.Results.Where(result => result.Rule.Id == "input-coverage");

    private static Config Waiving(string subject) =>
        Audits.ConfigOf(
            $$"""
            {"waivers": [{"rule": "input-coverage", "subject": "{{subject}}", "outcome": "unchecked",
                          "reason": "seen", "approver": "A"}]}
            """
        );

    private static string PlanWith(Action<Ledger> record)
    {
        var (plan, ledger) = (Imported.Sheets().Json, new Ledger());
        plan.Remove("ledger");
        record(ledger);
        ledger.SaveIn(plan, "test.plan.json");
        return plan.ToJsonString();
    }
}
