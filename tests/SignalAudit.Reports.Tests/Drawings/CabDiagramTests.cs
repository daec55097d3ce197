using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Drawings.Pictures;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class CabDiagramTests
{
    private const string Codes = "'codes': [{'id': '30', 'speed': 30}, {'id': '15', 'speed': 15}]";

    // Circuits of 400 ft. At 1.1 ft/s² the train stops from 30 mph in 880 ft, and from 15 mph in 220.
    private static Sketch Transit(
        int circuits,
        IEnumerable<string> lines,
        string braking = "{'model': 'deceleration', 'rate': 0.75}"
    )
    {
        var sketch = new Sketch()
            .Set("freight", $"'braking': {braking}")
            .With($"'cab': {{{Codes}, 'controlLines': [{string.Join(", ", lines)}]}}");
        for (var i = 0; i < circuits; i++)
        {
            sketch.Circuit($"T{i}", 400 * i, 400 * (i + 1));
        }

        return sketch;
    }

    private static string Line(int circuit, int code, int through) =>
        $"{{'circuit': 'T{circuit}', 'code': '{code}', 'through': 'T{through}', 'direction': '{(through > circuit ? "up" : "down")}'}}";

    private static List<Drawing> ControlLines(Sketch sketch) =>
        ControlLineDiagram.Of(Audits.Run(sketch.Json), Width).ConvertAll(draw => draw());

    [Fact]
    public void A_control_line_runs_to_the_far_end_of_its_last_circuit_and_shows_what_it_lacks()
    {
        var drawing = Assert.Single(ControlLines(Transit(6, [Line(0, 15, 1), Line(0, 30, 3), Line(1, 30, 3)])));

        drawing.ShouldBeLegible("control lines");
        Assert.Equal("Control lines: T0 to T1, going up on main", drawing.Title);
        Assert.Superset(new HashSet<string> { "15", "30", "T3: 80 ft short" }, drawing.Texts().ToHashSet());

        // The lines are 400, 1,200 and 800 ft long, and the last lacks 80 ft.
        var lengths = drawing.All<Line>(Styles.Section).ConvertAll(line => line.Points[1].X - line.Points[0].X);
        var lacking = drawing.All<Line>(Styles.Tail).Single().Points;
        Assert.Equal(
            [1, 3, 2, 0.2],
            lengths.Append(lacking[1].X - lacking[0].X).Select(length => Math.Round(length / lengths[0], 6))
        );
    }

    [Fact]
    public void Every_line_of_a_long_track_is_drawn_once_in_each_direction()
    {
        var up = Enumerable.Range(0, 40).SelectMany(i => new[] { Line(i, 15, i + 1), Line(i, 30, i + 3) });
        var down = Enumerable.Range(3, 40).Select(i => Line(i, 30, i - 3));

        var drawings = ControlLines(Transit(43, up.Concat(down)));

        drawings.ForEach(drawing => drawing.ShouldBeLegible("long line"));
        Assert.Equal(120, drawings.Sum(drawing => drawing.All<Line>(Styles.Section).Count));
        Assert.Equal("Control lines: T42 to T31, going down on main", drawings[4].Title);
    }

    // From 30 + 3 mph, or 48.4 ft/s: 145.2 ft in 3 s. Then 2 s up to 39 mph, or 57.2 ft/s, in 105.6 ft; and 57.2² / 5.867 = 557.7 ft.
    [Fact]
    public void A_staged_curve_rises_through_a_runaway_and_names_each_stage()
    {
        const string Staged =
            "{'model': 'staged', 'overspeed': 3, 'rate': 2, 'stages': [{'name': 'reaction', 'time': 3}, {'name': 'runaway', 'time': 2, 'acceleration': 3}]}";
        var result = Audits.Run(Transit(4, [Line(0, 30, 2)], Staged).Json, "control-line").Results.Single();

        var drawing = BrakingDiagram.Of(result, 380);

        drawing.ShouldBeLegible("staged");
        Assert.Contains("1 reaction, 145.2 ft; 2 runaway, 105.6 ft; 3 braking, 557.7 ft", drawing.Texts());
        var curve = drawing.All<Line>(Styles.Curve).Single().Points;
        var (stand, top) = (curve[^1].Y, curve.Min(point => point.Y));
        Assert.Equal(33 / 39.0, (stand - curve[0].Y) / (stand - top), 4);
    }

    [Fact]
    public void The_aspect_diagram_gives_heads_and_codes_in_words()
    {
        var plan = new Sketch()
            .Signal("A", 10_000, "'mast': 'high'")
            .Signal("B", 20_000, "'mast': 'high'")
            .With($"'cab': {{{Codes}, 'aspectCodes': {{'clear': '30', 'approach': '15'}}}}")
            .With("'masts': [{'id': 'high', 'lamps': {'clear': 'G/R', 'approach': 'Y/R', 'stop': 'R/R'}}]")
            .Read();

        var drawing = Assert.Single(AspectDiagram.Of(plan, Width))();

        drawing.ShouldBeLegible("aspects");
        Assert.Superset(
            new HashSet<string> { "A", "B", "Clear", "G/R, code 30", "Y/R, code 15", "R/R", "10,000 ft" },
            drawing.Texts().ToHashSet()
        );

        // A answers B's three aspects, and B the two of an open end.
        Assert.Equal(5, drawing.All<Line>(Styles.Section).Count);
    }

    [Fact]
    public void A_plan_with_no_masts_or_codes_has_no_aspect_diagram() =>
        Assert.Empty(AspectDiagram.Of(new Sketch().Signal("A", 10_000).Signal("B", 20_000).Read(), Width));
}
