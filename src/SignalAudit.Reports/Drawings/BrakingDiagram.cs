using System.Globalization;

namespace SignalAudit.Reports.Drawings;

/// <summary>A finding's braking curve, against the distance given.</summary>
internal sealed class BrakingDiagram
{
    private const double Left = 34,
        Height = 92;
    private const int Steps = 24;

    private readonly Result result;
    private readonly BrakingRun run;
    private readonly Notation notation;
    private readonly Canvas canvas;
    private readonly Length? given;
    private readonly Length longest;
    private readonly Speed fastest;

    private BrakingDiagram(Result result, BrakingRun run, double width)
    {
        (this.result, this.run, notation, canvas) = (result, run, result.Notation, new Canvas(width));

        // A timer's finding has a braking sum too, but compares times.
        given = result.Finding is { Actual: { Dimension: Dimension.Length } actual, IsCeiling: false }
            ? Length.FromMetres(actual.Si)
            : null;
        longest =
            Length.Max(Length.Max(given ?? Length.Zero, run.Distance ?? Length.Zero), Length.FromMetres(10)) * 1.06;

        // A staged run starts above its speed, and may gain more.
        fastest = run.Stages.SelectMany(stage => new[] { stage.From, stage.To }).Append(run.From).Max();
    }

    /// <summary>Null if no train brakes in the finding.</summary>
    public static Drawing? Of(Result result, double width) =>
        result.Finding.Braking is { } run && run.From > run.To
            ? Drawing.Guard(width, () => new BrakingDiagram(result, run, width).Draw(), apology => apology)
            : null;

    private double X(Length distance) => Left + (canvas.Width - Left - 14) * (distance / longest);

    private double Y(Speed speed) => -Height * speed.MetresPerSecond / fastest.MetresPerSecond;

    private Drawing Draw()
    {
        if (given < run.Distance)
        {
            canvas.Paint(
                new Polygon(Styles.DangerWash, new Box(X(given.Value), -Height, X(run.Distance.Value), 0).Corners)
            );
        }

        DrawAxes();
        var staged =
            run.Stages.Count > 0 ? new StagedCurve(run.Stages, (along, speed) => new(X(along), Y(speed))) : null;
        if (staged is not null)
        {
            staged.Draw(canvas);
        }
        else if (run.Distance is { } needed)
        {
            canvas.Draw(Styles.Curve, Curve(needed));
        }
        else
        {
            canvas.Draw(Styles.Danger, new(Left, -Height), new(X(longest), -Height));
        }

        if (given is { } room)
        {
            canvas.Draw(Styles.Stroke, new(X(room), -Height - 4), new(X(room), 0));
            DrawSignals(room);
            DrawMeasure(
                room,
                Styles.Stroke,
                $"{(InTenths ? notation.Write(room) : PrintedFigures.GivenLength(room, notation))} given"
            );
        }

        var purpose = run.To == Speed.Zero ? "to stop" : $"to reach {notation.Write(run.To)}";
        if (run.Distance is { } distance)
        {
            canvas.Draw(Styles.Dotted, new(X(distance), Y(run.To)), new(X(distance), 0));
            var shortfall =
                result.Finding is { Outcome: Outcome.Fail, Required: { } required }
                && given < distance
                && Length.FromMetres(required.Si) == distance;
            var need = InTenths ? notation.Write(distance) : PrintedFigures.NeededLength(distance, notation);
            var lack = shortfall
                ? $": {PrintedFigures.SizeOfMargin(result) ?? notation.Write(distance - given!.Value)} short"
                : "";
            DrawMeasure(distance, Styles.Section, $"{need} {purpose}{lack}");
        }
        else
        {
            canvas.Write(
                new Caption(Styles.Failed, "the grade overpowers the brake"),
                [new(new(Left + 6, 6 - Height), Anchor.Start)]
            );
        }

        if (staged is not null)
        {
            canvas.Footnote(Left, staged.Key(notation));
        }

        return canvas.Finish($"Braking curve: {run.Summary(notation)}");
    }

    // Where the model says how far slowing to each speed takes, that is the curve. A bare table says only how far is left to run from each.
    private List<Point> Curve(Length needed)
    {
        var firstBite = run.DistanceBetween(run.From, run.From * 0.9999);
        List<Point> points = [new(Left, -Height)];
        for (var step = 0; step < Steps; step++)
        {
            var speed = run.To + (run.From - run.To) * (step == 0 ? 0.9999 : 1 - (double)step / Steps);
            var distance =
                firstBite < needed * 0.99
                    ? run.DistanceBetween(run.From, speed)
                    : needed - run.DistanceBetween(speed, run.To);
            points.Add(new(Math.Clamp(X(distance ?? needed), points[^1].X, X(needed)), Y(speed)));
        }

        return [.. points, new(X(needed), Y(run.To))];
    }

    private void DrawAxes()
    {
        var right = X(longest);
        foreach (var number in Ticks.Multiples(Ticks.Step(notation.Number(fastest) / 6), 0, notation.Number(fastest)))
        {
            var y = Y(notation.SpeedOf(number));
            canvas.Paint(new Line(Styles.Grid, [new(Left, y), new(right, y)]));
            canvas.TryWrite(
                new Caption(Styles.Small, number.ToString("0.###", CultureInfo.InvariantCulture)),
                [new(new(Left - 4, y - 3), Anchor.End)]
            );
        }

        canvas.Mark(new Label(Styles.Small, new(0, -Height - 7), notation.Unit(Dimension.Speed)));
        canvas.Draw(Styles.Hairline, new(Left, -Height), new(Left, 0), new(right, 0));
        foreach (
            var distance in Ticks
                .Multiples(Ticks.Step(notation.Number(longest) * 55 / canvas.Width), 0, notation.Number(longest))
                .Select(notation.LengthOf)
        )
        {
            canvas.Paint(new Line(Styles.Hairline, [new(X(distance), 0), new(X(distance), 3)]));
            canvas.TryWrite(
                new Caption(Styles.Small, notation.Write(distance)),
                [new(new(X(distance), 5), Anchor.Middle)]
            );
        }
    }

    // The path's signals stand on this axis only if braking starts at the first of them.
    private bool InTenths => !PrintedFigures.Of(result).AreWhole;

    private void DrawSignals(Length room)
    {
        if (result.Finding is not { Stretch: null, Way: { } way } || way.Length > room + Length.FromMetres(0.001))
        {
            return;
        }

        foreach (var step in ResultText.CutPath(result).Steps)
        {
            var at = new Point(X(step.Distance), -Height - 4);
            canvas.Draw(Styles.Dotted, at, at with { Y = 0 });
            var caption = new Caption(
                Styles.Name,
                step.Element.Id,
                step.Element is Signal ? PrintedWords.NameAt(step.Element, step.Aspect)
                    : step.Place.IsAtBuffer ? "buffer"
                    : "end"
            );
            canvas.Write(caption, caption.Off(at, -1, 2, 60));
        }
    }

    private void DrawMeasure(Length length, Style style, string text)
    {
        var y = canvas.Bottom + 14;
        var (from, to) = (new Point(Left, y), new Point(X(length), y));
        canvas.Paint(new Line(style, [from.By(0, -3), from.By(0, 3), from, to, to.By(0, -3), to.By(0, 3)]));
        canvas.Mark(new Label(Styles.Text, from.By(4, -3.5), text));
    }
}
