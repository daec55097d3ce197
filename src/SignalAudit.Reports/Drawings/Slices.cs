namespace SignalAudit.Reports.Drawings;

/// <summary>Cuts a tall drawing across, between its labels, to go on several pages.</summary>
internal static class Slices
{
    // In points: how far a cut may move up to miss labels and tracks.
    private const int Leeway = 40;

    public static IReadOnlyList<Drawing> Of(Drawing drawing, double tallest)
    {
        if (drawing.Height <= tallest)
        {
            return [drawing];
        }

        var shapes = drawing.Shapes.Select(shape => (Shape: shape, Box: Box.Of(shape).Grown(0, 2))).ToList();
        var count = (int)Math.Ceiling(drawing.Height / (tallest - Leeway));
        int Severed(double y) =>
            shapes.Where(part => part.Box.Top < y && y < part.Box.Bottom).Sum(part => part.Shape is Label ? 10 : 1);
        double CutNear(double y) => Enumerable.Range(0, Leeway).Select(up => y - up).MinBy(Severed);
        double[] cuts =
        [
            0,
            .. Enumerable.Range(1, count - 1).Select(n => CutNear(drawing.Height * n / count)),
            drawing.Height,
        ];

        Drawing Slice(int index) =>
            drawing with
            {
                Title = $"{drawing.Title}; part {index + 1} of {count}, from the top",
                Height = cuts[index + 1] - cuts[index],
                SliceTop = cuts[index],
                Shapes =
                [
                    .. shapes
                        .Where(part => part.Box.Bottom > cuts[index] && part.Box.Top < cuts[index + 1])
                        .Select(part => part.Shape),
                ],
            };
        return [.. Enumerable.Range(0, count).Select(Slice)];
    }
}
