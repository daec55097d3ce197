using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>The run of the 200 ft car, at 44 ft/s unless it is slowed. Distances are in feet from the start of a route.</summary>
public sealed class TimetableTests
{
    // 95 s × 44 − 200 = 3,980 ft.
    [Theory]
    [InlineData("S0 to S1", 0, 0)]
    [InlineData("S1 to S2", 440, 110)]
    public void A_control_may_reach_as_far_as_the_tail_gets_in_a_headway(string name, double along, double passes)
    {
        var (table, plan) = Of(Even(7).Service("S0", "S2", 100));

        Assert.Equal(passes, table.Passes(plan.Route(name), Length.FromFeet(along)), 3);
        Assert.Equal(3980, table.Clears(plan.Route(name), Length.FromFeet(along), 100) / 0.3048, 3);
    }

    // The run lasts until the tail has cleared the third signal past S1, or the last on the plan: 300 ft of overlap and 200 of car beyond it.
    [Theory]
    [InlineData(7, 17_600 + 500)]
    [InlineData(3, 8800 + 500)]
    public void The_run_takes_in_every_control_and_sets_no_bound_past_its_end(int signals, double end)
    {
        var (table, plan) = Of(Even(signals, "'overlap': 300").Service("S0", "S1", 100));
        double Reach(double head) => table.Clears(plan.Route("S0 to S1"), Length.Zero, head / 44 + 5) / 0.3048;

        Assert.Equal((end - 201, double.PositiveInfinity), (Math.Round(Reach(end - 1)), Reach(200_000)));
    }

    [Fact]
    public void A_gap_in_the_data_far_beyond_the_path_does_not_stop_it()
    {
        var (table, plan) = Of(
            Even(7)
                .Set("main", "'speed': null, 'speeds': [{'from': 0, 'to': 17000, 'speed': 50}]")
                .Service("S0", "S1", 100)
        );

        Assert.Equal(3980, table.Clears(plan.Route("S0 to S1"), Length.Zero, 100) / 0.3048, 3);
    }

    // The turnout is 9,000 ft past First, and is taken at 15 mph: 1,100 ft take 50 s where the car is held to that, and 25 s where it is not.
    [Theory]
    [InlineData("'speed': 15", 5000, 25)]
    [InlineData("'speed': 15", 7000, 50)]
    [InlineData("'speed': 15", 9800, 25)]
    [InlineData("'speed': 14.99", 9800, 50)]
    [InlineData("'speed': 14.99", 11_800, 25)]
    public void A_train_is_slowed_from_the_farthest_place_for_a_turnouts_signal_and_on_sight_as_far_beyond(
        string turnout,
        double from,
        double seconds
    )
    {
        var (table, plan) = Of(
            Lines
                .Car()
                .Track("branch", 0, 40_000)
                .Turnout("T", 10_000, "up", "branch.from", turnout)
                .Signal("First", 1000)
                .Signal("B", 30_000, "'track': 'branch'")
                .Service("First", "B", 900),
            lead: 2000
        );
        var route = plan.Route("First to B via T");

        Assert.Equal(
            seconds,
            table.Passes(route, Length.FromFeet(from + 1100)) - table.Passes(route, Length.FromFeet(from)),
            2
        );
    }

    // A home signal keeps a turnout 3,000 ft on, so the train is slowed from the signal itself.
    [Fact]
    public void A_train_is_slowed_from_a_signal_that_keeps_its_turnout()
    {
        var (table, plan) = Of(
            Lines
                .Car()
                .Track("branch", 0, 40_000)
                .Turnout("T", 4000, "up", "branch.from", "'speed': 15")
                .Signal("First", 1000, "'kind': 'home'")
                .Signal("B", 30_000, "'track': 'branch'")
                .Service("First", "B", 900),
            lead: 100
        );

        Assert.Equal(100, table.Passes(plan.Route("First to B via T"), Length.FromFeet(2200)), 2);
    }

    [Fact]
    public void A_route_that_is_run_on_sight_is_slow_throughout()
    {
        var (table, plan) = Of(Even(4).Set("S0", "'aspects': {'*': 'restricting'}").Service("S0", "S2", 900));

        Assert.Equal(200, table.Passes(plan.Route("S1 to S2"), Length.Zero), 2);
    }

    private static Sketch Even(int signals, string keys = "") =>
        Lines.Car().Signals(keys, [.. Enumerable.Range(0, signals).Select(i => 1000 + 4400.0 * i)]);

    private static (Timetable, Plan) Of(Sketch sketch, double lead = 0) =>
        sketch.Read() is var plan ? (new Timetable(plan.Services[0], Length.FromFeet(lead)), plan) : default;
}
