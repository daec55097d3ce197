namespace SignalAudit.Reports.Drawings;

/// <summary>What each sheet and close view of a district shows. One that proves crowded is split.</summary>
internal sealed class DistrictPages
{
    private const int MostHalvings = 3;

    // To try a sheet costs as much as to draw it, and no report holds more than these.
    private const int MostTried = 1500;

    // In metres.
    private const double ShortestToSplit = 200;

    private readonly ChartSubject subject;
    private readonly double width;
    private readonly List<Window> plants;

    private DistrictPages(ChartSubject subject, District district, double width, int toTry)
    {
        (this.subject, this.width) = (subject, width);
        var room = width - Frame.Gutter - Frame.Margin;
        var even = Paging.Cut(district.Whole, room).ToList();
        var interlockings = Paging.Interlockings(district, room / even.Max(window => window.Span)).ToList();
        plants = interlockings.ConvertAll(plant => plant.Window);
        Sheets =
        [
            .. Paging
                .Around(even, plants)
                .AsParallel()
                .AsOrdered()
                .SelectMany((window, index) => index < toTry ? Uncrowded(window, isCloseView: false) : [window]),
        ];
        CloseViews =
        [
            .. interlockings
                .AsParallel()
                .AsOrdered()
                .SelectMany(
                    (plant, index) => ViewsOf(plant.Window, room, index < toTry).Select(view => (view, plant.Members))
                ),
        ];
    }

    public List<Window> Sheets { get; }
    public List<(Window Window, List<Element> Members)> CloseViews { get; }

    public static List<DistrictPages> Of(ChartSubject subject, double width)
    {
        var (all, toTry) = (new List<DistrictPages>(), MostTried);
        foreach (var district in subject.Schematic.Districts)
        {
            all.Add(new DistrictPages(subject, district, width, toTry));
            toTry -= all[^1].Sheets.Count;
        }

        return all;
    }

    // Paging counts signals and circuits well enough. It is where other things stand among them that it can be wrong.
    private static bool IsPlainLine(Window window) =>
        !window.Elements.Any(part => part.Element is Turnout or Diamond or Derail or Feature);

    private IEnumerable<Window> ViewsOf(Window plant, double room, bool isTried)
    {
        List<Window> parts =
        [
            .. Paging.Cut(plant, room).SelectMany(part => isTried ? Uncrowded(part, isCloseView: true) : [part]),
        ];
        return parts
            .Where(part => Sheets.Exists(sheet => sheet.Holds(part.Middle) && sheet.Span > 1.7 * part.Span))
            .Select(part => parts.Count == 1 ? part : part.Overlapping);
    }

    private List<Window> Uncrowded(Window window, bool isCloseView) =>
        IsPlainLine(window) ? [window] : Halved(window, isCloseView, MostHalvings).Parts;

    // A split must earn its sheet: labels that are heaped at one spot are as crowded on either half.
    private (List<Window> Parts, double Crowding) Halved(Window window, bool isCloseView, int halvings)
    {
        var closeViews = isCloseView ? [] : plants.FindAll(plant => window.Holds(plant.Middle));
        var crowding = Drawing.Guard(
            width,
            () => Lettering.Crowding(subject, window.Overlapping, width, closeViews),
            _ => 0
        );
        if (crowding < 1 || halvings == 0 || window.Span < ShortestToSplit)
        {
            return ([window], crowding);
        }

        var halves = Paging
            .Around([.. window.Split(2)], closeViews)
            .ConvertAll(half => Halved(half, isCloseView, halvings - 1));
        var after = halves.Sum(half => half.Crowding);
        return after < 0.75 * crowding ? ([.. halves.SelectMany(half => half.Parts)], after) : ([window], crowding);
    }
}
