namespace SignalAudit.Core.Tests.Capacity;

/// <summary>In metres and seconds.</summary>
public sealed class SpeedCurveTests
{
    // From 10 m/s at 100 m it gains 1 m/s² to 20 m/s at 250 m (10 s), loses 2 m/s² to a stand at 350 m (20 s), stands until 50 s, and gains 1 m/s² to 400 m (60 s).
    private static SpeedCurve WithAStop()
    {
        var curve = new SpeedCurve(100, 10);
        curve.Add(250, 20);
        curve.Add(350, 0);
        curve.Wait(30);
        curve.Add(400, 10);
        return curve;
    }

    [Theory]
    [InlineData(100, 10, 0)]
    [InlineData(162.5, 15, 5)]
    [InlineData(250, 20, 10)]
    [InlineData(325, 10, 15)]
    [InlineData(362.5, 5, 55)]
    [InlineData(400, 10, 60)]
    public void Place_speed_and_time_go_together(double place, double speed, double time)
    {
        var curve = WithAStop();

        Assert.Equal(
            (speed, time, time, place),
            (
                Math.Round(curve.SpeedAt(place), 6),
                Math.Round(curve.Reaches(place), 6),
                Math.Round(curve.Passes(place), 6),
                Math.Round(curve.PlaceAt(time), 6)
            )
        );
    }

    [Fact]
    public void A_stop_is_reached_before_its_dwell_and_passed_after_it()
    {
        var curve = WithAStop();

        Assert.All([350 - 1e-8, 350, 350 + 1e-8], at => Assert.Equal((20, 50), (curve.Reaches(at), curve.Passes(at))));
        Assert.Equal(
            (350, 350, 400, 100),
            (curve.PlaceAt(20), curve.PlaceAt(49), curve.PlaceAt(99), curve.PlaceAt(-1))
        );
        Assert.Equal((10, 10), (curve.SpeedAt(0), curve.SpeedAt(999)));
    }

    // From 325 m it loses 10 m/s and gains 5, a point for each 0.5 m/s, with one more for the stand.
    [Fact]
    public void A_trace_has_a_point_for_each_half_metre_a_second()
    {
        var trace = WithAStop()
            .Trace(325, 362.5)
            .ConvertAll(point =>
                (
                    Math.Round(point.Time.Seconds, 3),
                    Math.Round(point.Distance.Metres, 3),
                    Math.Round(point.Speed.MetresPerSecond, 3)
                )
            );

        Assert.Equal(32, trace.Count);
        Assert.Equal(
            [(0, 0, 10), (1, 9, 8), (5, 25, 0), (35, 25, 0), (37, 27, 2), (40, 37.5, 5)],
            [trace[0], trace[4], trace[20], trace[21], trace[25], trace[31]]
        );
    }

    // It gains 1 m/s² from rest, so v² = 2x. Braking from 20 m/s at 100 m to rest at 200 m is v² = 4 (200 − x). They cross at 133.3 m.
    [Fact]
    public void Braking_takes_over_where_it_crosses_the_run()
    {
        var curve = new SpeedCurve(0, 0);
        curve.Add(200, 20);
        curve.Brake(50, 100, 20, 0);

        Assert.Equal(
            [200, 266.667, 200, 0],
            new[] { 100, 400 / 3.0, 150, 200 }.Select(x => Math.Round(Math.Pow(curve.SpeedAt(x), 2), 3))
        );
    }

    // v² falls from 400 at −100 m to 100 at 200 m, so it is 300 at the start.
    [Fact]
    public void A_train_that_must_brake_before_the_start_enters_slower()
    {
        var curve = new SpeedCurve(0, 20);
        curve.Add(200, 20);
        curve.Brake(-150, -100, 20, 10);

        Assert.Equal(
            [300, 200, 100],
            new[] { 0, 100, 200.0 }.Select(x => Math.Round(Math.Pow(curve.SpeedAt(x), 2), 3))
        );
    }

    [Fact]
    public void A_steady_speed_takes_two_points()
    {
        var curve = new SpeedCurve(0, 20);
        Array.ForEach([100.0, 200, 300], x => curve.Add(x, 20));

        Assert.Equal((2, 15), (curve.Count, curve.Reaches(300)));
    }
}
