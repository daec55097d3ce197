using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

/// <summary>A 300 ft train in a block of 2,000 ft, which passes from 25 mph and not from 50.</summary>
public class LimitRelianceTests
{
    private const string Rule = "limit-reliance";

    private static Sketch Block(double limitEnds, string more = "") =>
        Freights
            .Line(300)
            .Set(
                "main",
                FormattableString.Invariant($"'speeds': [{{'from': 9000, 'to': {limitEnds}, 'speed': 25}}{more}]")
            )
            .Signal("A", 10_000)
            .Signal("B", 12_000);

    [Fact]
    public void It_names_the_limit_and_where_it_ends()
    {
        var result = Block(10_100).Expect(Rule, "fail B from A: 2000 for 2444.4")[0];

        Assert.Equal(
            "the warning of B passes only by the limit of 25 mph, which ends at 10,100 ft on main, 100 ft past A; freight may then run at 50 mph",
            result.Message
        );
        Assert.Equal(["carry the limit of 25 mph on to 11,700 ft on main, or lengthen the warning"], result.Advice());
    }

    [Fact]
    public void A_limit_holds_until_the_tail_clears()
    {
        Block(11_699).Expect(Rule, "fail B from A: 2000 for 2444.4");
        Block(11_700).Expect(Rule);
    }

    [Fact]
    public void A_gap_shorter_than_the_train_lets_it_gain_nothing() =>
        Block(10_100, ", {'from': 10300, 'to': 13000, 'speed': 25}").Expect(Rule);

    // From 40 mph: 58.67² / 2.2 = 1,564.4 ft.
    [Fact]
    public void It_passes_if_the_higher_limit_would_do_too() =>
        Block(10_100).Set("main", "'speed': 40").Expect(Rule, "pass B from A: 2000 for 1564.4");

    [Fact]
    public void A_warning_that_fails_anyway_gets_no_second_finding() =>
        Block(10_100).Set("B", "'at': 10500").Expect(Rule);

    [Fact]
    public void An_unknown_limit_matters_only_if_the_top_speed_would_fail()
    {
        Block(10_100).Set("main", "'speed': null").Expect(Rule, "unchecked B from A");
        Block(10_100).Set("main", "'speed': null").Set("B", "'at': 13000").Expect(Rule);
    }

    // From 50 to 15 mph: (73.33² − 22²) / 2.2 = 2,224.4 ft.
    [Fact]
    public void The_room_for_a_lower_speed_is_tried_likewise() =>
        Block(10_100)
            .Set("A", "'aspects': {'*': 'approach-slow'}")
            .Set("B", "'kind': 'distant', 'aspects': {'*': 'slow-approach'}")
            .Expect(Rule, "fail B from A: 2000 for 2224.4");
}
