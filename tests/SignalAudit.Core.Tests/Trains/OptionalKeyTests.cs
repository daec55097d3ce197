using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Trains;

public class OptionalKeyTests
{
    private static Sketch Block(double limit) =>
        new Sketch()
            .Set("freight", "'maxSpeed': null")
            .Set("main", $"'speed': {limit}")
            .Signal("A", 20_000)
            .Signal("B", 29_000);

    [Fact]
    public void A_train_with_no_top_speed_runs_at_the_limit() =>
        Block(40).Expect("signal-spacing", "pass B from A: 9000 for 5500");

    [Fact]
    public void The_end_of_its_table_says_nothing_of_how_fast_it_runs()
    {
        var result = Block(60).Expect("signal-spacing", "unchecked B from A")[0];

        Assert.Equal(
            "the braking table of train freight stops at 50 mph: add rows up to 60 mph, or give the train its \"maxSpeed\"",
            result.Message
        );
    }

    [Fact]
    public void A_script_that_asks_for_the_top_speed_is_unchecked()
    {
        var train = Block(40).Read().Trains[0];

        Assert.Null(train.KnownMaxSpeed);
        Assert.Equal(
            "no top speed for train freight: add \"maxSpeed\" to it",
            Assert.Throws<MissingDataException>(() => train.MaxSpeed).Message
        );
    }

    // 1,800 ft is the row for 20 mph. The table ends at 50 mph in 8,600 ft, and cannot say what stops in more.
    [Fact]
    public void The_speed_for_a_distance_is_unchecked_beyond_the_table()
    {
        var braking = Block(40).Read().Trains[0].Braking;

        Assert.Equal(20, braking.SpeedFor(Length.FromFeet(1800), Grade.Level).Mph, tolerance: 1e-6);
        Assert.Equal(40, braking.SpeedUpTo(Speed.FromMph(40), Length.FromFeet(9000), Grade.Level).Mph);
        Assert.Throws<MissingDataException>(() => braking.SpeedFor(Length.FromFeet(9000), Grade.Level));
    }

    // 1% takes 0.3217 ft/s² from the 1.4667 of 1 mph/s, or 0.2574 with a rotating mass of 1.25.
    // Over 1,000 ft from rest: √(2,000 × 1.1449) = 47.85 ft/s, and √(2,000 × 1.2093) = 49.18 ft/s.
    [Theory]
    [InlineData("null", 32.63)]
    [InlineData("1.25", 33.53)]
    public void Rotating_mass_eases_the_pull_of_a_grade_in_running(string rotatingMass, double mph)
    {
        var plan = new Sketch()
            .Set("freight", $"'acceleration': 1, 'rotatingMass': {rotatingMass}")
            .Set("main", "'grade': 1")
            .Signal("A", 5000)
            .Read();

        var run = PowerRun.Over(plan.Signals[0].Place.Ahead(Length.FromFeet(1000)), plan.Trains[0], Speed.Zero);

        Assert.Equal(mph, run.Speed.Mph, tolerance: 0.01);
    }

    // 73.33² / (2 × (1.1 − 0.3217)) = 3,455 ft, whatever the rotating mass.
    [Fact]
    public void Rotating_mass_earns_nothing_in_braking() =>
        Freights
            .Line()
            .Set("freight", "'rotatingMass': 1.25")
            .Set("main", "'grade': -1")
            .Signal("A", 20_000)
            .Signal("B", 24_000)
            .Expect("signal-spacing", "pass B from A: 4000 for 3455");

    [Theory]
    [InlineData(100_000.003)]
    [InlineData(99_999.997)]
    public void A_position_within_a_millimetre_of_an_end_is_that_end(double at)
    {
        var plan = new Sketch().Signal("A", at).Read();

        Assert.Equal(plan.Tracks[0].To, plan.Signals[0].At);
    }

    [Fact]
    public void A_whole_millimetre_inside_a_track_is_meant() =>
        Assert.Equal(
            0.001,
            new Sketch().With("'units': 'metric'").Signal("A", 0.001).Read().Signals[0].At.FromZero.Metres
        );

    [Fact]
    public void A_near_miss_says_by_how_much()
    {
        var refusal = Assert.Throws<InputException>(() => new Sketch().Signal("A", 100_000.01).Read());

        Assert.Contains(
            "100,000 ft is 0.01 ft off track \"main\"",
            refusal.Faults[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sliver_of_a_limit_at_an_end_is_kept()
    {
        var plan = new Sketch()
            .Set("main", "'speeds': [{'from': 99999.998, 'to': 100000, 'speed': 10}]")
            .Signal("A", 100_000)
            .Read();

        Assert.Equal(10, plan.Signals[0].LimitFor(plan.Trains[0]).Mph);
    }
}
