namespace SignalAudit.Reports.Drawings;

/// <summary>Draws staged braking on a braking diagram: the speed through each stage, and the stages' numbers and names.</summary>
/// <param name="stages">In running order.</param>
/// <param name="pointAt">Where a speed, so far into the run, lies on the diagram.</param>
internal sealed class StagedCurve(IReadOnlyList<BrakingStage> stages, Func<Length, Speed, Point> pointAt)
{
    private const int StepsInAStage = 16;

    public void Draw(Canvas canvas)
    {
        List<Point> curve = [pointAt(Length.Zero, stages[0].From)];
        foreach (var (stage, start) in WithStarts())
        {
            curve.AddRange(
                Enumerable.Range(1, StepsInAStage).Select(step => Along(stage, start, (double)step / StepsInAStage))
            );
            canvas.Draw(Styles.Dotted, curve[^1], pointAt(start + stage.Distance, Speed.Zero));
        }

        canvas.Draw(Styles.Curve, curve);
        foreach (var (number, (stage, start)) in WithStarts().Index())
        {
            var caption = new Caption(Styles.Name, $"{number + 1}");
            canvas.TryWrite(caption, caption.Off(Along(stage, start, 0.5), -1, 3, 40));
        }
    }

    /// <summary>Such as: 1 reaction, 145.2 ft; 2 braking, 880 ft.</summary>
    public string Key(Notation notation) =>
        string.Join("; ", stages.Select((stage, i) => $"{i + 1} {stage.Name}, {notation.Write(stage.Distance)}"));

    private IEnumerable<(BrakingStage Stage, Length Start)> WithStarts()
    {
        var start = Length.Zero;
        foreach (var stage in stages)
        {
            yield return (stage, start);
            start += stage.Distance;
        }
    }

    // At a steady rate, the square of the speed changes evenly with distance.
    private Point Along(BrakingStage stage, Length start, double share)
    {
        var (from, to) = (stage.From.MetresPerSecond, stage.To.MetresPerSecond);
        var speed = Math.Sqrt(Math.Max(0, from * from + (to * to - from * from) * share));
        return pointAt(start + stage.Distance * share, Speed.FromMetresPerSecond(speed));
    }
}
