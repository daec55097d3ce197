using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>Running times over the 8,800 ft from S0 to S1, against closed forms. At a steady 30 mph that is 200 s.</summary>
public sealed class RunningTests
{
    private static ServiceRun Run(Sketch sketch, string service = "") =>
        sketch.Signals("", 1000, 9800, 20_000).Service("S0", "S1", 999, service).Read().Services[0].Run();

    private static void AssertTime(double seconds, Sketch sketch, string service = "") =>
        Assert.Equal(seconds, Run(sketch, service).Time.Seconds, seconds * 0.0005);

    [Fact]
    public void A_train_enters_at_speed() => AssertTime(200, Lines.Car());

    [Fact]
    public void The_services_speed_caps_the_run() => AssertTime(400, Lines.Car(), "'speed': 15");

    // Braking and starting each take 20 s over 440 ft, which at speed take 10 s.
    [Fact]
    public void A_stop_costs_its_dwell_and_half_of_the_braking_and_starting_times() =>
        AssertTime(250, Lines.Car(), Lines.Stop(5000, 30));

    [Theory]
    [InlineData("'model': 'deceleration', 'rate': 1.5, 'delay': 5", 220)] // The delay is run at speed, and costs nothing.
    [InlineData("'model': 'deceleration', 'rate': 1.5, 'delay': 5, 'marginPercent': 50", 225)] // 660 ft in 30 s, for 15 s at speed.
    [InlineData("'model': 'table', 'points': [{'speed': 30, 'distance': 880}]", 230)] // 880 ft in 40 s, for 20 s at speed.
    [InlineData("'model': 'table', 'points': [{'speed': 30, 'distance': 880}], 'delay': 10", 220)] // 440 ft at speed, then 440 ft in 20 s.
    public void It_slows_by_its_braking(string braking, double seconds) =>
        AssertTime(seconds, Lines.Car($"'braking': {{{braking}}}"), Lines.Stop(5000, 0));

    // 220 ft to gain and 220 ft to lose √(2 × 2.2 × 220) = 31.113 ft/s, in 28.284 s. The other 8,360 ft take 190 s, and 20 s are lost.
    [Fact]
    public void Between_near_stops_it_brakes_before_it_reaches_its_limit() =>
        AssertTime(
            238.284,
            Lines.Car(),
            "'stops': [{'track': 'main', 'at': 5000, 'dwell': 0}, {'track': 'main', 'at': 5440, 'dwell': 0}]"
        );

    // 900 + 200 ft at 22 ft/s is 50 s for 25. Each change of speed is 10 s over 330 ft, for 7.5.
    [Fact]
    public void A_limit_holds_until_the_tail_clears() =>
        AssertTime(230, Lines.Car().Set("main", "'speeds': [{'from': 4000, 'to': 4900, 'speed': 15}]"));

    // 2% is 0.6435 ft/s²: it starts at 1.5565 and brakes at 2.8435, losing 22/1.5565 + 22/2.8435 = 21.871 s.
    [Fact]
    public void A_climb_slows_the_start_and_helps_the_brake() =>
        AssertTime(221.871, Lines.Car().Set("main", "'grade': 2"), Lines.Stop(5000, 0));

    // 50 degrees are 2%, but earn no braking: 22/1.5565 + 10 = 24.134 s.
    [Fact]
    public void A_curve_slows_the_start_only() =>
        AssertTime(
            224.134,
            Lines.Car().Set("main", "'curves': [{'from': 0, 'to': 20000, 'degrees': 50}]"),
            Lines.Stop(5000, 0)
        );

    // a = 2.2 (1 − v/44) gives x = 44 (t − 20 (1 − e^(−t/20))), which is 8,800 ft at t = 220.
    [Fact]
    public void A_rate_that_falls_with_speed_follows_the_exponential() =>
        AssertTime(
            220,
            Lines.Car("'acceleration': [{'speed': 0, 'rate': 1.5}, {'speed': 30, 'rate': 0}]"),
            Lines.Stop(1000, 60)
        );

    // From rest 110 ft in rear it passes S0 after 10 s. The 8,910 ft take 202.5 + 10 s.
    [Fact]
    public void A_stop_in_rear_of_the_first_signal_is_where_the_run_starts() =>
        AssertTime(202.5, Lines.Car(), Lines.Stop(890, 60));

    // The tail holds it to 7.33 ft/s until the head is 300 ft from S0, which it passes at √(53.8 + 1,320) = 37.06 ft/s. It loses 6.94² / (4.4 × 44) s.
    [Fact]
    public void A_limit_under_the_standing_train_counts() =>
        AssertTime(
            200.248,
            Lines.Car().Set("main", "'speeds': [{'from': 300, 'to': 500, 'speed': 5}]"),
            Lines.Stop(560, 60)
        );

    // On 2% down it slows at 1.5565 ft/s², in 14.134 s over 466.4 ft, which at speed take 10.6 s. 4,000/44 + 3.534 + 4,800/22.
    [Fact]
    public void It_brakes_on_the_grade_in_rear_of_the_limit() =>
        AssertTime(
            312.625,
            Lines
                .Car()
                .Set(
                    "main",
                    "'grades': [{'from': 0, 'to': 5000, 'percent': -2}], 'speeds': [{'from': 5000, 'to': 99000, 'speed': 15}]"
                )
        );

