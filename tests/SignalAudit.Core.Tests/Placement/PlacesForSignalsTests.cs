using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Distances are from First, at 1,000 ft.</summary>
public sealed class PlacesForSignalsTests
{
    [Fact]
    public void The_grid_keeps_to_each_tracks_own_round_figures() =>
        Assert.Equal(
            [500, 1500, 1750, 2750, 3750],
            new Sketch()
                .Set("main", "'to': 3000")
                .Track("east", 0, 2250)
                .Join("main.to", "east.to")
                .Signal("First", 1500)
                .Signal("Last", 0, "'track': 'east', 'direction': 'down'")
                .Services("First-Last")
                .Corridor()
                .PlacesForSignals()
                .Grid()
                .Select(along => along.Feet)
        );

    [Theory]
    [InlineData(100.25, 100, 101)]
    [InlineData(100, 100, 100)]
    public void A_place_is_rounded_to_a_whole_foot_on_or_back(double along, double back, double on)
    {
        var places = Corridors.Line().Services("First-Last").Corridor().PlacesForSignals();

        Assert.Equal(
            (back, on),
            (
                places.ToWholeUnit(Length.FromFeet(along), up: false).Feet,
                places.ToWholeUnit(Length.FromFeet(along), up: true).Feet
            )
        );
    }

    // Past the join, 1,500 ft on, positions fall from 2,250.5 ft.
    [Theory]
    [InlineData(1400.25, 1400, 1401)]
    [InlineData(1600, 1599.5, 1600.5)]
    public void It_is_a_whole_foot_of_the_track_that_it_is_on(double along, double back, double on)
    {
        var places = new Sketch()
            .Set("main", "'to': 3000")
            .Track("east", 0, 2250.5)
            .Join("main.to", "east.to")
            .Signal("First", 1500)
            .Signal("Last", 0, "'track': 'east', 'direction': 'down'")
            .Services("First-Last")
            .Corridor()
            .PlacesForSignals();

        Assert.Equal(
            (back, on),
            (
                places.ToWholeUnit(Length.FromFeet(along), up: false).Feet,
                places.ToWholeUnit(Length.FromFeet(along), up: true).Feet
            )
        );
    }

    [Fact]
    public void The_whole_feet_just_outside_a_turnouts_clearance_are_tried() =>
        Assert.Subset(
            Corridors
                .Junction()
                .Services("First-Last")
                .Corridor()
                .PlacesForSignals()
                .Edges.Select(edge => edge.Feet)
                .ToHashSet(),
            new HashSet<double> { 28_901, 29_400 }
        );

    [Fact]
    public void No_new_signal_comes_between_a_home_signal_and_its_turnout() =>
        AssertClosed("26000-29399", Corridors.Junction().Signal("H", 27_000, "'kind': 'home'"));

    // The room that a route needs runs out at the next signal, or at the one in rear.
    [Fact]
    public void A_route_that_joins_closes_no_more_than_its_own_block() =>
        AssertClosed(
            "28601-30000",
            Corridors
                .Line()
                .Track("branch", 0, 9000)
                .Turnout("T", 30_000, "down", "branch.to")
                .Signal("B", 8900, "'track': 'branch'")
                .Signal("Next", 31_000)
        );

    [Fact]
    public void Nor_does_one_that_leaves() =>
        AssertClosed("28000-29399", Corridors.Junction().Set("B", "'at': 100").Signal("Rear", 29_000));

    [Theory]
    [InlineData("'buffers': ['to']", "26001-29399")]
    [InlineData("", "28902-29399")]
    public void A_route_that_leaves_needs_that_room_only_if_it_ends_at_a_stop(string end, string closed) =>
        AssertClosed(closed, Corridors.Line().Track("spur", 0, 1000, end).Turnout("T", 30_000, "up", "spur.from"));

