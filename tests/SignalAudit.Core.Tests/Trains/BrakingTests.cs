using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Trains;

public class BrakingTests
{
    // 1.5 mph/s is 2.2 ft/s², and 45 and 30 mph are 66 and 44 ft/s. On 1%, gravity gives 0.32174 ft/s².
    private const string Steady = "'model': 'deceleration', 'rate': 1.5";

    private const string Graded =
        "'model': 'table', 'points': [{'speed': 50, 'distance': 6000, 'grade': -1}, {'speed': 50, 'distance': 5000}, {'speed': 50, 'distance': 4500, 'grade': 1}]";

    [Theory]
    [InlineData("", 0, 0, 990)] // 66² / 4.4
    [InlineData("", 30, 0, 550)] // (66² − 44²) / 4.4
    [InlineData(", 'delay': 10", 0, 0, 1650)] // 660 + 990
    [InlineData(", 'delay': 10, 'marginPercent': 20", 0, 0, 1980)] // 1.2 × 1,650
    [InlineData(", 'delay': 10", 0, 1, 1523.7)] // 660 + 66² / 5.04348
    [InlineData(", 'delay': 10", 0, -1, 1951.5)] // w = 69.2174; 676.09 + w² / 3.75652
    [InlineData(", 'delay': 10, 'holdsSpeed': true", 0, -1, 1819.6)] // 660 + 66² / 3.75652
    [InlineData(", 'delay': 10", 45, -1, 0)]
    public void Deceleration_follows_the_formula(string keys, double to, double percent, double feet) =>
        Assert.Equal(feet, Feet(Steady + keys, 45, to, percent).Value, 0.06);

    [Theory]
    [InlineData("", 50, 0, 0, 8600)]
    [InlineData("", 45, 0, 0, 7050)] // midway from 5,500 to 8,600
    [InlineData("", 10, 0, 0, 900)] // midway from (0, 0) to 1,800
    [InlineData("", 50, 30, 0, 8600)] // no delay is stated
    [InlineData(", 'delay': 20", 50, 30, 0, 6140)] // 8,600 − 3,340 + 44 × 20
    [InlineData(", 'delay': 100", 50, 30, 0, 8600)] // 8,600 − 3,340 + 4,400 is more than stopping
    [InlineData("", 50, 0, 2, 8600)] // a climb earns nothing without a factor
    [InlineData(", 'gradeFactor': {'down': 4, 'up': 6}", 50, 0, -1, 11_466.7)] // × 4 / 3
    [InlineData(", 'gradeFactor': {'down': 4, 'up': 6}", 50, 0, 2, 6450)] // × 6 / 8
    [InlineData(", 'gradeFactor': {'down': 4}, 'delay': 20", 50, 30, -1, 8796)] // 11,466.7 − (44 / 50.435)² × (4,453.3 − 944.3)
    public void A_level_table_is_read_between_its_rows(
        string keys,
        double from,
        double to,
        double percent,
        double feet
    ) => Assert.Equal(feet, Feet(Sketch.SantaFe + keys, from, to, percent).Value, 0.06);

    [Theory]
    [InlineData(50, -1, 6000)]
    [InlineData(50, -0.25, 5250)]
    [InlineData(25, 0.5, 2375)] // half of 4,750
    [InlineData(50, 3, 4500)] // a steeper climb takes the last row
    public void A_table_with_grades_is_linear_in_both(double from, double percent, double feet) =>
        Assert.Equal(feet, Feet(Graded, from, 0, percent).Value, 0.01);

    [Fact]
    public void Rows_for_grades_come_before_a_factor() =>
        Assert.Equal(6000, Feet(Graded + ", 'gradeFactor': {'down': 4}", 50, 0, -1));

    [Theory]
    [InlineData(Graded + ", 'gradeFactor': {'down': 4}", 50, -2, "add rows for a \"grade\" that steep")]
    [InlineData(Graded, 50, -1.001, "add rows for a \"grade\" that steep")]
    [InlineData(Sketch.SantaFe, 50, -0.001, "add \"gradeFactor\"")]
    [InlineData(Sketch.SantaFe + ", 'gradeFactor': {'up': 6}", 50, -1, "add \"gradeFactor\"")]
    [InlineData(Sketch.SantaFe, 51, 0, "add rows up to 51 mph")]
    public void A_table_is_never_extrapolated(string braking, double from, double percent, string advice) =>
        Assert.Contains(advice, Assert.Throws<MissingDataException>(() => Feet(braking, from, 0, percent)).Message);

    [Theory]
    [InlineData(Steady, -6.84)] // 2.2 / 0.32174 = 6.838
    [InlineData(Sketch.SantaFe + ", 'gradeFactor': {'down': 4}", -4)]
    public void No_distance_is_enough_where_the_grade_overpowers_the_brake(string braking, double percent)
    {
        Assert.Null(Feet(braking, 45, 0, percent));
        Assert.NotNull(Feet(braking, 45, 0, percent + 0.01));
    }

    [Theory]
    [InlineData(Sketch.SantaFe, 7050, 0, 45)]
    [InlineData(Sketch.SantaFe, 20_000, 0, 50)]
    [InlineData(Sketch.SantaFe, 0, 0, 0)]
    [InlineData(Steady, 440, 0, 30)] // 44² / 4.4
    [InlineData(Steady, 550, 30, 45)]
    [InlineData(Steady, 0, 50, 50)]
    [InlineData(Sketch.SantaFe, 0, 60, 50)] // no speed to lose, so the table is not read past its end
    public void The_speed_for_a_distance_is_the_inverse(string braking, double feet, double to, double mph) =>
        Assert.Equal(mph, Of(braking).SpeedFor(Length.FromFeet(feet), Grade.Level, Speed.FromMph(to)).Mph, 1e-6);

