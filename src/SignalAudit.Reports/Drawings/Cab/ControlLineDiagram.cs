namespace SignalAudit.Reports.Drawings;

/// <summary>Control lines as transit designers draw them: the circuits, and under them a line for each code. Trains run to the right.</summary>
internal sealed class ControlLineDiagram
{
    private const double Left = 56;
    private const double RoomForNotes = 120;
    private const double RowHeight = 9;
    private const double GroupGap = 4;
    private const double FirstRow = 22;

    private const string Key =
        "Trains run to the right. A thick bar is the circuit that carries the code, and its line ends where the track must be "
        + "clear to. A tick is where the worst train stops; a dashed line is what a control line lacks.";

    private readonly ControlLineSheet sheet;
    private readonly IReadOnlyDictionary<ControlLine, Result> results;
    private readonly Notation notation;
    private readonly Canvas canvas;
    private readonly Dictionary<ControlLine, Length?> clear;
    private readonly Length farthest;

    private ControlLineDiagram(ControlLineSheet sheet, IReadOnlyDictionary<ControlLine, Result> results, double width)
    {
        (this.sheet, this.results, canvas) = (sheet, results, new Canvas(width));
        notation = sheet.Start.Track.PlanNotation;
        clear = sheet
            .Circuits.SelectMany(circuit => circuit.Value)
            .ToDictionary(line => line, line => line.ClearTrackThrough(line.Through)?.Length);
        farthest = sheet.Circuits.Max(circuit => circuit.To + circuit.Value.Max(Extent));
    }

    /// <summary>One for each sheet, made only when it is asked for.</summary>
    public static List<Func<Drawing>> Of(PlanReport audit, double width)
    {
        var results = ResultsByLine(audit);
        Drawing Draw(ControlLineSheet sheet) =>
            Drawing.Guard(width, () => new ControlLineDiagram(sheet, results, width).Draw(), apology => apology);
        return ControlLineSheets.Of(audit.Plan!).ConvertAll(sheet => new Func<Drawing>(() => Draw(sheet)));
    }

    // The rule gives a circuit one result for each of its lines, in their order.
    private static Dictionary<ControlLine, Result> ResultsByLine(PlanReport audit)
    {
        var ofRule = audit.Results.Where(result =>
            result.Rule is { Script: null, Id: "control-line" or "builtin:control-line" }
        );
        var byCircuit = ofRule.Where(result => result.Subject is Circuit).GroupBy(result => (Circuit)result.Subject);
        return byCircuit.SelectMany(results => audit.Plan!.Cab.LinesOf(results.Key).Zip(results)).ToDictionary();
    }

    private Length Extent(ControlLine line) => Length.Max(clear[line] ?? Length.Zero, Needed(line) ?? Length.Zero);

    private Length? Needed(ControlLine line) => results.GetValueOrDefault(line)?.Finding.Braking?.Distance;

    private double X(Length along) => Left + (canvas.Width - Left - RoomForNotes) * (along / farthest);

    private Drawing Draw()
    {
        var lines = sheet.Circuits.Sum(circuit => circuit.Value.Length);
        DrawTrack(bottom: FirstRow + lines * RowHeight + (sheet.Circuits.Count - 1) * GroupGap);

        var y = FirstRow;
        foreach (var circuit in sheet.Circuits)
        {
            foreach (var line in circuit.Value.OrderBy(line => clear[line]))
            {
                DrawLine(line, circuit.From, circuit.To, y);
                y += RowHeight;
            }

            y += GroupGap;
        }

        canvas.Footnote(0, Key);
        var (first, last) = (sheet.Circuits[0].Value[0].Circuit, sheet.Circuits[^1].Value[0].Circuit);
        var span = first == last ? first.Id : $"{first} to {last}";
        var track = TrackNames.Label(sheet.Start.Track);
        return canvas.Finish($"Control lines: {span}, going {PrintedWords.Going(sheet.Start)} on {track}");
    }

    private void DrawTrack(double bottom)
    {
        var track = sheet.Start.Ahead(farthest);
        var circuits = ControlLineSheets.CircuitsOn(track).ToList();
        var joints = circuits.SelectMany(circuit => new[] { circuit.From, circuit.To }).Distinct().ToList();
        joints.ForEach(joint => canvas.Paint(new Line(Styles.Grid, [new(X(joint), 12), new(X(joint), bottom)])));
        canvas.Draw(Styles.Track, new(X(Length.Zero), 0), new(X(track.Length), 0));
        joints.ForEach(joint => canvas.Draw(Styles.Stroke, new(X(joint), -3), new(X(joint), 3)));

        foreach (var (circuit, from, to) in circuits)
        {
            var caption = new Caption(Styles.Circuit, circuit.Id);
            canvas.Write(caption, caption.Off(new((X(from) + X(to)) / 2, -2), -1, 2, 40));
        }

        foreach (var joint in joints)
        {
            canvas.TryWrite(
                new Caption(Styles.Small, notation.Write(track.PlaceAt(joint).At)),
                [new(new(X(joint), 5), Anchor.Middle)]
            );
        }
    }

    private void DrawLine(ControlLine line, Length entered, Length left, double y)
    {
        var end = X(left + (clear[line] ?? Length.Zero));
        canvas.Mark(
            new Label(
                Styles.Text,
                new(X(entered) - 3, y + 2.5),
                TextMetrics.Fit(Styles.Text, line.Code.Id, Left - 4),
                Anchor.End
            )
        );
        canvas.Paint(new Line(Styles.Track, [new(X(entered), y), new(X(left), y)]));
        canvas.Paint(new Line(Styles.Section, [new(X(left), y), new(end, y), new(end, y - 3), new(end, y + 3)]));
        if (Needed(line) is { } needed)
        {
            var stops = X(left + needed);
            canvas.Paint(new Line(Styles.Hairline, [new(stops, y - 3), new(stops, y + 3)]));
            if (stops > end)
            {
                canvas.Paint(new Line(Styles.Tail, [new(end, y), new(stops, y)]));
            }
        }

        var (style, note) = NoteOn(line);
        var at = new Point(X(left + Extent(line)) + 4, y + 2.5);
        canvas.Mark(new Label(style, at, TextMetrics.Fit(style, note, canvas.Width - at.X)));
    }

    private (Style Style, string Text) NoteOn(ControlLine line)
    {
        var through = line.Through.Id;
        return results.GetValueOrDefault(line)?.Finding switch
        {
            { Outcome: Outcome.Fail, Margin: { } margin } => (
                Styles.Failed,
                $"{through}: {PrintedFigures.SizeOfMargin(results[line]) ?? notation.Write(margin.With(-margin.Si))} short"
            ),
            { Outcome: Outcome.Fail } => (Styles.Failed, $"{through}: cannot stop"),
            { Outcome: Outcome.Unchecked } => (Styles.Unchecked, $"{through}: unchecked"),
            _ => (Styles.Small, through),
        };
    }
}