    [Fact]
    public void Bars_that_touch_are_one_and_their_ends_are_open() =>
        AssertClosed(
            "4001-6999",
            Corridors
                .Line()
                .Set(
                    "main",
                    "'barred': [{'from': 6000, 'to': 8000}, {'from': 5000, 'to': 6000}, {'from': 6500, 'to': 7000}, {'from': 0, 'to': 1000}, {'from': 20000, 'to': 30000, 'direction': 'down'}]"
                )
        );

    [Fact]
    public void No_new_signal_stands_at_an_old_one() =>
        AssertClosed("9000-9000", Corridors.Line().Signal("Middle", 10_000));

    // 30 m is 98.4 ft, and a No. 20 is taken to foul for 20 × 20 = 400 ft.
    [Fact]
    public void A_turnout_is_kept_clear() => AssertClosed("28902-29399", Corridors.Junction());

    // Through the turnout at 30 mph, a train needs 3,340 ft to stop at B, which is 1,000 ft past it. Tried every 1,000 ft, that is 3,000 before it.
    [Fact]
    public void A_route_that_leaves_keeps_its_stopping_distance() =>
        AssertClosed("26001-29399", Corridors.Junction().Set("B", "'at': 1000"));

    [Theory]
    [InlineData("'aspects': 'three-aspect'", "28601-31999", -1)]
    [InlineData("'aspects': {'*': 'restricting'}", "28601-29098", 29_000)]
    [InlineData("'aspects': {'*': 'stop'}", "28601-29098", -1)]
    public void So_does_one_that_joins_unless_it_is_run_on_sight(string chart, string closed, double onSight)
    {
        var sketch = Corridors
            .Line()
            .Track("branch", 0, 9000)
            .Turnout("T", 30_000, "down", "branch.to")
            .Signal("B", 8000, $"'track': 'branch', {chart}");
        var places = AssertClosed(closed, sketch);

        Assert.Equal(
            (onSight, onSight, null),
            (
                places.JoinOnSight(Length.Zero)?.Feet ?? -1,
                places.JoinOnSight(Length.FromFeet(29_000))?.Feet ?? -1,
                places.JoinOnSight(Length.FromFeet(29_001))
            )
        );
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
        Assert.Equal(
            kept,
            TurnoutSignalling.Kept(Corridors.Junction().Signal("H", at, keys).Read().Route("H to Last")).Feet
        );

    [Theory]
    [InlineData(33_000, 6000)]
    [InlineData(33_300, 3000)]
    public void Each_turnout_within_a_kilometre_of_the_last_is_part_of_it(double at, double kept) =>
        Assert.Equal(
            kept,
            TurnoutSignalling
                .Kept(
                    Corridors
                        .Junction()
                        .Track("spur", 0, 900)
                        .Turnout("U", at, "up", "spur.from")
                        .Signal("H", 27_000, "'kind': 'home'")
                        .Read()
                        .Route("H to Last")
                )
                .Feet
        );

    [Fact]
    public void Of_two_turnouts_the_slower_sets_the_speed()
    {
        var plan = Corridors
            .Junction()
            .Track("spur", 0, 900)
            .Turnout("U", 100, "up", "spur.from", "'track': 'branch', 'speed': 20")
            .Read();

        Assert.Equal(15, TurnoutSignalling.SpeedThrough(plan.Turnouts, plan.Trains[0])?.Mph);
    }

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

        Assert.Equal(
            (mph, isOnSight),
            (
                TurnoutSignalling.SpeedThrough(TurnoutSignalling.Slowing(route), plan.Trains[0])?.Mph,
                TurnoutSignalling.IsRunOnSight(route)
            )
        );
    }

    private static PlacesForSignals AssertClosed(string range, Sketch sketch)
    {
        var places = sketch.Services("First-Last").Corridor().PlacesForSignals();
        var closed = Enumerable
            .Range(1, 39_999)
            .Except(
                places
                    .Open(Enumerable.Range(0, 40_000).Select(feet => Length.FromFeet(feet)))
                    .Select(along => (int)along.Feet)
            )
            .ToList();

        Assert.Equal((range, closed[^1] - closed[0] + 1), ($"{closed[0]}-{closed[^1]}", closed.Count));
        return places;
    }
}
