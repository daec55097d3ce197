using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>A result as it is marked on one sheet: its path and a ring round its subject, as SVG path data.</summary>
internal sealed record Mark(int Index, Sheet Sheet, string Path, string Ring)
{
    /// <summary>For a conflict: the path of the other route. The ring is then round where they meet.</summary>
    public string? Other { get; init; }
}

/// <summary>Finds where a result lies on the sheets that a page holds.</summary>
internal sealed class ChartMarks(TrackChart chart, IReadOnlyList<Sheet> sheets)
{
    private const int MostSheets = 10;

    private readonly ILookup<District?, (int Index, Sheet Sheet)> byDistrict = sheets
        .Index()
        .ToLookup(sheet => sheet.Item.Window?.District);

    /// <summary>The sheet that shows it best comes first. Total counts those that were cut, too.</summary>
    public (IReadOnlyList<Mark> Marks, int Total) Of(Result result) =>
        result.Finding.Meeting is { } meeting ? Of(meeting) : Guarded(() => Find(Places(result), null));

    public (IReadOnlyList<Mark> Marks, int Total) Of(RouteMeeting meeting) =>
        Guarded(() => Find((meeting.Run.Segments, At(meeting.Place)), meeting.OtherRun.Segments));

    private static Segment[] At(Place place) => [new(place.Track, place.At, place.At, place.Direction)];

    private static string Trace(Sheet sheet, IEnumerable<Segment> path) =>
        string.Concat(path.Select(segment => Svg.Path(sheet.Trace(segment))));

    private (IReadOnlyList<Mark> Marks, int Total) Guarded(Func<(IReadOnlyList<Mark>, int)> find) =>
        sheets is [{ Window: not null }, ..] ? Drawing.Guard(PlanPage.ChartWidth, find, _ => ([], 0)) : ([], 0);

    private (IReadOnlyList<Mark> Marks, int Total) Find(
        (IReadOnlyList<Segment> Path, Segment[] Subject) places,
        IReadOnlyList<Segment>? other
    )
    {
        var (path, subject) = places;
        var spans = path.Concat(other ?? []).Concat(subject).Select(Span).ToList();
        var found = spans
            .Select(span => span.District)
            .Distinct()
            .SelectMany(district => byDistrict[district])
            .Where(sheet => spans.Exists(span => Meets(sheet.Sheet.Window!, span)))
            .ToList();

        // A close view is best if it holds all of a path; for a conflict, if it holds where the routes meet.
        var vital = other is null ? spans : [.. subject.Select(Span)];
        int Closeness(Sheet sheet) => vital.TrueForAll(span => Holds(sheet.Window!, span)) ? 1 : -1;
        Mark MarkOn((int Index, Sheet Sheet) on)
        {
            var centres = subject.SelectMany(segment => on.Sheet.Trace(segment).Take(1)).ToList();
            if (subject.Length == 0 && Footprint.CentreIfSmall(path.Select(on.Sheet.Trace)) is { } middle)
            {
                centres.Add(middle);
            }
            var rings = string.Concat(centres.Select(centre => Svg.Ring(centre, other is null ? 6.5 : 10)));
            return new Mark(on.Index, on.Sheet, Trace(on.Sheet, path), rings)
            {
                Other = other is null ? null : Trace(on.Sheet, other),
            };
        }

        var best = found
            .OrderByDescending(sheet => sheet.Sheet.IsCloseView ? Closeness(sheet.Sheet) : 0)
            .ThenByDescending(sheet => subject.Any(segment => Meets(sheet.Sheet.Window!, Span(segment))))
            .ThenByDescending(sheet => spans.Count(span => Holds(sheet.Sheet.Window!, span)));
        return ([.. best.Take(MostSheets).Select(MarkOn)], found.Count);
    }

    private static (IReadOnlyList<Segment> Path, Segment[] Subject) Places(Result result)
    {
        var path = (result.Stretch ?? result.Finding.Diagram?.Stretch)?.Segments;
        return result.Subject switch
        {
            Signal signal => (path ?? [], At(signal.Place)),
            Turnout turnout => (path ?? [], At(turnout.Place)),
            Diamond diamond => (path ?? [], At(diamond.A)),
            Derail derail => (path ?? [], At(new Place(derail.Track, derail.At, Direction.Up))),
            ControlRow row => (path ?? [], At(row.Signal.Place)),
            Feature feature => (
                path ?? [new(feature.Track, feature.At, feature.To, Direction.Up)],
                At(feature.PlaceFor(Direction.Up))
            ),
            Circuit circuit => (path ?? circuit.Spans, []),
            Track track => (
                path ?? track.Running(Direction.Up).Segments,
                result.Stretch is { } stretch ? At(stretch.End) : []
            ),
            _ => (path ?? [], result.Finding.Diagram?.Limiting is { } limiting ? At(limiting.Place) : []),
        };
    }

    private static bool Meets(Window sheet, Window span) =>
        sheet.District == span.District && span.Left <= sheet.Right && span.Right >= sheet.Left;

    private static bool Holds(Window sheet, Window span) =>
        sheet.District == span.District && sheet.Holds(span.Left) && sheet.Holds(span.Right);

    private Window Span(Segment segment)
    {
        var piece = chart.Schematic[segment.Track];
        var (a, b) = (piece.X(segment.Start), piece.X(segment.End));
        return new(piece.Road.District!, Math.Min(a, b), Math.Max(a, b));
    }
}
