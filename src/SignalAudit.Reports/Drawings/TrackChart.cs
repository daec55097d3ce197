namespace SignalAudit.Reports.Drawings;

/// <summary>The straight-line chart of a plan, with the subjects of its findings flagged.</summary>
internal sealed class TrackChart(PlanReport report)
{
    private readonly Dictionary<double, IReadOnlyList<Sheet>> byWidth = [];

    private ChartSubject Subject => field ??= new ChartSubject(report, new Schematic(report.Plan!));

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
        return $"{ChartSubject.Name(first.Track)}, {Write(first.Track, first.Start)} to {(last.Track == first.Track ? "" : $"{ChartSubject.Name(last.Track)}, ")}{Write(last.Track, last.End)}";
    }

    private List<Sheet> Cut(double width)
    {
        var room = width - Frame.Gutter - Frame.Margin;
        var districts = Schematic
            .Districts.Select(district => (District: district, Windows: Paging.Cut(district.Whole, room).ToList()))
            .ToList();
        var total = districts.Sum(cut => cut.Windows.Count);
        List<Sheet> sheets = [],
            closeViews = [];
        foreach (var (district, even) in districts)
        {
            var interlockings = Paging.Interlockings(district, room / even.Max(window => window.Span)).ToList();
            var (windows, before) = (
                Paging.Around(even, interlockings.ConvertAll(plant => plant.Window)),
                closeViews.Count
            );
            foreach (var (interlocking, members) in interlockings)
            {
                var parts = Paging.Cut(interlocking, room).ToList();
                foreach (
                    var part in parts.Where(part =>
                        windows.Exists(window => window.Holds(part.Middle) && window.Span > 1.7 * part.Span)
                    )
                )
                {
                    var label = $"View {closeViews.Count + 1}";
                    closeViews.Add(
                        new Sheet(
                            Subject,
                            parts.Count == 1 ? part : part.Widened(0.02),
                            width,
                            label,
                            $"{label}: {Name(members)} ({Range(part)})",
                            null
                        )
                    );
                }
            }

            foreach (var window in windows)
            {
                // Sheets overlap a little, so that nothing is lost in the cut.
                var label = $"Sheet {sheets.Count + 1}";
                sheets.Add(
                    new Sheet(
                        Subject,
                        window.Widened(0.02),
                        width,
                        label,
                        $"{label} of {total}: {Range(window)}",
                        closeViews[before..].FindAll(view => window.Holds(view.Window!.Middle))
                    )
                );
            }
        }

        return [.. sheets, .. closeViews];
    }
}