    // Restricting and Slow are both 15 mph. Slowing to that costs 2.5 s.
    [Theory]
    [InlineData("S0", "{'*': 'restricting'}", "", 400)]
    [InlineData("S0", "{'*': 'approach-slow'}", "", 202.5)]
    [InlineData("S1", "{'stop': 'restricting', '*': 'clear'}", "", 200)]
    [InlineData("S1", "{'stop': 'restricting', '*': 'clear'}", "'buffers': ['to']", 202.5)]
    public void It_keeps_to_the_best_aspects(string signal, string chart, string track, double seconds) =>
        Assert.Equal(
            seconds,
            Lines
                .Car()
                .Set("main", track)
                .Signals("", 1000, 9800)
                .Set(signal, $"'aspects': {chart}")
                .Service("S0", "S1", 999)
                .Read()
                .Services[0]
                .Run()
                .Time.Seconds,
            0.001
        );

    [Theory]
    [InlineData("'grade': 10", "'stops': [{'track': 'main', 'at': 500, 'dwell': 9}]", "car stalls at 500 ft on main")]
    [InlineData(
        "'grade': -8, 'speeds': [{'from': 5000, 'to': 6000, 'speed': 15}]",
        "",
        "car cannot slow on the grade at 5,000 ft on main"
    )]
    public void An_obstacle_is_named_with_its_place(string track, string service, string message) =>
        Assert.Equal(message, Run(Lines.Car().Set("main", track), service).Obstacle.Message);

    [Fact]
    public void Braking_on_an_unknown_grade_is_unchecked() =>
        Assert.StartsWith(
            "no grade",
            Assert
                .Throws<MissingDataException>(() =>
                    Run(
                        Lines
                            .Car("'acceleration': null")
                            .Set("main", "'grade': null, 'speeds': [{'from': 5000, 'to': 99000, 'speed': 15}]")
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    // From rest it gains for 20 s and 440 ft, and runs the rest at 44 ft/s.
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(110, 15, 10)]
    [InlineData(1100, 30, 35)]
    public void An_even_rate_is_run_exactly(double feet, double mph, double seconds) =>
        Assert.Equal(
            (mph, seconds),
            FromRest(Lines.Car(), feet) is var run
                ? (Math.Round(run.Speed.Mph, 5), Math.Round(run.Time.Value.Seconds, 5))
                : default
        );

    [Fact]
    public void A_rate_that_falls_steeply_does_not_overshoot() =>
        Assert.Equal(
            21,
            FromRest(Lines.Car("'acceleration': [{'speed': 20, 'rate': 3}, {'speed': 21, 'rate': 0}]"), 5000).Speed.Mph,
            0.01
        );

    // 10% is 3.2174 ft/s², or 1.0174 more than it has, so it holds 44 ft/s until 136.8 ft of it are on the climb.
    // Of v² = 1,936 it has lost 1.0174 × 63.2 when all 200 ft are, and loses the other 1,871.7 in 919.8 ft more.
    [Fact]
    public void A_train_that_would_stall_fails_and_says_where()
    {
        var result = Lines
            .Car()
            .Set("main", "'grades': [{'from': 4000, 'to': 8000, 'percent': 10}]")
            .Signals("", 1000, 9800, 20_000)
            .Service("S0", "S1", 999)
            .Headway();
        Assert.Equal(Outcome.Fail, result.Outcome);
        Assert.Matches(@"^car stalls at 5,1(19|20)(\.\d)? ft on main$", result.Message);
    }

    [Fact]
    public void A_short_climb_is_rushed() =>
        Assert.Null(Run(Lines.Car().Set("main", "'grades': [{'from': 4000, 'to': 4500, 'percent': 10}]")).Obstacle);

    [Fact]
    public void A_train_that_cannot_stop_fails() =>
        Assert.StartsWith(
            "car cannot stop on the grade at 5,000 ft",
            Run(Lines.Car().Set("main", "'grade': -8"), Lines.Stop(5000, 0)).Obstacle.Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(1, 33)]
    [InlineData(6, 18.5)]
    public void Johnsons_car_balances_where_he_says(int percent, double mph) =>
        Assert.Equal(mph, UnderPower(percent, 60_000, 25).Speed.Mph, 0.05);

    [Fact]
    public void Johnsons_car_gains_at_his_rate() =>
        Assert.Equal(
            0.91,
            UnderPower(1, 0.5, 19) is var run ? (run.Speed.Mph - 19) / run.Time.Value.Seconds : 0,
            0.005
        );

    private static PowerRun FromRest(Sketch sketch, double feet) =>
        sketch.Read() is var plan
            ? PowerRun.Over(
                plan.Tracks[0].Running(Direction.Up).Part(Length.Zero, Length.FromFeet(feet)),
                plan.Trains[0],
                Speed.Zero
            )
            : default;

    private static PowerRun UnderPower(int percent, double feet, double mph)
    {
        var car = Audits.Read(File.ReadAllText(Repository.PathOf("samples/johnson-station.plan.json"))).Trains[0];
        var track = new Sketch().Set("main", $"'grade': {percent}").Read().Tracks[0].Running(Direction.Up);
        return PowerRun.Over(track.Part(Length.Zero, Length.FromFeet(feet)), car, Speed.FromMph(mph));
    }
}
