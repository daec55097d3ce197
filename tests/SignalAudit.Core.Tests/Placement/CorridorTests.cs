using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

public sealed class CorridorTests
{
    private static Sketch Even =>
        new Sketch().Signals("", [.. Enumerable.Range(0, 10).Select(i => 1000 + 10_000.0 * i)]);

    [Theory]
    [InlineData("S0-S2", "S0 2 5")]
    [InlineData("S6-S8", "S6 2 3")] // the route from S9 runs off the plan
    [InlineData("S0-S2 S2-S3", "S0 3 6")]
    [InlineData("S2-S3 S0-S2", "S0 3 6")]
    [InlineData("S0-S3 S2-S5", "S0 5 8")]
    [InlineData("S1-S2 S0-S4", "S0 4 7")]
    [InlineData("S0-S1 S2-S4", "S2 2 5, S0 1 4")]
    public void Services_that_follow_or_overlap_make_one_corridor_which_runs_three_blocks_on(
        string services,
        string corridors
    ) => Assert.Equal(corridors, Of(Even.Services(services.Split(' '))));

    [Fact]
    public void A_distant_signal_ends_no_block_beyond() =>
        Assert.Equal("S0 2 6", Of(Even.Set("S3", "'kind': 'distant'").Services("S0-S2")));

    [Fact]
    public void Paths_that_part_are_two_corridors() =>
        Assert.Equal("First 1 1, First 1 1", Of(Corridors.Junction().Services("First-Last", "First-B")));

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 4)]
    public void A_ring_is_followed_round_again_only_to_signals_that_are_placed(bool isPlaced, int routes)
    {
        var ring = Corridor
            .Of(
                new Sketch().Join("main.to", "main.from").Signals("", 1000, 51_000).Services("S0-S1").Read().Services,
                _ => isPlaced
            )
            .Single();

        Assert.Equal((true, 1, 2, routes), (ring.IsRing, ring.Own, ring.Distinct, ring.Routes.Count));
    }

    [Theory]
    [InlineData(0, 0, 1000)]
    [InlineData(9999, 0, 10_999)]
    [InlineData(10_000, 1, 11_000)]
    [InlineData(50_000, 4, 51_000)]
    public void A_place_is_on_the_route_that_it_starts(double along, int route, double at)
    {
        var corridor = Even.Services("S0-S2").Corridor();

        Assert.Equal(
            (route, at),
            (corridor.RouteAt(Length.FromFeet(along)), corridor.PlaceAt(Length.FromFeet(along)).At.FromZero.Feet)
        );
    }

    // Each as its first signal, the services' own routes, and all its routes.
    private static string Of(Sketch sketch) =>
        string.Join(
            ", ",
            Corridor
                .Of(sketch.Read().Services, _ => false)
                .Select(corridor => $"{corridor.Routes[0].From} {corridor.Own} {corridor.Routes.Count}")
        );
}
