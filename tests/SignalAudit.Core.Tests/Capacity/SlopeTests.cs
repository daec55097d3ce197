using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

public sealed class SlopeTests
{
    // The figures of ProfileTests: a 1,000 ft train brakes from 10,000 to 14,000 ft.
    [Theory]
    [InlineData("{'from': 0, 'to': 20000, 'percent': -1}", -1)]
    [InlineData("{'from': 11000, 'to': 12000, 'percent': -2}", -0.5)]
    [InlineData("{'from': 9000, 'to': 10000, 'percent': -2}", -0.25)]
    [InlineData("{'from': 9000, 'to': 10000, 'percent': 2}", 0)]
    [InlineData("{'from': 13000, 'to': 14000, 'percent': 2}", 0.25)]
    [InlineData("{'from': 5000, 'to': 9500, 'percent': -2}, {'from': 9500, 'to': 20000, 'percent': 1}", 0.90625)] // the head rises 40 ft; the mass starts 1.25 ft below it and ends 5 ft below
    public void A_run_brakes_on_the_grade_that_the_rules_use(string grades, double percent) =>
        Assert.Equal(
            percent,
            Under($"'grades': [{grades}]").Grades.ForBraking(Metres(2000), Metres(6000), Metres(1000)).Percent,
            1e-6
        );

    [Theory]
    [InlineData(0, 1000, "")]
    [InlineData(0, 1001, "9,000 ft to 10,000 ft")]
    [InlineData(1999, 3000, "9,000 ft to 10,000 ft")]
    [InlineData(2000, 3000, "")]
    [InlineData(2000, 5000, "11,000 ft to 12,000 ft")]
    public void A_gap_counts_only_under_the_stretch_asked_for(double from, double to, string gap)
    {
        var grades = Under(
            "'grade': null, 'grades': [{'from': 0, 'to': 9000, 'percent': 0}, {'from': 10000, 'to': 11000, 'percent': 0}, {'from': 12000, 'to': 20000, 'percent': 0}]"
        ).Grades;

        Assert.Equal(
            gap,
            Record
                .Exception(() => grades.Mean(Metres(from), Metres(to)))
                ?.Message.Split(':')[0]["no grade from ".Length..]
                ?? ""
        );
    }

    // Half of the train is on 2% and a quarter on 10 degrees, which count as 0.4%: 1.1% of 9.80665 m/s².
    [Fact]
    public void Grades_and_curves_drag_by_the_share_of_the_train_on_them() =>
        Assert.Equal(
            0.107873,
            Under(
                    "'grades': [{'from': 7500, 'to': 8500, 'percent': 2}], 'curves': [{'from': 8750, 'to': 9500, 'degrees': 10}]"
                )
                .Drag(Metres(1000), new Sketch().Read().Trains[0]),
            1e-6
        );

    [Fact]
    public void The_lowest_grade_takes_in_the_track_behind() =>
        Assert.Equal(-2, Under("'grades': [{'from': 7500, 'to': 7600, 'percent': -2}]").Grades.Lowest);

    private static double Metres(double feet) => feet * 0.3048;

    // Distances run from 8,000 ft.
    private static Terrain Under(string track) =>
        new(
            new Sketch()
                .Set("main", track)
                .Read()
                .Tracks[0]
                .Running(Direction.Up)
                .Part(Length.FromFeet(8000), Length.FromFeet(20_000)),
            Length.FromFeet(1000)
        );
}
