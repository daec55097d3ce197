using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Drawings;

/// <summary>Reads a drawing as a person would.</summary>
internal static class Pictures
{
    public const double Width = 720;

    /// <summary>With no findings, so that no label is flagged.</summary>
    public static TrackChart Chart(Sketch sketch) => new(new PlanReport("test.plan.json", sketch.Read(), [], []));

    public static IEnumerable<string> Texts(this Drawing drawing) =>
        drawing.Shapes.OfType<Label>().Select(label => label.Text);

    public static List<T> All<T>(this Drawing drawing, Style style)
        where T : Shape => [.. drawing.Shapes.OfType<T>().Where(shape => shape.Style == style)];

    /// <summary>It was drawn, it all lies on the paper, and no label lies over another.</summary>
    public static void ShouldBeLegible(this Drawing drawing, string what)
    {
        Assert.False(
            drawing.Texts().Any(text => text.StartsWith(Drawing.Apology, StringComparison.Ordinal)),
            $"{what}: {drawing.Texts().First()}"
        );
        foreach (var shape in drawing.Shapes)
        {
            var box = Box.Of(shape);
            Assert.True(
                box is { Left: >= 0, Top: >= 0 } && box.Right <= drawing.Width && box.Bottom <= drawing.Height,
                $"{what}, {drawing.Title}: {shape.Style.Name} is off the paper at {box.Left}, {box.Top}"
            );
        }

        var labels = drawing.Shapes.OfType<Label>().Select(label => (label.Text, Box: Box.Of(label))).ToList();
        Assert.Empty(
            labels.SelectMany(
                (a, index) =>
                    labels.Take(index).Where(b => a.Box.Overlaps(b.Box)).Select(b => $"{what}: {a.Text} over {b.Text}")
            )
        );
    }
}
