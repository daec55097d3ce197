using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

public class LimitTests
{
    [Fact]
    public void On_a_ring_of_approach_aspects_each_warning_goes_once_round()
    {
        var results = Audits.Run(Warned(50).Join("main.to", "main.from").Json, "four-aspect-equivalence").Results;

        // 49 blocks of 1,000 ft, from the signal after the Stop.
        Assert.Equal(50, results.Count);
        Assert.All(results, result => Assert.Equal(49_000, result.Actual));
    }

    [Fact]
    public void A_warning_through_too_many_signals_is_refused()
    {
        var report = Audits.Run(
            Warned(Limits.SignalsOnWay + 2).Join("main.to", "main.from").Json,
            "four-aspect-equivalence"
        );

        Assert.Contains(
            "signal \"S1\": its warning runs back through over the limit of 2,000 signals",
            Assert.Single(report.Faults).Message
        );
        Assert.Equal(Verdict.Incomplete, report.Verdict);
    }

    [Fact]
    public void Too_many_ways_back_from_one_signal_are_refused()
    {
        // Each loop doubles the ways, and each of the two routes into S15 has 2¹⁴, or 16,384.
        var report = Audits.Run(Loops(15).Json, "four-aspect-equivalence");

        Assert.Contains("signal \"S15\": over the limit of 10,000 ways", Assert.Single(report.Faults).Message);
    }

    [Fact]
    public void A_plan_whose_ways_back_are_too_many_in_all_is_refused_whichever_rule_met_the_limit()
    {
        var plan = Warned(3).Read();
        var spender = new CatalogueEntry(Auditor.Coverage with { Id = "spender" }, _ => new WaySpender());
        var catalogue = Audits.BuiltIn with { Entries = [spender, .. Audits.BuiltIn.Entries] };

        var refusal = Assert.Throws<InputException>(() => new Auditor(catalogue, Config.None).Run(plan));

        Assert.Contains("over the limit of 500,000 ways", Assert.Single(refusal.Faults).Message);
    }

    [Fact]
    public void Each_audit_of_one_plan_has_the_whole_budget_of_ways()
    {
        var plan = Warned(3).Read();
        var spender = new CatalogueEntry(Auditor.Coverage with { Id = "spender" }, _ => new WaySpender());
        var auditor = new Auditor(new RuleCatalogue([spender], []), Config.None);

        Assert.Empty(Enumerable.Range(0, 8).AsParallel().SelectMany(_ => auditor.Run(plan).Faults));
    }

    private sealed class WaySpender : IRule
    {
        public void Check(Audit audit) => audit.Plan.WayBudget.Spend(0, Limits.WaysForPlan);
    }

    [Fact]
    public void Of_many_routes_that_fail_at_one_turnout_the_worst_ten_are_listed_and_all_are_counted()
    {
        // With no signal among five loops, 2⁴ routes take each. The limit before the first is 50 mph, and a No. 20 is good for 30.
        var plan = JsonNode.Parse(Loops(5).Json);
        plan["signals"].AsArray().RemoveRange(1, 4);

        var failures = Audits
            .Run(plan.ToJsonString(), "turnout-speed")
            .Results.Where(result => result.Subject.Id == "0a")
            .ToList();

        Assert.Equal(Enumerable.Repeat("fail 0a from S0: 50 for 30", 10), failures.Select(failure => failure.Line()));
        Assert.Contains("16 routes of S0 fail here, and the worst 10 are listed", failures[0].Working);
    }

    [Fact]
    public void Too_many_trains_are_refused()
    {
        var plan = JsonNode.Parse(Warned(2).Json);
        var train = plan.All("trains")[0];
        plan["trains"] = new JsonArray([
            .. Enumerable.Range(0, Limits.Trains + 1).Select(n => train.With(copy => copy["id"] = $"T{n}")),
        ]);

        Assert.Contains(
            "over the limit of 1,000 trains",
            Assert.Throws<InputException>(() => Audits.Read(plan.ToJsonString())).Message
        );
    }

    [Fact]
    public void A_view_of_next_to_no_length_fails_the_timer_and_does_not_overflow_it() =>
        new Sketch()
            .Track("long", 0, 1e9)
            .Join("main.to", "long.from")
            .Signal("A", 1000)
            .Signal(
                "H",
                1e9,
                "'track': 'long', 'kind': 'home', 'sighting': 0.00001, 'locking': {'type': 'time', 'release': 600}"
            )
            .Expect("time-release", "fail H from A: 600 for ever");

    private static Sketch Warned(int signals) =>
        Enumerable
            .Range(0, signals)
            .Aggregate(new Sketch().Set("main", $"'to': {signals * 1000}"), (sketch, n) =>
                sketch.Signal($"S{n}", n * 1000, "'aspects': 'fixed-approach'")
            );

    // ─ S0 ─┬───┬─ S1 ─┬───┬─ S2 ─
    //       └───┘      └───┘
    private static Sketch Loops(int count) =>
        Enumerable
            .Range(0, count)
            .Aggregate(Warned(count + 1), (sketch, n) =>
                sketch
                    .Track($"L{n}", 0, 500)
                    .Turnout($"{n}a", n * 1000 + 200, "up", $"L{n}.from")
                    .Turnout($"{n}b", n * 1000 + 700, "down", $"L{n}.to")
            );
}
