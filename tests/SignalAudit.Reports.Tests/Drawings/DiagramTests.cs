using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Drawings.Pictures;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class DiagramTests
{
    [Fact]
    public void A_braking_curve_runs_past_the_stop_by_the_shortfall()
    {
        var drawing = BrakingDiagram.Of(Spacing(new Sketch()), 380);
        var (curve, overrun) = (
            drawing.All<Line>(Styles.Curve).Single().Points,
            Box.Of(drawing.All<Polygon>(Styles.DangerWash).Single())
        );

        drawing.ShouldBeLegible("table");
        Assert.Superset(
            new HashSet<string> { "A", "Approach", "B", "Stop", "8,000 ft given", "8,600 ft to stop: 600 ft short" },
            drawing.Texts().ToHashSet()
        );
        Assert.Equal(8000 / 8600.0, (overrun.Left - curve[0].X) / (curve[^1].X - curve[0].X), 6);

        // At 25 mph the table leaves (1,800 + 3,340) / 2 = 2,570 ft to run.
        Assert.Equal(8600 - 2570, 8600 * ShareAtHalfSpeed(curve), 1);
    }

    [Fact]
    public void A_braking_curve_is_level_through_the_delay()
    {
        var sketch = new Sketch().Set("freight", "'braking': {'model': 'deceleration', 'rate': 1, 'delay': 25}");
        var drawing = BrakingDiagram.Of(Spacing(sketch), 380);
        var curve = drawing.All<Line>(Styles.Curve).Single().Points;

        // 25 s at 50 mph is as far as 50 s at a mean of 25. Half the speed is lost in three quarters of the rest.
        Assert.Equal(0.5, (curve[1].X - curve[0].X) / (curve[^1].X - curve[0].X), 3);
        Assert.Equal(0.875, ShareAtHalfSpeed(curve), 4);
        Assert.Empty(drawing.All<Polygon>(Styles.DangerWash));
    }

    [Fact]
    public void A_train_that_cannot_stop_has_no_curve_to_a_stand()
    {
        var drawing = BrakingDiagram.Of(
            Spacing(
                new Sketch()
                    .Set("main", "'grade': -6")
                    .Set("freight", "'braking': {'model': 'deceleration', 'rate': 1}")
            ),
            380
        );

        drawing.ShouldBeLegible("runaway");
        Assert.Contains("the grade overpowers the brake", drawing.Texts());
        Assert.Empty(drawing.All<Line>(Styles.Curve));
    }

    [Fact]
    public void The_two_trains_blocking_times_touch_only_at_the_limiting_signal()
    {
        var drawing = TimeDistanceDiagram.Of(Headway(9000, 9000, 12_000, 11_000, 9000, 9000, 9000), Width).Single();
        var second = drawing.All<Polygon>(Styles.Hollow).ConvertAll(Box.Of);
        var first = drawing
            .All<Polygon>(Styles.Solid)
            .Concat(drawing.All<Polygon>(Styles.DangerFill))
            .Select(Box.Of)
            .OrderBy(box => box.Left);

        drawing.ShouldBeLegible("headway");
        Assert.Equal([1, 1, 0, 1, 1], first.Zip(second, (a, b) => Math.Sign(Math.Round(b.Top - a.Bottom, 3))));

        // (12,000 + 11,000 + 1,000) ft at 73.33 ft/s, and 5 s.
        Assert.Superset(
            new HashSet<string> { "S2 limits", "332.3 s", "first train", "second train" },
            drawing.Texts().ToHashSet()
        );
        Assert.Equal(2, drawing.All<Line>(Styles.Tail).Count);
    }

    [Fact]
    public void A_long_run_takes_several_sheets_and_names_every_signal_however_close()
    {
        var result = Headway([.. Enumerable.Range(0, 34).Select(n => n % 11 == 0 ? 20_000 : 100)]);
        var drawings = TimeDistanceDiagram.Of(result, Width);

        Assert.Equal(3, drawings.Count);
        Assert.All(drawings, drawing => drawing.ShouldBeLegible("long run"));
        Assert.Equal(
            Enumerable.Range(0, 32).Select(n => $"S{n}"),
            drawings
                .SelectMany(drawing => drawing.Texts())
                .Where(text => text.StartsWith('S'))
                .Select(text => text.Replace(" limits", ""))
        );
    }

    private static Result Spacing(Sketch sketch) =>
        Audits
            .Run(sketch.Signal("A", 12_000).Signal("B", 20_000).Json, "signal-spacing")
            .Results.Single(result => result.Subject.Id == "B");

    // The service stops two signals short of the last, so that every control lies on the plan.
    private static Result Headway(params int[] blocks)
    {
        var sketch = new Sketch().With(
            $"'services': [{{'id': 'drag', 'train': 'freight', 'from': 'S0', 'to': 'S{blocks.Length - 2}', 'headway': 300}}]"
        );
        for (var n = 0; n <= blocks.Length; n++)
        {
            sketch.Signal($"S{n}", 5000 + blocks[..n].Sum());
        }

        return Audits.Run(sketch.Json, "headway").Results.Single();
    }

    private static double ShareAtHalfSpeed(IReadOnlyList<Point> curve) =>
        (curve.MinBy(point => Math.Abs(point.Y - (curve[0].Y + curve[^1].Y) / 2)).X - curve[0].X)
        / (curve[^1].X - curve[0].X);
}
