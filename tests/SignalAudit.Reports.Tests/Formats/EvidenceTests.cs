using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class EvidenceTests
{
    [Fact]
    public void Every_result_inside_the_plan_is_on_one_sheet()
    {
        var audit = Audits.Run(File.ReadAllText(Repository.PathOf("samples/draft.plan.json")));

        var shown = new PlanTables(Report(audit), audit)
            .Evidence.SelectMany(table => table.Rows)
            .Select(row => row.Result)
            .Where(result => result is { Outcome: not Outcome.Outside })
            .ToList();

        Assert.Equal(audit.Results.Count - audit.Count(Outcome.Outside), shown.Count);
        Assert.Equal(shown.Count, shown.Distinct(ReferenceEqualityComparer.Instance).Count());
    }

    [Fact]
    public void A_sum_that_could_not_be_done_is_on_the_braking_sheet()
    {
        var audit = Audits.Run(
            new Sketch().Set("main", "'grade': null").Signal("A", 1000).Signal("B", 11_000).Json,
            "signal-spacing"
        );

        Assert.StartsWith(
            "unchecked | B |  | no grade from",
            Assert.Single(
                new CalculationSheets(audit, audit.Plan).Braking.Lines("Result", "To", "Needed (ft)", "Working")
            ),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_locking_table_has_every_method()
    {
        var audit = MillAudit();

        // H is 9,500 ft behind C: (9,500 + 1,500) / 44 = 250 s, and 0.03 × 9,500 = 285 s.
        Assert.Contains(
            "C | H | 250 | 250 | 250 | 285 | 120",
            new CalculationSheets(audit, audit.Plan).Locking.Lines(
                "Subject",
                "From",
                "AAR (s)",
                "C&O (s)",
                "PRR (s)",
                "ATSF (s)",
                "C&NW (s)"
            )
        );
    }

    [Fact]
    public void A_turnout_whose_rule_did_not_run_says_so()
    {
        var audit = Audits.Run(Mill().Json, "signal-spacing");

        Assert.Equal(
            ["did not run | 1 | 30"],
            new CalculationSheets(audit, audit.Plan).Turnouts.Lines("Result", "Turnout", "Good for (mph)")
        );
    }

    [Fact]
    public void The_headway_sheets_name_the_limiting_signal()
    {
        var audit = Audits.Run(
            new Sketch()
                .Set("freight", "'maxSpeed': 30")
                .Signal("A", 2000)
                .Signal("B", 6400)
                .Signal("C", 10_800)
                .Signal("D", 19_600)
                .Signal("E", 24_000)
                .With("'services': [{'id': 'local', 'train': 'freight', 'from': 'A', 'to': 'C', 'headway': 300}]")
                .Json,
            "headway"
        );
        var sheets = new CalculationSheets(audit, audit.Plan);

        // At 44 ft/s, A is held for (8,800 + 1,000) / 44 + 5 = 227.7 s, and B for (13,200 + 1,000) / 44 + 5 = 327.7 s: 10.98 trains an hour.
        Assert.Equal(
            ["fail (error) | local | 327.7 | 300 | 10.9 | B"],
            sheets.Headway.Lines(
                "Result",
                "Service",
                "Minimum headway (s)",
                "Required (s)",
                "Trains an hour",
                "Limiting signal"
            )
        );
        Assert.Equal(
            ["A | 227.7 | ", "B | 327.7 | limits the headway; over the headway required"],
            sheets.BlockingTimes.Lines("Signal", "Blocking time (s)", "Remark")
        );
        Assert.Contains(
            "local | freight | #327.7 | #300 | #-27.7 | #10.9",
            Report(audit).Words(".xlsx"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "B limits",
            ReadBack.Pages(Report(audit).Bytes(".pdf"))[^1].Split("Time-distance diagrams")[1],
            StringComparison.Ordinal
        );
    }

    // main:   1E → X ───────── 3E →, and ← 1W opposite 3E
    //               ╲
    // second: 2E → ── Y ────── 4E →, and ← 2W opposite 4E
    [Fact]
    public void Routes_conflict_where_they_share_track()
    {
        var plan = new Sketch()
            .Set("main", "'to': 5000")
            .Track("second", 0, 5000)
            .Track("link", 0, 300)
            .Turnout("X", 1100, "up", "link.from")
            .Turnout("Y", 1400, "down", "link.to", "'track': 'second'")
            .Signal("1E", 1000)
            .Signal("2E", 1000, "'track': 'second'")
            .Signal("3E", 2000)
            .Signal("4E", 2000, "'track': 'second'")
            .Signal("1W", 2000, "'direction': 'down'")
            .Signal(
                "2W",
                2000,
                "'track': 'second', 'direction': 'down', 'routes': [{'via': ['Y'], 'aspects': {'*': 'stop'}}]"
            )
            .Circuit("XT", 1000, 2000)
            .Circuit("YT", 1000, 2000, "second")
            .Read();

        Assert.Equal(
            [
                "1E/1 | 3E | X |  | XT | 1W",
                "1E/2 | 4E |  | X, Y | XT, YT | 2E, 1W, 2W/1",
                "2E | 4E | Y |  | YT | 1E/2, 2W/1",
                "3E | open end of main |  |  |  | ",
                "4E | open end of second |  |  |  | ",
                "1W | open end of main | X |  | XT | 1E/1, 1E/2",
                "2W/1 | open end of second | Y |  | YT | 1E/2, 2E",
                "2W/2 | open end of main |  | Y, X | YT, XT | (never clears)",
            ],
            new RouteTables(plan).Routes.Lines(
                "Route",
                "To",
                "Turnouts normal",
                "Turnouts reverse",
                "Circuits",
                "Conflicts with"
            )
        );
    }

    [Fact]
    public void A_long_route_conflicts_with_every_short_one_that_opposes_it_and_gives_their_number()
    {
        var sketch = new Sketch().Signal("up", 0);
        for (var i = 1; i <= 105; i++)
        {
            sketch.Signal($"D{i}", 900 * i, "'direction': 'down'");
        }

        var conflicts = new RouteTables(sketch.Read()).Routes.Lines("Conflicts with");

        Assert.EndsWith("D99, D100 … (105 in all)", conflicts[0], StringComparison.Ordinal);
        Assert.All(conflicts[1..], others => Assert.Equal("up", others));
    }

    [Fact]
    public void A_cut_table_keeps_what_needs_attention_and_gives_its_true_total()
    {
        var audit = Audits.Run(
            new Sketch().Signal("A", 0).Signal("B", 9000).Signal("C", 18_000).Signal("D", 19_000).Json,
            "signal-spacing"
        );

        var cut = new CalculationSheets(audit, audit.Plan).Braking.Cut(2);

        Assert.Equal(["pass | B", "fail (error) | D"], cut.Lines("Result", "To"));
        Assert.Equal("Cut: 2 of 3 rows are shown, those that most need attention.", cut.CutNotice);
    }
}
