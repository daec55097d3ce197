using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Drawings.Pictures;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class PlantDrawingTests
{
    [Theory]
    [InlineData("junction")]
    [InlineData("double junction")]
    [InlineData("foreign line")]
    [InlineData("scissors")]
    public void The_two_tracks_of_a_diamond_change_sides_there(string layout)
    {
        var (plan, sheets) = Draw(Layouts.Named[layout]());
        var view = sheets.Single(sheet => sheet.IsCloseView);

        foreach (var diamond in plan.Diamonds)
        {
            var (a, b) = (LineOf(diamond.A.Track, view), LineOf(diamond.B.Track, view));
            var x = PointOf(diamond.A, view).X;
            double Gap(double at) => HeightOf(a, at) - HeightOf(b, at);

            Assert.Equal(0, Gap(x), 0.5);
            Assert.True(Gap(x - 3) * Gap(x + 3) < 0, $"the tracks of {diamond} touch, but do not cross");
            Assert.Contains($"Diamond {diamond}", view.Drawing.Texts());
        }
    }

    [Fact]
    public void A_branch_off_double_track_lies_beyond_the_track_that_it_crosses()
    {
        var (plan, sheets) = Draw(Junctions.OffDoubleTrack());

        // It leaves to the right of a train that runs to the right, which is downward.
        Assert.All(sheets, sheet =>
            Assert.Equal(
                ["main", "two", "branch"],
                plan.Tracks.OrderBy(track => LineOf(track, sheet)[^1].Y).Select(track => track.Id)
            )
        );
    }

    [Fact]
    public void The_two_branches_of_a_double_junction_do_not_cross_each_other()
    {
        var (plan, sheets) = Draw(Junctions.DoubleJunction());
        var order = plan.Tracks.OrderBy(track => LineOf(track, sheets[0])[^1].Y).Select(track => track.Id);

        Assert.Matches("^(main two out in|in out two main)$", string.Join(' ', order));
    }

    [Fact]
    public void A_line_that_has_crossed_stays_on_that_side_on_the_next_sheet()
    {
        var sketch = Layouts
            .Short(60_000)
            .Track("other", 0, 59_000)
            .With(
                "'diamonds': [{'id': 'D', 'a': {'track': 'main', 'at': 30000}, 'b': {'track': 'other', 'at': 30000}}]"
            );
        var (plan, sheets) = Draw(
            Enumerable.Range(0, 24).Aggregate(sketch, (line, n) => line.Signal($"S{n}", 1000 + 2500 * n))
        );
        int Side(Sheet sheet, Index end) =>
            Math.Sign(LineOf(plan.Tracks[1], sheet)[end].Y - LineOf(plan.Tracks[0], sheet)[end].Y);

        var first = Side(sheets[0], 0);
        Assert.Equal(
            [first, first, first, -first, -first, -first],
            sheets.Where(sheet => !sheet.IsCloseView).SelectMany(sheet => new[] { Side(sheet, 0), Side(sheet, ^1) })
        );
    }

    [Fact]
    public void A_diamond_that_cannot_be_drawn_as_one_is_marked_on_both_tracks()
    {
        var texts = Chart(Junctions.Spiral()).Sheets(Width).Single().Texts().ToList();

        Assert.Equal(2, texts.Count(text => text == "Diamond D"));
        Assert.Superset(new HashSet<string> { "main, 2,000 ft", "main, 8,000 ft" }, texts.ToHashSet());
    }

    [Fact]
    public void A_derail_and_a_clearance_point_are_drawn_where_they_stand()
    {
        var (plan, sheets) = Draw(Junctions.OffDoubleTrack());
        var view = sheets.Single(sheet => sheet.IsCloseView);
        var derail = PointOf(new Place(plan.Derails[0].Track, plan.Derails[0].At, Direction.Up), view);
        var clearance = PointOf(plan.Turnouts[0].Place.Ahead(Length.FromFeet(220)).End, view);
        static bool IsAt(Shape shape, Point point) => Box.Of(shape).Grown(0, 2).Overlaps(Box.Between(point, point));

        Assert.Contains("Derail 5", view.Drawing.Texts());
        Assert.Contains(view.Drawing.All<Polygon>(Styles.Solid), wedge => IsAt(wedge, derail));
        Assert.Equal(2, view.Drawing.All<Line>(Styles.Section).Count(stroke => IsAt(stroke, clearance)));
    }

    private static (Plan Plan, IReadOnlyList<Sheet> Sheets) Draw(Sketch sketch)
    {
        var plan = sketch.Read();
        return (plan, new TrackChart(new PlanReport("test.plan.json", plan, [], [])).All(Width));
    }

    private static IReadOnlyList<Point> LineOf(Track track, Sheet sheet) =>
        sheet.Trace(track.Running(Direction.Up).Segments[0]);

    private static Point PointOf(Place place, Sheet sheet) =>
        sheet.Trace(new Segment(place.Track, place.At, place.At, place.Direction))[0];

    private static double HeightOf(IReadOnlyList<Point> line, double x) => Polyline.Between([.. line], x, x)[0].Y;
}
