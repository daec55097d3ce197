using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>
/// All about each element on the page's sheets, for its script. As markup it would be most of a large page, so it is
/// JSON, compressed.
/// </summary>
internal sealed class ElementIndex
{
    private const int MostResults = 200;

    private readonly Dictionary<Element, int> numbers = [];
    private readonly ILookup<Element, (int Index, Sheet Sheet, Footprint Print)> places;
    private readonly List<string> sheetKeys = [];

    public ElementIndex(IReadOnlyList<Sheet> sheets)
    {
        var prints = sheets.AsParallel().AsOrdered().Select(sheet => Footprint.On(sheet).ToList()).ToList();
        places = prints
            .SelectMany((some, index) => some.Select(print => (index, sheets[index], print)))
            .ToLookup(place => place.print.Element);
        foreach (var element in places)
        {
            numbers[element.Key] = numbers.Count;
        }

        Dictionary<string, int> uses = [];
        foreach (var (sheet, some) in sheets.Zip(prints))
        {
            var key = $"{(sheet.IsCloseView ? "view" : "sheet")} at {Landmark(some)}";
            var count = uses[key] = uses.GetValueOrDefault(key) + 1;
            sheetKeys.Add(count == 1 ? key : FormattableString.Invariant($"{key} ({count})"));
        }
    }

    /// <summary>Such as: signal 4R. Addresses hold it, so it outlives edits to the plan.</summary>
    public static string KeyOf(Element element) => PlainText.OneLine(element.Label);

    /// <summary>Such as: sheet at signal 4R.</summary>
    public string KeyOfSheet(int index) => sheetKeys[index];

    public int? NumberOf(Element element) => numbers.TryGetValue(element, out var number) ? number : null;

    public string Packed(PlanPage page)
    {
        var facts = new ElementFacts(page.Audit.Plan!);
        var results = page
            .Ranked.SelectMany(Concerned, (result, element) => (result, element))
            .ToLookup(use => use.element, use => use.result);
        var elements = places.Select(element => new
        {
            kind = element.Key.ElementKind,
            id = PlainText.OneLine(element.Key.Id),
            name = PlainText.OneLine(OtherName(element.Key)),
            marks = element.Select(place => MarkOf(place.Index, place.Sheet, place.Print)),
            facts = facts.Of(element.Key).Select(fact => fact.Lines.Prepend(fact.Heading)),
            total = results[element.Key].Count(),
            results = results[element.Key].Take(MostResults).Select(result => Summary(result, page)),
        });

        using var packed = new MemoryStream();
        using (var zip = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(zip, elements);
        }

        return Base64Url.EncodeToString(packed.ToArray());
    }

    private static string OtherName(Element element) =>
        element.Name ?? (element is Track track && TrackNames.Of(track) != track.Id ? TrackNames.Of(track) : "");

    private static string Landmark(List<Footprint> prints)
    {
        var points = prints.FindAll(print => print.Element is Signal or Turnout or Diamond);
        var nearest = (points.Count > 0 ? points : prints).MinBy(print =>
            Math.Abs(print.Lines[0][0].X - PlanPage.ChartWidth / 2)
        );
        return nearest is null ? "nothing" : KeyOf(nearest.Element);
    }

    // A result is also about the signal that it is measured from, and the turnouts and diamond that it names.
    private static IEnumerable<Element> Concerned(Result result)
    {
        Element?[] named =
        [
            result.Subject,
            result.From,
            (result.Subject as ControlRow)?.Signal,
            result.Finding.Meeting?.At,
        ];
        return named.Concat(result.Via).OfType<Element>().Distinct();
    }

    private static string?[] Summary(Result result, PlanPage page) =>
        [
            ResultText.Label(result),
            result.Rule.Id,
            PlainText.OneLine(PrintedWords.Message(result)),
            PlanPage.Where(result),
            PrintedFigures.InWords(result),
            page.AnchorOf(result),
        ];

    private static object MarkOf(int index, Sheet sheet, Footprint print)
    {
        var hasLength = print.Element is Circuit or Track or Feature;
        var centre = hasLength ? Footprint.CentreIfSmall(print.Lines) : print.Lines[0][0];
        var runsOff = print.Lines.Any(line =>
            line[0].X <= Frame.Gutter + 0.1 || line[^1].X >= PlanPage.ChartWidth - Frame.Margin - 0.1
        );
        var path = string.Concat(print.Lines.Select(Svg.Path));
        return new
        {
            sheet = index,
            path = hasLength ? path : "",
            ring = centre is { } at ? Svg.Ring(at, 6.5) : "",
            target = print.Element switch
            {
                Signal signal => OverHead(print.Lines[0][0], sheet.Heading(signal.Place)),
                Track => "",
                _ => $"{path}h0",
            },
            best = sheet.IsCloseView && !runsOff,
        };
    }

    private static string OverHead(Point foot, int heading) =>
        Svg.Path([foot.By(2 * heading, 9 * heading), foot.By(13 * heading, 9 * heading)]);
}
