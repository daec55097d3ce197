using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>The car runs 44 ft/s, is 200 ft long, and 5 s are added.</summary>
public sealed class HeadwayTests
{
    private static Sketch Even(string keys = "", string car = "") =>
        Lines.Car(car).Signals(keys, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000);

    [Theory]
    [InlineData("", 55)] // (2,000 + 200) / 44 + 5
    [InlineData("'aspects': 'four-aspect'", 77.7)] // (3,000 + 200) / 44 + 5
    [InlineData("'aspects': 'two-aspect'", 32.3)] // (1,000 + 200) / 44 + 5
    [InlineData("'overlap': 440", 65)] // (2,440 + 200) / 44 + 5
    public void The_control_runs_to_the_end_of_the_farthest_block_that_restricts_the_signal(
        string keys,
        double seconds
    ) =>
        Even(keys)
            .Service("S0", "S4", 80)
            .Expect("headway", FormattableString.Invariant($"pass local: {seconds} for 80"));

    [Fact]
    public void Equality_passes_and_less_fails()
    {
        Even().Service("S0", "S4", 55).Expect("headway", "pass local: 55 for 55");
        Even().Service("S0", "S4", 54.9).Expect("headway", "fail local: 55 for 54.9");
    }

    // S1 to S3 and S2 to S4 are 2,880 ft: (2,880 + 200) / 44 + 5 = 75 s, or 48 trains an hour.
    [Fact]
    public void The_message_names_the_limiting_signal_and_the_trains_an_hour() =>
        Assert.StartsWith(
            "S1 limits local to a headway of 75 s: 48 trains an hour",
            Lines.Car().Signals("", 1000, 2000, 3000, 4880, 5880, 6880).Service("S0", "S4", 60).Headway().Message,
            StringComparison.Ordinal
        );

    // (n v²/2b + L) / v is least at v = √(2 b L / n), where it is 2 L / v.
    [Theory]
    [InlineData("", 14.302, 24.069)] // n = 2: 20.976 ft/s
    [InlineData("'aspects': 'four-aspect'", 16.514, 21.514)] // n = 1.5: 24.221 ft/s
    [InlineData("'overlap': 1000", 11.677, 28.355)] // n = 3: 17.127 ft/s
    public void The_critical_speed_is_where_headway_is_least(string keys, double mph, double seconds)
    {
        var result = Even(keys).Service("S0", "S3", 99).Headway();
        Assert.Equal(mph, result.Figure("critical speed"), 0.01);
        Assert.Equal(seconds, result.Figure("headway at the critical speed"), 0.01);
    }

