using System.Text.Json;

namespace SignalAudit.Core.Tests.Units;

public class UnitTests
{
    private static readonly Notation Us = new(UnitSystem.Us);
    private static readonly Notation Metric = new(UnitSystem.Metric);

    [Fact]
    public void Conversions_are_exact()
    {
        Assert.Equal(Length.FromMetres(1609.344), Length.FromMiles(1));
        Assert.Equal(Length.FromFeet(0.3), Length.FromFeet(0.1) + Length.FromFeet(0.2));
        Assert.Equal(Speed.FromKmh(80.4672), Speed.FromMph(50));
        Assert.Equal(Speed.FromFeetPerSecond(44), Speed.FromMph(30));
        Assert.Equal(0.44704, Acceleration.FromMphPerSecond(1).MetresPerSecondSquared, 12);
    }

    [Fact]
    public void Lengths_speeds_and_times_combine()
    {
        var (length, speed, time) = (Length.FromFeet(440), Speed.FromMph(30), Duration.FromSeconds(10));

        Assert.Equal((length, speed, time), (speed * time, length / time, length / speed));
        Assert.Equal(
            (880, 220, -440, 2),
            ((2 * length).Feet, (length / 2).Feet, (-length).Feet, length / Length.FromFeet(220))
        );
        Assert.Equal(
            (12, 8, 25),
            ((time + Duration.FromSeconds(2)).Seconds, (time - Duration.FromSeconds(2)).Seconds, (time * 2.5).Seconds)
        );
        Assert.Equal((45, 15, 60), ((speed + Speed.FromMph(15)).Mph, (speed - Speed.FromMph(15)).Mph, (speed * 2).Mph));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 2)]
    public void Every_quantity_orders_as_its_number_does(double a, double b)
    {
        var expected = (a < b, a <= b, a > b, a >= b, Math.Min(a, b), Math.Max(a, b));
        var (l, m) = (Length.FromFeet(a), Length.FromFeet(b));
        var (p, q) = (Position.At(l), Position.At(m));
        var (u, v) = (Speed.FromMph(a), Speed.FromMph(b));
        var (s, t) = (Duration.FromSeconds(a), Duration.FromSeconds(b));
        var (g, h) = (Grade.FromPercent(a), Grade.FromPercent(b));

        Assert.Equal(expected, (l < m, l <= m, l > m, l >= m, Length.Min(l, m).Feet, Length.Max(l, m).Feet));
        Assert.Equal(
            expected,
            (p < q, p <= q, p > q, p >= q, Position.Min(p, q).FromZero.Feet, Position.Max(p, q).FromZero.Feet)
        );
        Assert.Equal(expected, (u < v, u <= v, u > v, u >= v, Speed.Min(u, v).Mph, Speed.Max(u, v).Mph));
        Assert.Equal(expected, (s < t, s <= t, s > t, s >= t, Duration.Min(s, t).Seconds, Duration.Max(s, t).Seconds));
        Assert.Equal(expected, (g < h, g <= h, g > h, g >= h, Grade.Min(g, h).Percent, Grade.Max(g, h).Percent));
    }

    [Theory]
    [InlineData("123+45", "us", 12_345.0)]
    [InlineData(" Sta. 519 + 10.5 ", "us", 51_910.5)]
    [InlineData("-1+20", "us", -120.0)]
    [InlineData("MP 12.5", "us", 66_000.0)]
    [InlineData("mp2", "us", 10_560.0)]
    [InlineData("km 0.3048", "us", 1000.0)]
    [InlineData("750", "us", 750.0)]
    [InlineData("12+345", "metric", 12_345.0)]
    [InlineData("km 4.2", "metric", 4200.0)]
    [InlineData("km 4+200", "metric", 4200.0)]
    [InlineData("MP 1", "metric", 1609.344)]
    [InlineData("12+345", "us", null)]
    [InlineData("123+45", "metric", null)]
    [InlineData("1.5+20", "us", null)]
    [InlineData("MP 12+34", "us", null)]
    [InlineData("Sta 12", "us", null)]
    [InlineData("1,5", "metric", null)]
    [InlineData("MP 999999999", "us", null)]
    public void A_position_is_read_as_engineers_write_it_and_never_guessed(string text, string units, double? expected)
    {
        var notation = units == "us" ? Us : Metric;

        Assert.Equal(
            expected,
            PositionText.Parse(text, notation.Units) is { } position ? notation.Number(position) : null
        );
    }

    [Theory]
    [InlineData(UnitSystem.Us, PositionStyle.Plain, 12_345.65, "12,345.7 ft")]
    [InlineData(UnitSystem.Us, PositionStyle.Station, 12_305, "123+05")]
    [InlineData(UnitSystem.Us, PositionStyle.Station, 199.96, "2+00")]
    [InlineData(UnitSystem.Us, PositionStyle.Station, -120.5, "-1+20.5")]
    [InlineData(UnitSystem.Us, PositionStyle.Station, -0.01, "0+00")]
    [InlineData(UnitSystem.Us, PositionStyle.Milepost, 66_000, "MP 12.50")]
    [InlineData(UnitSystem.Metric, PositionStyle.Station, 12_045, "12+045")]
    [InlineData(UnitSystem.Metric, PositionStyle.Milepost, 4200, "km 4.200")]
    public void A_position_is_written_in_the_plans_notation(
        UnitSystem units,
        PositionStyle style,
        double number,
        string text
    )
    {
        var notation = new Notation(units, style);

        Assert.Equal(text, notation.Write(Position.At(notation.LengthOf(number))));
    }

    [Fact]
    public void Figures_are_written_with_their_units()
    {
        Assert.Equal(("50 mph", "80.47 km/h"), (Us.Write(Speed.FromMph(50)), Metric.Write(Speed.FromMph(50))));
        Assert.Equal(
            ("+0.5%", "-1.25%", "0%"),
            (Us.Write(Grade.FromPercent(0.5)), Us.Write(Grade.FromPercent(-1.25)), Us.Write(-Grade.Level))
        );
        Assert.Equal(
            ("1 mph/s", "0.447 m/s²"),
            (Us.Write(Acceleration.FromMphPerSecond(1)), Metric.Write(Acceleration.FromMphPerSecond(1)))
        );
        Assert.Equal(
            ("80.47 km/h", "3 m", "1.2346"),
            (
                Metric.Write(Quantity.Of(Speed.FromMph(50))),
                Metric.Write(Quantity.Of(Length.FromMetres(3))),
                Us.Write(Quantity.Of(1.23456))
            )
        );
        Assert.Equal(
            (36, 10, 2),
            (
                Metric.Number(Speed.FromMetresPerSecond(10)),
                Metric.SpeedOf(36).MetresPerSecond,
                Metric.AccelerationOf(2).MetresPerSecondSquared
            )
        );
        Assert.Equal("2.5 s", Us.Write(Duration.FromSeconds(2.45)));
    }

    [Theory]
    [InlineData("\"1,000 ft\"", Dimension.Length, 304.8)]
    [InlineData("\"1.5km\"", Dimension.Length, 1500.0)]
    [InlineData("\"2 miles\"", Dimension.Length, 3218.688)]
    [InlineData("\"36 km/h\"", Dimension.Speed, 10.0)]
    [InlineData("\"2 min\"", Dimension.Time, 120.0)]
    [InlineData("15", Dimension.Time, 15.0)]
    [InlineData("500", Dimension.Length, null)]
    [InlineData("\"1,5 km\"", Dimension.Length, null)]
    [InlineData("\"15 s\"", Dimension.Length, null)]
    [InlineData("\"0,500 km\"", Dimension.Length, null)]
    [InlineData("\"1234,567 m\"", Dimension.Length, null)]
    [InlineData("\"1,000,5 m\"", Dimension.Length, null)]
    [InlineData("\"-123,456.5 m\"", Dimension.Length, -123_456.5)]
    [InlineData("\"ft\"", Dimension.Length, null)]
    [InlineData("\"500\"", Dimension.Length, null)]
    [InlineData("30", Dimension.Speed, null)]
    [InlineData("1e9", Dimension.Number, 1e9)]
    [InlineData("-2e9", Dimension.Number, null)]
    [InlineData("\"2000000000 m\"", Dimension.Length, null)]
    [InlineData("true", Dimension.Number, null)]
    public void A_setting_names_its_own_unit(string json, Dimension dimension, double? si) =>
        Assert.Equal(si, QuantityText.Read(JsonElement.Parse(json), dimension, null)?.Si);
}
