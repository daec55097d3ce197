using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Cab;

public class StagedBrakingTests
{
    // 1.5 mph/s is 2.2 ft/s², and a grade of 1% is 0.32174 ft/s².
    private const string CoastThenBrake = "'rate': 1.5, 'stages': [{'time': 10}, {'time': 2, 'rate': 0.75}]";

    [Fact]
    public void Each_stage_has_its_speeds_its_distance_and_a_line_of_working()
    {
        var run = BrakingOf(CabLines.Staged).On(Grade.Level, Speed.FromMph(35), Speed.Zero);

        Assert.Equal(
            [
                ("reaction", 38, 167.2),
                ("runaway", 44, 120.3),
                ("build-up", 43, 63.8),
                ("braking", 0, 678),
                ("overhang", 0, 12),
            ],
            run.Stages.Select(stage => (stage.Name, Math.Round(stage.To.Mph, 3), Math.Round(stage.Distance.Feet, 1)))
        );
        Assert.Equal(
            [
                "start: 35 mph + 3 mph of overspeed = 55.73333 ft/s",
                "reaction: 55.73333 × 3 s = 167.2 ft",
                "runaway: 55.73333 + (4.4) × 2 s = 64.53333 ft/s; (55.73333 + 64.53333)/2 × 2 = 120.3 ft",
                "build-up: 64.53333 + (− 1.46667) × 1 s = 63.06667 ft/s; (64.53333 + 63.06667)/2 × 1 = 63.8 ft",
                "braking: a = 2.93333 ft/s²; 63.06667² / (2 × 2.93333) = 678 ft",
                "D = 167.2 + 120.3 + 63.8 + 678 + 12 ft of overhang = 1,041.2 ft",
            ],
            run.Working(new Notation(UnitSystem.Us))
        );
    }

    [Theory]
    // 440 + (44 + 41.8)/2 × 2 + 41.8² / 4.4
    [InlineData("", 0, 0, 922.9)]
    // The coast earns nothing: 440 + (44 + 41.1565)/2 × 2 + 41.1565² / (2 × 2.52174)
    [InlineData("", 0, 1, 861.0)]
    // (44 + 47.2174)/2 × 10 + (47.2174 + 45.6609)/2 × 2 + 45.6609² / (2 × 1.87826)
    [InlineData("", 0, -1, 1104.0)]
    // 1.1 × 922.9 + 20
    [InlineData(", 'marginPercent': 10, 'overhang': 20", 0, 0, 1035.2)]
    // No overhang but for a stop: 1.1 × (922.9 − 22² / 4.4)
    [InlineData(", 'marginPercent': 10, 'overhang': 20", 15, 0, 894.2)]
    // The target is reached 1 s into the second stage: 440 + (44 + 42.9)/2
    [InlineData("", 29.25, 0, 483.45)]
    // With no speed to lose the overspeed plays no part.
    [InlineData(", 'overspeed': 5", 30, 0, 0)]
    public void The_distance_from_30_mph_is_as_by_hand(string more, double to, double grade, double feet)
    {
        var braking = BrakingOf($"{{'model': 'staged', {CoastThenBrake}{more}}}");

        var run = braking.On(Grade.FromPercent(grade), Speed.FromMph(30), Speed.FromMph(to));

        Assert.Equal(feet, run.Distance.Value.Feet, 0.1);
        Assert.Equal(feet, run.Stages.Sum(stage => stage.Distance.Feet), 0.1);
    }

    [Fact]
    public void A_grade_may_overpower_it() =>
        Assert.Null(BrakingOf(CabLines.Staged).StoppingDistance(Speed.FromMph(30), Grade.FromPercent(-10)));

    [Fact]
    public void The_second_sum_divides_where_the_stages_end_at_the_overspeed()
    {
        // 440 ft level, and then 3% down under a train of 1 ft: 440 + 44² / (2 × (2.2 − 0.96522 × 999.5/1000)).
        var plan = new Sketch()
            .Set(
                "freight",
                "'length': 1, 'braking': {'model': 'staged', 'overspeed': 5, 'rate': 1.5, 'stages': [{'time': 10}]}"
            )
            .Set("main", "'grades': [{'from': 1440, 'to': 2440, 'percent': -3}]")
            .Read();
        var stretch = plan.Tracks[0].Running(Direction.Up).Part(Length.FromFeet(1000), Length.FromFeet(2440));

        var run = plan.Trains[0].Braking.Over(stretch, Speed.FromMph(25), Speed.Zero);

        // The first sum, on −2.0833%, is the longer: 473.5 + 50.703² / (2 × 1.52971).
        Assert.Equal(1313.8, run.Distance.Value.Feet, 0.1);
        Assert.Contains(run.Working(plan.Notation), line => line == "D = 440 + 783.6 = 1,223.6 ft");
    }

    [Theory]
    // 44 × (2 + 8) + 880, and 10% more
    [InlineData("{'model': 'deceleration', 'rate': 0.75, 'delay': 2, 'marginPercent': 10}", 1452)]
    // 44 × 8 + 3,340
    [InlineData($"{{{Sketch.SantaFe}}}", 3692)]
    // The delay is run at the overspeed: 66 × 8 + 66² / 4.4
    [InlineData("{'model': 'staged', 'overspeed': 15, 'rate': 1.5, 'stages': []}", 1518)]
    public void The_cab_delay_comes_before_each_model(string model, double feet)
    {
        var braking = BrakingOf(model).After(Duration.FromSeconds(8));

        Assert.Equal(feet, braking.StoppingDistance(Speed.FromMph(30), Grade.Level).Value.Feet, 0.01);
    }

    [Fact]
    public void Every_rule_copes_with_a_train_that_needs_room_from_any_speed()
    {
        var sketch = new Sketch()
            .Set("freight", $"'braking': {CabLines.Staged}")
            .Standard("'sighting': 20")
            .Signal("A", 1000)
            .Signal("B", 9000, "'kind': 'home', 'locking': {'type': 'time', 'release': 300}");

        Assert.Empty(Audits.Run(sketch.Json).Faults);
    }

    private static Braking BrakingOf(string model) =>
        new Sketch().Set("freight", $"'braking': {model}").Read().Trains[0].Braking;
}