    // 4.4 ft/s² with a margin of 50% is as good as 2.933: v = √(2 × 2.933 × 200 / 2) = 24.221 ft/s.
    [Fact]
    public void With_train_stops_the_critical_speed_is_that_of_the_emergency_brake() =>
        Assert.Equal(
            16.514,
            Even(car: "'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                .Standard("'trainStops': true")
                .Service("S0", "S3", 99)
                .Headway()
                .Figure("critical speed"),
            0.01
        );

    // √(2 × 1.1 × 200 / 2) = 14.832 ft/s
    [Fact]
    public void The_train_that_brakes_worst_sets_the_critical_speed() =>
        Assert.Equal(
            10.113,
            Even()
                .Train("works", "'maxSpeed': 30, 'braking': {'model': 'deceleration', 'rate': 0.75}")
                .Service("S0", "S3", 99)
                .Headway()
                .Figure("critical speed"),
            0.01
        );

    // The two blocks beyond S1 average 1,440 ft, so n = 2 + 720/1,440 and v = √(2 × 2.2 × 200 / 2.5) = 18.762 ft/s.
    [Fact]
    public void An_overlap_adds_its_share_of_the_limiting_signals_blocks() =>
        Assert.Equal(
            12.792,
            Lines
                .Car()
                .Signals("'overlap': 720", 1000, 2000, 3000, 4880, 5880, 6880)
                .Service("S0", "S4", 99)
                .Headway()
                .Figure("critical speed"),
            0.01
        );

    // 55 s, with 30 standing and 20 lost.
    [Fact]
    public void A_stop_counts_and_its_station_is_named() =>
        Assert.Contains(
            "S1 limits local to a headway of 105 s, with the stop at Mill",
            Even()
                .Feature("Mill", "Station", 3300, "'to': 3500")
                .Service("S0", "S4", 90, Lines.Stop(3500, 30))
                .Headway()
                .Message,
            StringComparison.Ordinal
        );

    // The head stops at S2 and the tail at 2,800 ft, so S2's time starts as the train leaves: 55 s and 10 lost.
    [Fact]
    public void A_train_that_stands_at_a_signal_has_not_passed_it() =>
        Assert.Equal("pass local: 65 for 90", Even().Service("S2", "S3", 90, Lines.Stop(3000, 30)).Headway().Line());

    // The tail is clear of S2 as the train stops: 55 s and 10 lost.
    [Fact]
    public void A_tail_that_stops_at_the_end_of_the_control_has_cleared_it() =>
        Assert.Equal(
            65,
            Even().Service("S0", "S1", 90, Lines.Stop(3200, 30)).Read().Services[0].Run().Limiting.Time.Seconds,
            tolerance: 0.05
        );

    // S0 shows Clear before the distant's Approach, so only its own block holds it. The distant is held to S3.
    [Fact]
    public void A_block_runs_through_a_distant_signal() =>
        Assert.Equal(
            [(0, 2000), (1000, 3000)],
            Even()
                .Set("S1", "'kind': 'distant'")
                .Service("S0", "S2", 90)
                .Headway()
                .Finding.Diagram.Blocks.Select(block => (block.At.Feet, block.ClearedAt.Feet))
        );

    [Fact]
    public void A_signal_whose_control_runs_off_the_plan_is_left_out()
    {
        Assert.EndsWith(
            "off the plan or to a buffer: S6",
            Even().Service("S4", "S7", 90).Headway().Message,
            StringComparison.Ordinal
        );
        Assert.Equal(Outcome.Outside, Even().Service("S6", "S7", 90).Headway().Outcome);
    }

    [Fact]
    public void The_head_may_run_off_the_plan_while_the_tail_clears() =>
        Even().Set("main", "'to': 8050").Service("S5", "S6", 90).Expect("headway", "pass local: 55 for 90");

    // It must stop 300 ft past S7, so it brakes from 7,860 ft and is at √(2 × 2.2 × 100) = 20.98 ft/s at 8,200: 1,860/44 + 10.47 + 5.
    [Fact]
    public void It_brakes_for_a_buffer_beyond_the_control() =>
        Even()
            .Set("main", "'to': 8300, 'buffers': ['to']")
            .Service("S5", "S7", 90)
            .Expect("headway", "pass local: 57.7 for 90");

    [Fact]
    public void A_service_may_go_round_a_ring() =>
        Lines
            .Car()
            .Set("main", "'to': 3000")
            .Join("main.to", "main.from")
            .Signals("", 500, 1500, 2500)
            .Service("S0", "S0", 90)
            .Expect("headway", "pass local: 55 for 90");

    // Slow Clear holds it to 22 ft/s from S0 until the tail clears the turnout: 440 ft in 20 s. It gains speed over 330 ft in 10 s, and runs the other 1,430 ft in 32.5 s.
    [Theory]
    [InlineData("'via': ['T']")]
    [InlineData("")]
    public void A_diverging_service_keeps_to_its_aspects_speed(string via) =>
        Junction().Service("S0", "B1", 90, via).Expect("headway", "pass local: 67.5 for 90");

    // 240 + 220 + 200 ft at 22 ft/s are 30 s, then 10 s over 330 ft, and 27.5 s for the other 1,210.
    [Fact]
    public void An_aspects_speed_holds_through_the_last_turnout() =>
        Junction()
            .Track("spur", 0, 500)
            .Turnout("U", 220, "up", "spur.from", "'track': 'branch', 'operation': 'hand'")
            .Service("S0", "B1", 90)
            .Expect("headway", "pass local: 72.5 for 90");

    [Fact]
    public void A_route_that_never_clears_fails() =>
        Junction()
            .Set("S0", "'routes': [{'via': ['T'], 'aspects': {'*': 'stop'}}]")
            .Service("S0", "B1", 90)
            .Expect("headway", "fail local");

    [Theory]
    [InlineData("S2", "S0", "", "no routes lead from S2 to S0")]
    [InlineData("S0", "S2", "'via': ['T']", "no routes lead from S0 to S2")]
    [InlineData("S1", "S2", "'via': ['T']", "does not take the branch of T")]
    [InlineData("S0", "S2", "'stops': [{'track': 'branch', 'at': 100, 'dwell': 9}]", "is not on the way")]
    public void A_path_that_is_not_there_is_unchecked(string from, string to, string keys, string words) =>
        AssertUnchecked(words, Junction().Service(from, to, 90, keys));

    [Fact]
    public void Missing_data_is_unchecked_only_where_the_run_needs_it()
    {
        Even(car: "'acceleration': null")
            .Set("main", "'grade': null")
            .Service("S0", "S4", 90)
            .Expect("headway", "pass local: 55 for 90");
        AssertUnchecked(
            "add \"acceleration\"",
            Even(car: "'acceleration': null").Service("S0", "S4", 90, Lines.Stop(3500, 30))
        );
        AssertUnchecked("no grade", Even().Set("main", "'grade': null").Service("S0", "S4", 90));
        AssertUnchecked(
            "no speed limit",
            Even()
                .Set("main", "'speed': null, 'speeds': [{'from': 0, 'to': 3000, 'speed': 30}]")
                .Service("S0", "S4", 90)
        );
    }

    // The head stands at 2,500 ft from 2,500/44 + 10 = 66.8 s to 96.8 s.
    [Fact]
    public void The_diagram_has_the_run_and_each_blocking_time()
    {
        var diagram = Even().Service("S0", "S4", 90, Lines.Stop(3500, 30)).Headway().Finding.Diagram;
        Assert.Equal(
            [66.8, 96.8],
            diagram.Run.Where(point => point.Speed == Speed.Zero).Select(point => Math.Round(point.Time.Seconds, 1))
        );
        Assert.Equal(diagram.Run.OrderBy(point => point.Time), diagram.Run);
        Assert.Equal(["S0", "S1", "S2", "S3"], diagram.Blocks.Select(block => block.Signal.Id));
        Assert.Equal(-2.5, diagram.Blocks[0].From.Seconds);
    }

    private static Sketch Junction() =>
        Even()
            .Track("branch", 0, 9000)
            .Turnout("T", 1240, "up", "branch.from", "'number': 10")
            .Set("S0", "'routes': [{'via': ['T'], 'aspects': {'stop': 'slow-approach', '*': 'slow-clear'}}]")
            .Signal("B1", 760, "'track': 'branch'")
            .Signal("B2", 1760, "'track': 'branch'");

    private static void AssertUnchecked(string words, Sketch sketch)
    {
        Assert.Equal(Outcome.Unchecked, sketch.Headway().Outcome);
        Assert.Contains(words, sketch.Headway().Message, StringComparison.Ordinal);
    }
}
