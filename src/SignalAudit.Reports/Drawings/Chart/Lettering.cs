namespace SignalAudit.Reports.Drawings;

/// <summary>One try at drawing the tracks of a sheet and finding room for their labels.</summary>
internal sealed class Lettering
{
    // Of the sheet's width: tracks that take more height than this leave a page no room for the bands under them.
    private const double TallestShare = 0.52;

    private static readonly double[] Spreads = [1, 1.35, 2];
    private static readonly double[] CloserSpreads = [0.85, 0.7];

    private readonly LinesideLayer lineside;

    private Lettering(
        ChartSubject subject,
        Frame frame,
        Canvas canvas,
        IReadOnlyList<Window> closeViews,
        bool turnoutsFirst
    )
    {
        (Frame, Canvas) = (frame, canvas);
        var (tracks, plant) = (new TrackLayer(subject, frame, canvas), new PlantLayer(subject, frame, canvas));
        lineside = new LinesideLayer(subject, frame, canvas);
        lineside.DrawFeatures();
        tracks.Draw();
        plant.Draw();
        lineside.DrawSignals();

        Action turnouts = () => tracks.LabelTurnouts(closeViews);
        (turnoutsFirst ? turnouts + lineside.LabelSignals : lineside.LabelSignals + turnouts)();
        plant.Label();
        tracks.LabelTheRest();
        lineside.LabelFeatures();
    }

    public Frame Frame { get; }
    public Canvas Canvas { get; }

    /// <summary>The best try. The lanes are spread while a label is lost, and drawn in if that is no worse and they are many.</summary>
    public static Lettering Best(ChartSubject subject, Window window, double width, IReadOnlyList<Window> closeViews)
    {
        List<Lettering> tries = [];
        foreach (var spread in Spreads.TakeWhile(_ => tries.TrueForAll(tried => tried.Canvas.LeftOut > 0)))
        {
            tries.Add(In(new Frame(subject.Schematic, window, width, spread), subject, width, closeViews));
        }

        var best = tries.MinBy(Faults)!.WithCircuits();
        foreach (
            var spread in CloserSpreads.TakeWhile(_ => best.Canvas.Bottom - best.Canvas.Top > TallestShare * width)
        )
        {
            var closer = In(new Frame(subject.Schematic, window, width, spread), subject, width, closeViews)
                .WithCircuits();
            best = Faults(closer).CompareTo(Faults(best)) <= 0 ? closer : best;
        }

        return best;
    }

    /// <summary>How hard a window is to read with its lanes unspread. A lost label counts as one.</summary>
    public static double Crowding(ChartSubject subject, Window window, double width, IReadOnlyList<Window> closeViews)
    {
        var canvas = In(new Frame(subject.Schematic, window, width, 1), subject, width, closeViews)
            .WithCircuits()
            .Canvas;
        return canvas.LeftOut + canvas.Smudged / 4.0 + canvas.Led / 12.0;
    }

    // Turnouts have first call on the room, unless signals make better use of it.
    private static Lettering In(Frame frame, ChartSubject subject, double width, IReadOnlyList<Window> closeViews)
    {
        var first = new Lettering(subject, frame, new Canvas(width), closeViews, turnoutsFirst: true);
        if (Faults(first) == (0, 0))
        {
            return first;
        }

        Lettering[] both = [first, new(subject, frame, new Canvas(width), closeViews, turnoutsFirst: false)];
        return both.MinBy(Faults)!;
    }

    private static (int LeftOut, int Smudged) Faults(Lettering tried) => (tried.Canvas.LeftOut, tried.Canvas.Smudged);

    private Lettering WithCircuits()
    {
        lineside.LabelCircuits();
        return this;
    }
}
