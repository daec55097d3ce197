using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>Where a signal's control ends, in feet from the service's first signal.</summary>
public sealed class ControlTests
{
    private static Sketch Even(string keys = "") =>
        Lines.Car().Signals(keys, [.. Enumerable.Range(1, 12).Select(i => 1000.0 * i)]);

    private static Sketch Timed(string clearing, string keys = "") =>
        Lines
            .Car()
            .Standard("'trainStops': true")
            .Set("main", "'speed': 15")
            .Signals($"'overlap': 1320{keys}", 1000, 1400, 1800, 2200)
            .Set("S2", $"'stationTime': {{'clearing': '{clearing}', 'speed': 14, 'overlap': 1000}}");

    private static ServiceRun Run(Sketch sketch, string to, string keys = "") =>
        sketch.Service("S0", to, 999, keys).Read().Services[0].Run();

    [Theory]
    [InlineData("S0", "'overlap': 1500", 2500)] // its own overlap reaches past the next block
    [InlineData("S1", "'overlap': 5500", 7500)]
    [InlineData("S2", "'kind': 'distant'", 3000)]
    [InlineData("S0", "'aspects': 'four-aspect'", 3000)]
    public void It_is_followed_past_the_services_last_signal(string signal, string keys, double feet) =>
        Assert.Equal(feet, Run(Even().Set(signal, keys), "S1").Limiting.ClearedAt.Feet);

    // Stop, then Approach, Advance Approach, Approach Medium and Approach Limited, one to a signal.
    [Fact]
    public void A_chain_of_aspects_is_followed_to_its_end() =>
        Assert.Equal(
            5000,
            Run(
                Even(
                    "'aspects': {'stop': 'approach', 'approach': 'advance-approach', 'advance-approach': 'approach-medium', 'approach-medium': 'approach-limited', '*': 'clear'}"
                ),
                "S1"
            ).Limiting.ClearedAt.Feet
        );

    [Fact]
    public void It_runs_through_several_distant_signals() =>
        Assert.Equal(
            5000,
            Run(
                Even().Set("S2", "'kind': 'distant'").Set("S3", "'kind': 'distant'").Set("S4", "'kind': 'distant'"),
                "S1"
            ).Limiting.ClearedAt.Feet
        );

    // A limit of 10 mph makes the train slow enough for the 14 mph timer in one block only. S1 is held to 2,520 ft by the full control of S2,
    // to 2,200 ft by the shortened one, and to 2,120 ft by its own.
    [Theory]
    [InlineData("two-block", 1000, 2200)]
    [InlineData("two-block", 1500, 2520)]
    [InlineData("one-block", 1000, 2520)]
    [InlineData("one-block", 1500, 2120)]
    public void A_timer_measures_its_own_block(string clearing, int from, double feet) =>
        Assert.Equal(
            feet,
            Run(
                Timed(clearing)
                    .Signal("S4", 2600)
                    .Signal("S5", 3000)
                    .Set("main", $"'speeds': [{{'from': {from}, 'to': {from + 200}, 'speed': 10}}]"),
                "S2"
            )
                .Diagram.Blocks[1]
                .ClearedAt.Feet
        );

    // 500 + 200 ft at 22 ft/s is 31.82 s. The stop costs 30 s, 5 in braking, and 6.74 − 2.27 over the last 50 ft; and 5 s.
    [Theory]
    [InlineData("'to': 2600")]
    [InlineData("'to': 2460")]
    public void A_shortened_control_is_run_to_its_end_where_the_full_one_is_off_the_plan(string track)
    {
        var run = Run(
            Timed("one-block", ", 'aspects': 'two-aspect'")
                .Set("main", track)
                .Set("S2", "'stationTime': {'clearing': 'one-block', 'speed': 15, 'overlap': 100}"),
            "S3",
            Lines.Stop(2450, 30)
        );

        Assert.Equal(["S0", "S1"], run.LeftOut.Select(signal => signal.Id));
        Assert.Equal(76.29, run.Limiting.Time.Seconds, 0.01);
    }

    // From rest 110 ft in rear it passes S0 after 10 s, and runs 2,310 ft in 52.5 + 10 s.
    [Fact]
    public void Times_count_from_the_first_signal() =>
        Assert.Equal(
            (-2.5, 55),
            Run(Even(), "S1", Lines.Stop(890, 60)).Limiting is var block
                ? (block.From.Seconds, Math.Round(block.To.Seconds, 3))
                : default
        );

    [Fact]
    public void The_stops_within_a_blocking_time_are_named_in_running_order()
    {
        int[] places = [3200, 2800, 1000, 2000, 500, 6000];
        var line = Even()
            .Feature("Far", "station", 2610, "'to': 2700")
            .Feature("Near", "station", 2750, "'to': 2990, 'name': 'Mill Road'")
            .Feature("Old", "station", 1500);
        var run = Run(
            line,
            "S1",
            $"'stops': [{string.Concat(places.Select(at => $"{{'track': 'main', 'at': {at}, 'dwell': 9}}, "))}{{'track': 'main', 'at': 1500, 'dwell': 9, 'name': 'Halt'}}]"
        );

        Assert.Equal(["Halt", "2,000 ft", "Mill Road"], run.StopsDuring(run.Limiting).Select(stop => stop.Name));
    }

    [Fact]
    public void With_no_control_on_the_plan_there_is_no_critical_speed() =>
        Assert.Null(Run(Lines.Car().Signals("", 1000, 2000), "S1").CriticalSpeed);
}
