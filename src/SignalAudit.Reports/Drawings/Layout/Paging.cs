namespace SignalAudit.Reports.Drawings;

/// <summary>Chooses what each sheet and each close view shows.</summary>
internal static class Paging
{
    // In points: the room that each thing wants along its road.
    private const double SignalRoom = 72,
        TurnoutRoom = 44,
        FeatureRoom = 50,
        StepRoom = 32;

    // In metres: turnouts and controlled signals closer than this are one interlocking.
    private const double InterlockingGap = 400;

    /// <summary>Windows at one scale, but for any that is far more crowded than the rest, which is halved until it is not.</summary>
    public static IEnumerable<Window> Cut(Window whole, double room) =>
        whole
            .Split((int)Math.Clamp(Math.Ceiling(Need(whole) / room - 0.15), 1, Math.Max(1, whole.Span / 20)))
            .SelectMany(window => Thinned(window, room));

    /// <summary>The same windows, with each cut moved out of an interlocking if it need not move far.</summary>
    public static List<Window> Around(List<Window> windows, List<Window> interlockings)
    {
        double Moved(Window before, Window after) =>
            interlockings.Find(plant => plant.Holds(before.Right)) is { } split
            && (before.Right < split.Middle ? split.Left : split.Right) is var edge
            && Math.Abs(edge - before.Right) < 0.25 * Math.Min(before.Span, after.Span)
                ? edge
                : before.Right;
        double[] cuts = [windows[0].Left, .. windows.Zip(windows.Skip(1), Moved), windows[^1].Right];
        return [.. cuts.Zip(cuts.Skip(1), (left, right) => windows[0] with { Left = left, Right = right })];
    }

    /// <summary>Each group of turnouts and controlled signals, from the left. Other signals count where they are too close to label at a scale, in points to the metre.</summary>
    public static IEnumerable<(Window Window, List<Element> Members)> Interlockings(District district, double scale)
    {
        var whole = district.Whole.Widened(0.01);
        var signals = district
            .Roads.SelectMany(road => whole.On(road, track => track.Signals))
            .GroupBy(
                found => (found.Piece.Road, found.Piece.Heading(found.Element.Direction)),
                found => (X: found.Piece.X(found.From), found.Element)
            )
            .Select(facing => facing.OrderBy(signal => signal.X).ToList())
            .SelectMany(row =>
                row.Where(
                    (signal, i) =>
                        signal.Element.Kind is SignalKind.Home or SignalKind.Dwarf
                        || Math.Min(
                            i == 0 ? double.MaxValue : signal.X - row[i - 1].X,
                            i + 1 == row.Count ? double.MaxValue : row[i + 1].X - signal.X
                        )
                            < SignalRoom / 3 / scale
                )
            );
        var diamonds = district
            .Roads.SelectMany(road => whole.On(road, track => track.Diamonds))
            .DistinctBy(found => found.Element);
        var things = district
            .Roads.SelectMany(road => whole.On(road, track => track.Turnouts))
            .Select(found => (X: found.Piece.X(found.From), Element: (Element)found.Element))
            .Concat(diamonds.Select(found => (X: found.Piece.X(found.From), Element: (Element)found.Element)))
            .Concat(signals.Select(signal => (signal.X, Element: (Element)signal.Element)))
            .OrderBy(thing => thing.X)
            .ToList();
        for (var (first, next) = (0, 1); next <= things.Count; next++)
        {
            if (next == things.Count || things[next].X - things[next - 1].X > InterlockingGap)
            {
                var (left, right) = (things[first].X, things[next - 1].X);
                var margin = Math.Max(60, 0.15 * (right - left));
                var members = things[first..next].ConvertAll(thing => thing.Element);

                // Two automatic signals can be labelled one to each side.
                if (
                    members is not [Signal { Kind: SignalKind.Automatic }, Signal { Kind: SignalKind.Automatic }]
                    && (right > left || members.OfType<Turnout>().Count() > 1)
                )
                {
                    yield return (
                        new Window(
                            district,
                            Math.Max(whole.Left, left - margin),
                            Math.Min(whole.Right, right + margin)
                        ),
                        members
                    );
                }

                first = next;
            }
        }
    }

    private static IEnumerable<Window> Thinned(Window window, double room) =>
        window.Span > 200 && Need(window) > 1.7 * room
            ? window.Split(2).SelectMany(half => Thinned(half, room))
            : [window];

    private static double Need(Window window) => window.Roads.Select(road => Need(window, road)).DefaultIfEmpty().Max();

    private static double Need(Window window, Road road)
    {
        var signals = window
            .On(road, track => track.Signals)
            .CountBy(found => found.Piece.Heading(found.Element.Direction))
            .Select(facing => facing.Value)
            .DefaultIfEmpty()
            .Max();
        var parts = road.Within(window.Left, window.Right);
        double[] needs =
        [
            SignalRoom * signals,
            TurnoutRoom * window.On(road, track => track.Turnouts).Count(),
            FeatureRoom * window.On(road, track => track.Features).Count(),
            window
                .On(road, track => track.Circuits)
                .Sum(found => Math.Min(60, TextMetrics.Width(Styles.Circuit, found.Element.Id)) + 12),
            StepRoom * parts.Sum(part => part.Piece.Track.Grades.Under(part.Segment).Count()),
            StepRoom
                * parts.Sum(part =>
                    part.Piece.Track.LimitsFor(part.Piece.Track.Plan.Trains[0], Direction.Up)
                        .Under(part.Segment)
                        .Count()
                ),
        ];
        return needs.Max();
    }
}
