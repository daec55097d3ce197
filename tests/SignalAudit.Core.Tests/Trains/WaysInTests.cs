using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Trains;

/// <summary>A 4,000 ft train at A, 100 ft past a junction, before a level block of 2,500 ft.</summary>
public class WaysInTests
{
    private const string Rule = "signal-spacing";

    // With its tail on 2% down, its mean height falls 2% × (3,900² − 1,400²) / 8,000 = 33.125 ft: 1.325% of the block.
    private const string OffTheBranch = "fail B from A: 2500 for 3991.3";
    private const string OffTheMain = "pass B from A: 2500 for 2444.4";

    private static Sketch Junction(string branch = "'grade': -2") =>
        Freights
            .Line(4000)
            .Track("branch", 0, 30_000, branch)
            .Turnout("1", 30_000, "down", "branch.to")
            .Signal("A", 30_100)
            .Signal("B", 32_600);

    private static Result AtB(Sketch sketch) =>
        Audits.Run(sketch.Json, Rule).Results.Single(result => result.Subject.Id == "B");

    [Fact]
    public void The_worst_route_in_sets_the_grade_and_the_working_says_how()
    {
        var result = AtB(Junction().Signal("Y", 1000).Signal("Z", 1000, "'track': 'branch'"));

        Assert.Equal(OffTheBranch, result.Line());
        Assert.Equal(
            [
                "under the train at the start, with its tail on branch (the worst way in): 3,900 ft at -2%, 100 ft level",
                "ahead of it: 2,500 ft level",
                "the train's mean height goes from 38 ft to 4.9 ft, above the place where its head starts",
                "rise of the head: 0 ft / 2,500 ft = 0%; of the mean height: -33.1 ft / 2,500 ft = -1.325%; the lower holds",
                "a = 1.1 − 32.17405 × 1.325/100 = 0.67369 ft/s²",
                "D = 73.33333² / (2 × 0.67369) = 3,991.3 ft, with speeds in ft/s",
            ],
            result.Working
        );
    }

    [Fact]
    public void A_chain_of_routes_is_followed_past_a_signal_that_stands_under_the_train()
    {
        var plan = Junction().Signal("Y", 1000).Signal("Z", 1000, "'track': 'branch'").Signal("M", 30_050);

        Assert.Equal(OffTheBranch, AtB(plan).Line());
    }

    [Fact]
    public void A_route_that_never_clears_is_no_way_in() =>
        Assert.Equal(
            OffTheMain,
            AtB(Junction().Signal("Y", 1000).Signal("Z", 1000, "'track': 'branch', 'aspects': {'*': 'stop'}")).Line()
        );

    [Fact]
    public void A_spur_that_no_route_comes_by_needs_no_grade() =>
        Assert.Equal(OffTheMain, AtB(Junction("'grade': null").Signal("Y", 1000)).Line());

    [Fact]
    public void A_way_in_with_no_grade_leaves_the_block_unchecked() =>
        Assert.Equal(
            "unchecked B from A",
            AtB(Junction("'grade': null").Signal("Y", 1000).Signal("Z", 1000, "'track': 'branch'")).Line()
        );

    [Fact]
    public void Where_no_route_enters_the_signal_every_leg_is_a_way_in() =>
        Assert.Equal(OffTheBranch, AtB(Junction()).Line());

    [Fact]
    public void Ways_that_are_alike_are_followed_once()
    {
        // Forty loops under one train make 2⁴⁰ ways in, all level.
        var plan = Freights.Line(9000).Signal("A", 30_000).Signal("B", 32_500);
        for (var i = 0; i < 40; i++)
        {
            var at = 21_000 + 200 * i;
            plan.Track($"loop{i}", 0, 100)
                .Turnout($"in{i}", at, "up", $"loop{i}.from")
                .Turnout($"out{i}", at + 100, "down", $"loop{i}.to");
        }

        Assert.Equal(OffTheMain, AtB(plan).Line());
    }
}
