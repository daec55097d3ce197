using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Distances are from First, at 1,000 ft.</summary>
public sealed class GroundTests
{
    [Fact]
    public void The_grid_keeps_to_each_tracks_own_round_figures() => Assert.Equal([500, 1500, 1750, 2750, 3750], new Sketch().Set("main", "'to': 3000").Track("east", 0, 2250).Join("main.to", "east.to")
        .Signal("First", 1500).Signal("Last", 0, "'track': 'east', 'direction': 'down'").Services("First-Last").Corridor().Ground().Grid().Select(along => along.Feet));

    [Theory]
    [InlineData(100.25, 100, 101)]
    [InlineData(100, 100, 100)]
    public void A_place_is_rounded_to_a_whole_foot_on_or_back(double along, double back, double on)
    {
        var ground = Corridors.Line().Services("First-Last").Corridor().Ground();

        Assert.Equal((back, on), (ground.Whole(Length.FromFeet(along), up: false).Feet, ground.Whole(Length.FromFeet(along), up: true).Feet));
    }

    [Fact]
    public void Bars_that_touch_are_one_and_their_ends_are_open() => AssertClosed("4001-6999", Corridors.Line()
        .Set("main", "'barred': [{'from': 6000, 'to': 8000}, {'from': 5000, 'to': 6000}, {'from': 6500, 'to': 7000}, {'from': 0, 'to': 1000}, {'from': 20000, 'to': 30000, 'direction': 'down'}]"));

    [Fact]
    public void No_new_signal_stands_at_an_old_one() => AssertClosed("9000-9000", Corridors.Line().Signal("Middle", 10_000));

    // 30 m is 98.4 ft.
    [Fact]
    public void A_turnout_is_kept_clear() => AssertClosed("28902-29098", Corridors.Junction());

    // Through the turnout at 30 mph, a train needs 3,340 ft to stop at B, which is 1,000 ft past it. Tried every 1,000 ft, that is 3,000 before it.
    [Fact]
    public void A_route_that_leaves_keeps_its_stopping_distance() => AssertClosed("26001-29098", Corridors.Junction().Set("B", "'at': 1000"));

    [Theory]
    [InlineData("'aspects': 'three-aspect'", "28902-31999", -1)]
    [InlineData("'aspects': {'*': 'restricting'}", "28902-29098", 29_000)]
    [InlineData("'aspects': {'*': 'stop'}", "28902-29098", -1)]
    public void So_does_one_that_joins_unless_it_is_run_on_sight(string chart, string closed, double onSight)
    {
        var sketch = Corridors.Line().Track("branch", 0, 9000).Turnout("T", 30_000, "down", "branch.to").Signal("B", 8000, $"'track': 'branch', {chart}");
        var ground = AssertClosed(closed, sketch);

        Assert.Equal((onSight, onSight, null), (ground.JoinOnSight(Length.Zero)?.Feet ?? -1, ground.JoinOnSight(Length.FromFeet(29_000))?.Feet ?? -1, ground.JoinOnSight(Length.FromFeet(29_001))));
    }

    [Theory]
    [InlineData("'kind': 'home'", 27_000, 3000)]
    [InlineData("'kind': 'home'", 26_700, 0)] // 1 km is 3,281 ft
    [InlineData("'locking': {'type': 'time', 'release': 60}", 27_000, 3000)]
    [InlineData("'routes': [{'via': ['T'], 'aspects': {'*': 'medium-approach'}}]", 27_000, 3000)]
    [InlineData("'routes': [{'via': ['T'], 'aspects': {'*': 'restricting'}}]", 10_000, 20_000)]
    [InlineData("'kind': 'automatic'", 27_000, 0)]
    [InlineData("'kind': 'distant'", 27_000, 34_000)]
    [InlineData("'aspects': {'*': 'stop'}", 27_000, 34_000)]
    [InlineData("'aspects': {'*': 'restricting'}", 27_000, 34_000)]
    public void A_signal_keeps_the_turnouts_of_its_interlocking(string keys, double at, double kept) =>
        Assert.Equal(kept, Governing.Kept(Corridors.Junction().Signal("H", at, keys).Read().Route("H to Last")).Feet);

    // Medium is 30 mph; slow and restricted are 15.
    [Theory]
    [InlineData("'speed': 50", null, false)]
    [InlineData("'speed': 49", 30.0, false)]
    [InlineData("'speed': 30", 30.0, false)]
    [InlineData("'speed': 29", 15.0, false)]
    [InlineData("'speed': 14", 15.0, true)]
    public void A_turnout_is_taken_at_the_best_speed_that_an_aspect_gives(string turnout, double? mph, bool isOnSight)
    {
        var plan = Corridors.Junction().Set("T", turnout).Read();
        var route = plan.Route("First to B via T");

        Assert.Equal((mph, isOnSight), (Governing.SpeedThrough(Governing.Slowing(route), plan.Trains[0])?.Mph, Governing.IsRunOnSight(route)));
    }

    private static Ground AssertClosed(string range, Sketch sketch)
    {
        var ground = sketch.Services("First-Last").Corridor().Ground();
        var closed = Enumerable.Range(1, 39_999).Except(ground.Open(Enumerable.Range(0, 40_000).Select(feet => Length.FromFeet(feet))).Select(along => (int)along.Feet)).ToList();

        Assert.Equal((range, closed[^1] - closed[0] + 1), ($"{closed[0]}-{closed[^1]}", closed.Count));
        return ground;
    }
}
