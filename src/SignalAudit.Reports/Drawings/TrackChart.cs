namespace SignalAudit.Reports.Drawings;

/// <summary>The straight-line chart of a plan, with the subjects of its findings flagged.</summary>
/// <param name="report">The plan and its results.</param>
/// <param name="changes">In a comparison: the word for what befell each element that changed.</param>
internal sealed class TrackChart(PlanReport report, IReadOnlyDictionary<Element, string>? changes = null)
{
    private readonly Dictionary<double, IReadOnlyList<Sheet>> byWidth = [];

    private ChartSubject Subject => field ??= new ChartSubject(report, new Schematic(report.Plan!), changes);

    /// <summary>Ask only once <see cref="All"/> has given a sheet with a window.</summary>
    public Schematic Schematic => Subject.Schematic;

    /// <summary>What the symbols mean.</summary>
    public static Drawing Key(double width) => ChartKey.Draw(width);

    /// <summary>The sheets and then the close views, each drawn only when it is asked for.</summary>
    public IReadOnlyList<Sheet> All(double width) =>
        byWidth.TryGetValue(width, out var sheets)
            ? sheets
            : byWidth[width] = report.Plan is null
                ? []
                : Drawing.Guard(width, () => Cut(width), apology => [new Sheet(apology)]);

    // An interlocking with no name is known by its turnouts or diamonds, and by its signals only if it has neither.
    private static string Name(List<Element> members)
    {
        if (members.OfType<Signal>().SelectMany(signal => signal.Interlockings).Distinct().ToList() is [var named])
        {
            return named.Name ?? named.Id;
        }

        List<Element>[] kinds =
        [
            [.. members.OfType<Turnout>()],
            [.. members.OfType<Diamond>()],
            members,
        ];
        var known = kinds.First(kind => kind.Count > 0);
        return known.Select(member => member.Name).Distinct().ToList() is [{ } name] ? name
            : known.Count > 3 ? $"{Wording.Count(known.Count, known[0].ElementKind)}, {known[0]} to {known[^1]}"
            : $"{known[0].ElementKind}{(known.Count == 1 ? "" : "s")} {string.Join(", ", known)}";
    }

    // Such as: main, MP 0.00 to MP 12.50.
    private static string Range(Window window)
    {
        if (window.Principal.FirstOrDefault()?.Within(window.Left, window.Right) is not [var (_, first), ..] parts)
        {
            return "between tracks";
        }

        var (last, notation) = (parts[^1].Segment, first.Track.PlanNotation);
        var step = Ticks.Step(notation, window.Span / 200);
        string Write(Track track, Position at) =>
            notation.Write(
                at == track.From || at == track.To ? at : Position.At(step * Math.Round(at.FromZero / step))
            );
        var (from, to) = (TrackNames.Label(first.Track), TrackNames.Label(last.Track));
        var heading = first.Track.Up is null ? "" : $"; {PrintedWords.Going(first.Track, first.Direction)} →";
        return $"{from}, {Write(first.Track, first.Start)} to {(to == from ? "" : $"{to}, ")}{Write(last.Track, last.End)}{heading}";
    }

    private List<Sheet> Cut(double width)
    {
        var pages = DistrictPages.Of(Subject, width);
        var total = pages.Sum(district => district.Sheets.Count);
        var (sheets, closeViews) = (new List<Sheet>(), new List<Sheet>());
        foreach (var district in pages)
        {
            var before = closeViews.Count;
            foreach (var (window, members) in district.CloseViews)
            {
                var label = $"View {closeViews.Count + 1}";
                closeViews.Add(
                    new Sheet(
                        Subject,
                        window,
                        width,
                        label,
                        $"{label}: {PrintedWords.Of(Subject.Plan, Name(members))} ({Range(window)})",
                        null
                    )
                );
            }

            var own = closeViews[before..];
            foreach (var window in district.Sheets)
            {
                var label = $"Sheet {sheets.Count + 1}";
                var views = own.FindAll(view => window.Holds(view.Window!.Middle));
                sheets.Add(
                    new Sheet(Subject, window.Overlapping, width, label, $"{label} of {total}: {Range(window)}", views)
                );
            }
        }

        return [.. sheets, .. closeViews];
    }
}
