using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Makes a circuit of each stretch of connected track that detectors or circuit borders bound.</summary>
internal sealed class DetectionSections
{
    private readonly Dictionary<RailTrack, List<Cut>> cuts = [];

    private DetectionSections(Layout layout)
    {
        foreach (var track in layout.Tracks)
        {
            var list = cuts[track] = [new Cut(track, track.From.At)];
            foreach (var border in track.Borders.GroupBy(border => border.At).OrderBy(border => border.Key))
            {
                list[^1].To = border.Key;
                list.Add(new Cut(track, border.Key));
                list[^2].Borders.AddRange(border.Select(same => same.Part));
                list[^1].Borders.AddRange(border.Select(same => same.Part));
            }
        }

        foreach (var end in layout.Tracks.SelectMany(track => new[] { track.From, track.To }))
        {
            var beyond =
                end.Joined is { } joined ? At(joined)
                : end.Turnout is { } turnout ? Holding(turnout)
                : null;
            At(end).Root.Parent = (beyond ?? At(end)).Root;
        }
    }

    public static void Write(Layout layout)
    {
        var named = layout
            .Sections.Where(section => section.Borders.Count > 0)
            .ToLookup(section => Key(section.Borders), section => section.Part);
        var sections = new DetectionSections(layout);
        sections.JoinOverDiamonds(layout.Plant, named);
        var regions = sections
            .cuts.Values.SelectMany(list => list)
            .GroupBy(cut => cut.Root)
            .Select(region =>
                (
                    Spans: region.Where(cut => cut.From < cut.To).ToList(),
                    Borders: region.SelectMany(cut => cut.Borders).Distinct().ToList()
                )
            )
            .Where(region => region.Spans.Count > 0 && region.Borders.Count > 0)
            .Select(region => (region.Spans, region.Borders, Key: Key(region.Borders.Select(border => border.Id))))
            .ToList();
        var counts = regions.CountBy(region => region.Key).ToDictionary();
        foreach (var (spans, borders, key) in regions)
        {
            var section = counts[key] == 1 ? named[key].FirstOrDefault() : null;
            var circuit = layout.Draft.Mark(
                new JsonObject
                {
                    ["id"] = layout.Unique(
                        "circuit",
                        section?["id"] ?? string.Join('/', borders.Take(2).Select(border => border.PlanId))
                    ),
                    ["spans"] = new JsonArray([
                        .. spans.Select(cut => new JsonObject
                        {
                            ["track"] = cut.Track.Id,
                            ["from"] = cut.From,
                            ["to"] = cut.To,
                        }),
                    ]),
                },
                (section ?? borders[0]).Origin
            );
            circuit.Put("name", section?.Title);
            foreach (var id in borders.Append(section).Select(part => part?["id"]).OfType<string>())
            {
                layout.CircuitsBy.TryAdd(id, []);
                layout.CircuitsBy[id].Add(circuit.Text("id")!);
            }
            layout.Draft.Plan.ListAt("circuits").Add(circuit);
            layout.Draft.Assume(
                "All the track on each side of a detector or a circuit border "
                    + "is one circuit, as far as the next border, buffer or open end."
            );
        }
    }

    private static string Key(IEnumerable<string> borders) =>
        string.Join('\n', borders.Distinct().Order(StringComparer.Ordinal));

    // The tracks over a diamond, or over several, are one circuit if a section of the file has all their borders.
    private void JoinOverDiamonds(RailPlant plant, ILookup<string, XmlPart> named)
    {
        Dictionary<Cut, List<Cut>> groupOf = [];
        foreach (var (a, b) in plant.Diamonds)
        {
            Cut[] over = [Over(a).Root, Over(b).Root];
            List<Cut> group = [.. over.SelectMany(root => groupOf.GetValueOrDefault(root) ?? [root]).Distinct()];
            group.ForEach(root => groupOf[root] = group);
        }

        var borders = cuts.Values.SelectMany(list => list).ToLookup(cut => cut.Root, cut => cut.Borders);
        foreach (var group in groupOf.Values.Distinct())
        {
            var all = group.SelectMany(root => borders[root]).SelectMany(list => list);
            if (named.Contains(Key(all.Select(border => border.Id))))
            {
                group.ForEach(root => root.Parent = group[0]);
            }
        }
    }

    private Cut Over(RailSpot spot) => cuts[spot.Track].FindLast(cut => cut.From <= spot.At) ?? cuts[spot.Track][0];

    private Cut At(RailEnd end) => cuts[end.Track][end.IsTo ? ^1 : 0];

    // A border at the very points stands before them, so the turnout lies in the circuit of its legs.
    private Cut Holding(RailTurnout turnout)
    {
        var (list, byStart) = (cuts[turnout.Track], Comparer<Cut>.Create((a, b) => a.From.CompareTo(b.From)));
        var index = list.BinarySearch(1, list.Count - 1, new Cut(turnout.Track, turnout.At), byStart);
        return list[
            index < 0 ? ~index - 1
            : turnout.FacesUp ? index
            : index - 1
        ];
    }

    /// <summary>
    /// Track between two borders or ends; one of no length stands between a border and an end at one place.
    /// </summary>
    private sealed class Cut(RailTrack track, double from)
    {
        public RailTrack Track => track;
        public double From => from;
        public double To { get; set; } = track.To.At;
        public List<XmlPart> Borders { get; } = [];
        public Cut? Parent { get; set; }

        public Cut Root
        {
            get
            {
                var cut = this;
                for (; cut.Parent is { } parent && parent != cut; cut = parent)
                {
                    cut.Parent = parent.Parent ?? parent;
                }

                return cut;
            }
        }
    }
}
