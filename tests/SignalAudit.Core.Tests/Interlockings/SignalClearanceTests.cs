using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

public class SignalClearanceTests
{
    private const string Rule = "signal-clearance";

    [Fact]
    public void Only_trailed_turnouts_count_and_the_least_margin_governs() =>
        Crossover.Expect(
            Rule,
            "pass 2E: 600 for 320",
            "pass 4E: 600 for 320",
            "pass 2W: 600 for 320",
            "pass 4W: 600 for 320"
        );

    [Fact]
    public void A_signal_may_stand_at_the_clearance_point() =>
        Merge.Set("S", "'at': 29680").Expect(Rule, "pass M: 400 for 320", "pass S: 320 for 320");

    [Fact]
    public void One_inside_it_is_moved_back()
    {
        var result = Merge.Set("S", "'at': 29700").ExpectFaults(Rule, "fail S: 300 for 320")[0];

        Assert.Equal("S stands 20 ft inside the clearance point of turnout 3", result.Message);
        Assert.Equal(["move S back to 29,680 ft"], result.Edits());
    }

    [Fact]
    public void It_is_moved_back_over_a_join()
    {
        var plan = Merge.Set("siding", "'from': 29690").Track("lead", 0, 5000).Join("lead.from", "siding.from");

        var result = plan.Set("S", "'at': 29700").Spans("3T", ("main", 0, 1)).ExpectFaults(Rule, "fail S: 300 for 320");

        Assert.Equal(["move S back to 10 ft on lead"], result[0].Edits());
    }

    [Fact]
    public void It_is_not_moved_past_another_signal() =>
        Assert.Empty(
            Merge
                .Set("S", "'at': 29700")
                .Home("S2", "siding", 29_690, "up")
                .ExpectFaults(Rule, "fail S: 300 for 320")[0]
                .Edits()
        );

    [Fact]
    public void A_diamond_counts() =>
        Crossing.Set("N", "'at': 29950").Expect(Rule, "pass E: 300 for 60", "fail N: 50 for 60");

    [Fact]
    public void A_distant_signal_holds_no_train() =>
        Merge.Set("S", "'at': 29900, 'kind': 'distant'").Expect(Rule, "pass M: 400 for 320");

    [Theory]
    [InlineData(29_741, "fail S: 259 for 260")]
    [InlineData(29_740)]
    public void With_no_clearance_in_the_plan_only_the_frog_proves_a_fault(int at, params string[] lines) =>
        Merge.Set("3", "'clearance': null").Set("S", $"'at': {at}").Expect(Rule, lines);

    [Theory]
    [InlineData(29_000, "unchecked M", "unchecked S")]
    [InlineData(28_999, "unchecked M")]
    public void With_one_elsewhere_a_signal_within_1000_ft_is_unchecked(int at, params string[] lines) =>
        Merge
            .Set("3", "'clearance': null")
            .Track("spur", 0, 500)
            .Turnout("5", 1000, "up", "spur.from", "'clearance': 200")
            .Set("S", $"'at': {at}")
            .Expect(Rule, lines);
}