    [Theory]
    [InlineData(Steady, 45, 0, 0, "a = 2.2 ft/s²|D = 66² / (2 × 2.2) = 990 ft, with speeds in ft/s")]
    [InlineData(
        Steady + ", 'delay': 10, 'marginPercent': 20",
        45,
        30,
        0,
        "a = 2.2 ft/s²|D = 1.2 × (66 × 10 + (66² − 44²) / (2 × 2.2)) = 1,452 ft, with speeds in ft/s"
    )]
    [InlineData(
        Steady + ", 'delay': 10",
        45,
        0,
        -1,
        "a = 2.2 − 32.17405 × 1/100 = 1.87826 ft/s²|w = 66 + 32.17405 × 1/100 × 10 = 69.2174 ft/s when the brakes take hold"
            + "|D = (66 + 69.2174)/2 × 10 + 69.2174² / (2 × 1.87826) = 1,951.5 ft, with speeds in ft/s"
    )]
    [InlineData(
        Sketch.SantaFe + ", 'gradeFactor': {'down': 4}",
        50,
        0,
        -1,
        "table, level: 8,600 ft at 50 mph|× 4 / (4 − 1) for the grade = 11,466.7 ft"
    )]
    [InlineData(
        Sketch.SantaFe + ", 'delay': 20",
        50,
        30,
        0,
        "table, level: 8,600 ft at 50 mph|table, level: 3,340 ft at 30 mph"
            + "|slowing: the lower of 8,600 ft and 8,600 ft − 3,340 ft + 880 ft run in the delay = 6,140 ft"
    )]
    [InlineData(
        Sketch.SantaFe,
        50,
        30,
        1,
        "table, level: 8,600 ft at 50 mph|a steeper climb earns nothing|the table states no delay, so slowing takes the whole stopping distance"
    )]
    [InlineData(
        Graded,
        50,
        0,
        -0.25,
        "table, -1%: 6,000 ft at 50 mph|table, level: 5,000 ft at 50 mph|between these, at -0.25%: 5,250 ft"
    )]
    [InlineData(Steady, 30, 30, 0, "")]
    [InlineData(
        Sketch.SantaFe + ", 'delay': 20",
        45,
        0,
        0,
        "table, level: 7,050 ft at 45 mph, between 5,500 ft at 40 mph and 8,600 ft at 50 mph"
    )]
    [InlineData(
        Sketch.SantaFe + ", 'gradeFactor': {'down': 4, 'up': 6}",
        50,
        0,
        2,
        "table, level: 8,600 ft at 50 mph|× 6 / (6 + 2) for the grade = 6,450 ft"
    )]
    [InlineData(Sketch.SantaFe + ", 'gradeFactor': {'down': 4, 'up': 6}", 50, 0, 0, "table, level: 8,600 ft at 50 mph")]
    [InlineData(Graded, 50, 0, 0, "table, level: 5,000 ft at 50 mph")]
    public void The_working_can_be_redone_on_a_calculator(
        string braking,
        double from,
        double to,
        double percent,
        string lines
    ) =>
        Assert.Equal(
            lines.Split('|', StringSplitOptions.RemoveEmptyEntries),
            Of(braking)
                .On(Grade.FromPercent(percent), Speed.FromMph(from), Speed.FromMph(to))
                .Working(new Notation(UnitSystem.Us))
        );

    [Theory]
    [InlineData(Steady, 45, 0, 0, "freight from 45 mph, level track, 1.5 mph/s")]
    [InlineData(
        Steady + ", 'delay': 10, 'marginPercent': 20",
        45,
        30,
        -1,
        "freight from 45 mph to 30 mph, grade -1%, 1.5 mph/s after 10 s plus 20%"
    )]
    [InlineData(Sketch.SantaFe, 30, 30, 0, "freight at 30 mph, with no speed to lose")]
    public void A_sum_is_named_in_a_line(string braking, double from, double to, double percent, string line) =>
        Assert.Equal(
            line,
            Of(braking)
                .On(Grade.FromPercent(percent), Speed.FromMph(from), Speed.FromMph(to))
                .Summary(new Notation(UnitSystem.Us))
        );

    [Fact]
    public void Rows_for_grades_may_be_any_way_apart() =>
        Assert.Equal(
            5750,
            Feet(
                "'model': 'table', 'points': [{'speed': 50, 'distance': 6000, 'grade': -2}, {'speed': 50, 'distance': 5000}]",
                50,
                0,
                -1.5
            )
        );

    [Fact]
    public void Past_the_factors_grade_no_distance_is_enough() =>
        Assert.Null(Feet(Sketch.SantaFe + ", 'gradeFactor': {'down': 4}", 50, 0, -5));

    [Theory]
    [InlineData(Graded, 5000)]
    [InlineData("'model': 'table', 'points': [{'speed': 50, 'distance': 4500, 'grade': 1}]", 4500)]
    public void A_train_looks_ahead_by_its_level_distance_or_else_the_nearest_climbs(string braking, double feet) =>
        Assert.Equal(feet, Of(braking).Reach(Speed.FromMph(50)).Feet);

    private static Braking Of(string braking) =>
        new Sketch().Set("freight", $"'braking': {{{braking}}}").Read().Trains[0].Braking;

    private static double? Feet(string braking, double from, double to, double percent) =>
        Of(braking).Distance(Speed.FromMph(from), Speed.FromMph(to), Grade.FromPercent(percent))?.Feet;
}
