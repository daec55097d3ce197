using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>A result as it is marked on one sheet: its path and a ring round its subject, as SVG path data.</summary>
internal sealed record Mark(int Index, Sheet Sheet, string Path, string Ring);

/// <summary>Finds where a result lies on the sheets that a page holds.</summary>
internal sealed class ChartMarks(TrackChart chart, IReadOnlyList<Sheet> sheets)
{
    private const int MostSheets = 10;

    private readonly ILookup<District?, (int Index, Sheet Sheet)> byDistrict = sheets
        .Index()
        .ToLookup(sheet => sheet.Item.Window?.District);

    /// <summary>The sheet that shows it best comes first. Total counts those that were cut, too.</summary>
    public (IReadOnlyList<Mark> Marks, int Total) Of(Result result) =>
        sheets is [{ Window: not null }, ..]
            ? Drawing.Guard(PlanPage.ChartWidth, () => Find(result), _ => ([], 0))
            : ([], 0);

    private (IReadOnlyList<Mark> Marks, int Total) Find(Result result)
    {
        var (path, subject) = Places(result);
        var spans = path.Concat(subject).Select(Span).ToList();
        var found = spans
            .Select(span => span.District)
            .Distinct()
            .SelectMany(district => byDistrict[district])
            .Where(sheet => spans.Exists(span => Meets(sheet.Sheet.Window!, span)))
            .ToList();
        var best = found
            .OrderByDescending(sheet =>
                sheet.Sheet.IsCloseView ? (spans.TrueForAll(span => Holds(sheet.Sheet.Window!, span)) ? 1 : -1) : 0
            )
            .ThenByDescending(sheet => subject.Any(segment => Meets(sheet.Sheet.Window!, Span(segment))))
            .ThenByDescending(sheet => spans.Count(span => Holds(sheet.Sheet.Window!, span)));
        return (
            [
                .. best.Take(MostSheets)
                    .Select(sheet => new Mark(
                        sheet.Index,
                        sheet.Sheet,
                        string.Concat(path.Select(segment => Svg.Path(sheet.Sheet.Trace(segment)))),
                        string.Concat(
                            subject
                                .SelectMany(segment => sheet.Sheet.Trace(segment).Take(1))
                                .Select(point => Svg.Ring(point, 6.5))
                        )
                    )),
            ],
            found.Count
        );
    }

    private static (IReadOnlyList<Segment> Path, Segment[] Subject) Places(Result result)
    {
        static Segment[] At(Place place) => [new(place.Track, place.At, place.At, place.Direction)];
        var path = (result.Stretch ?? result.Finding.Diagram?.Stretch)?.Segments;
        return result.Subject switch
        {
            Signal signal => (path ?? [], At(signal.Place)),
            Turnout turnout => (path ?? [], At(turnout.Place)),
            Feature feature => (
                path ?? [new(feature.Track, feature.At, feature.To, Direction.Up)],
                At(feature.PlaceFor(Direction.Up))
            ),
            Circuit circuit => (path ?? circuit.Spans, []),
            Track track => (
                path ?? track.Running(Direction.Up).Segments,
                result.Stretch is { } stretch ? At(stretch.End) : []
            ),
            _ => (path ?? [], result.Finding.Diagram?.Limiting is { } limiting ? At(limiting.Signal.Place) : []),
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
