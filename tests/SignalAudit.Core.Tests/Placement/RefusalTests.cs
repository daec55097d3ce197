using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Placement proposes nothing that its audit does not bear out, and says why.</summary>
public sealed class RefusalTests
{
    // First is restricted by a train in the fourth block, which the search does not foresee.
    private static Sketch Wary(params double[] places) =>
        Corridors
            .Line(places[^1])
            .Set(
                "First",
                "'aspects': {'stop': 'approach', 'approach': 'approach', 'advance-approach': 'approach', '*': 'clear'}"
            )
            .Signals("", places[..^1])
            .Set("S0", "'aspects': 'four-aspect'");

    // (40,000 + 1,000) / 73.33 + 5 = 564.1 s.
    [Fact]
    public void A_layout_that_the_audit_finds_too_slow_is_refused() =>
        Assert.Equal(
            [
                "the best layout found fails its audit",
                "First, at 1,000 ft on main, limits service local to a headway of 564.1 s, where 500 s is asked",
            ],
            Refusal(
                Wary(11_000, 21_000, 31_000, 41_000, 51_000)
                    .Set("main", "'barred': [{'from': 0, 'to': 100000}]")
                    .Service("First", "S1", 500)
            )
        );

    [Fact]
    public void Or_is_laid_again_for_a_shorter_headway() =>
        Assert.Equal(
            Verdict.Pass,
            Audits
                .Run(
                    PlanJson.Write(
                        Corridors.Propose(Wary(11_000, 91_000).Service("First", "Last", 560), step: 1000).Json
                    ),
                    "headway"
                )
                .Verdict
        );

    [Fact]
    public void A_rule_that_crashes_in_the_audit_stops_it()
    {
        var placer = new Placer(
            Audits.Text(Corridors.Line().Services("First-Last").Json),
            null,
            plan => new PlanReport("", plan, [], [plan.Fault("the rule threw")]),
            1000
        );
        var before = Notation.Current;

        Assert.Contains("the rule threw", Assert.Throws<InputException>(placer.Run).Message);
        Assert.Same(before, Notation.Current);
    }

    // Two blocks and the car are 11,200 ft: 254.5 s, with 20 s lost to the stop, 10 s at it, and 5 s more.
    [Fact]
    public void Only_what_lies_in_the_stretch_that_prevents_it_is_named() =>
        Assert.Equal(
            [
                "no layout meets the headway of 150 s for service local",
                "the stretch that prevents it runs from 3,000 ft to 14,500 ft on main, and holds the stop at 8,000 ft, the barred stretch from 2,500 ft to 14,500 ft, signal S2, signal S3, signal S4",
                "the best headway that can be had is 290 s, with places tried every 1,000 ft",
            ],
            Refusal(
                Lines
                    .Car()
                    .Signals("", 1000, 2000, 3000, 4000, 14_000, 15_000, 16_000, 17_000)
                    .Set(
                        "main",
                        "'barred': [{'from': 0, 'to': 2500}, {'from': 2500, 'to': 14500}, {'from': 14500, 'to': 100000}]"
                    )
                    .Service(
                        "S0",
                        "S6",
                        150,
                        $"'stops': [{string.Join(", ", new[] { 1500, 8000, 15_900 }.Select(at => $"{{'track': 'main', 'at': {at}, 'dwell': 10}}"))}]"
                    )
            )
        );

    [Fact]
    public void A_path_that_is_too_short_to_stop_in_has_no_headway() =>
        Assert.Equal(
            "no layout gives service First-Last stopping distance and a block to measure, at any headway",
            Refusal(Corridors.Line(3000).Services("First-Last"))[0]
        );

    [Fact]
    public void Where_paths_part_the_service_that_cannot_be_provided_for_is_named()
    {
        var lines = Refusal(
            Corridors.Junction().Set("branch", "'barred': [{'from': 0, 'to': 40000}]").Services("First-Last", "First-B")
        );

        Assert.Equal("no layout meets the headway of 300 s for service First-B", lines[0]);
        Assert.Contains(
            " on main to 30,000 ft on branch, and holds the barred stretch from 0 ft to 30,000 ft on branch, turnout T",
            lines[1]
        );
    }

    private static IReadOnlyList<string> Refusal(Sketch sketch) =>
        Assert.Throws<NoLayoutException>(() => Corridors.Propose(sketch, step: 1000)).Lines;
}
