namespace SignalAudit.Formats;

/// <summary>The net elements of railML 3 that are track, and the places on them that locations name.</summary>
internal sealed class NetElements
{
    private readonly Layout layout;
    private readonly HashSet<string> aggregates;
    private readonly ElementMileages mileages;
    private readonly Dictionary<string, (XmlPart Part, RailTrack Track, double Length)> byId = [];

    public NetElements(XmlPart root, Layout layout)
    {
        (this.layout, mileages) = (layout, new ElementMileages(root, layout));
        var (all, levels) = (
            root.Below("netElement"),
            root.Below("level")
                .ToLookup(level => "micro".Equals(level["descriptionLevel"], StringComparison.OrdinalIgnoreCase))
        );
        IEnumerable<string> Members(bool isMicro) =>
            levels[isMicro]
                .SelectMany(level => level.Named("networkResource"))
                .Select(resource => resource["ref"] ?? "");
        aggregates =
        [
            .. all.Where(part => part.Below("elementPart").Count > 0).Select(part => part.Id),
            .. levels[true].Any() ? Members(false).Except(Members(true)) : [],
        ];
        var tracks = root.Below("track")
            .SelectMany(track => Covered(track).Select(element => (Id: element["netElementRef"] ?? "", Track: track)))
            .ToLookup(pair => pair.Id, pair => pair.Track);
        var stated = all.DistinctBy(part => part.Id)
            .ToDictionary(part => part.Id, part => part.Number("length", Draft));
        foreach (var part in all.Where(part => !aggregates.Contains(part.Id)).DistinctBy(part => part.Id))
        {
            var length = (stated[part.Id] > 0 ? stated[part.Id] : null)
                ?? tracks[part.Id].Distinct().Select(track => LengthBy(track, part.Id, stated)).Max()
                ?? mileages.LengthOf(part);
            if (length is >= Layout.Hair and <= 1e9)
            {
                byId[part.Id] = (
                    part,
                    layout.AddTrack(part, part.Id, 0, length.Value, tracks[part.Id].FirstOrDefault() ?? part),
                    length.Value
                );
            }
            else
            {
                part.Refuse(
                    Draft,
                    "nothing gives its length; give it a length, or a track with a length that lies on it"
                );
            }
        }

        foreach (var track in root.Below("track"))
        {
            foreach (
                var element in Covered(track).Where(element => !stated.ContainsKey(element["netElementRef"] ?? ""))
            )
            {
                RefuseDangling(element["netElementRef"], track);
            }
        }

        Draft.ThrowIfRefused();
        if (all.Count > byId.Count)
        {
            Draft.LeaveOut(
                $"{Wording.Count(all.Count - byId.Count, "aggregate net element")}, "
                    + "since an aggregate only groups others"
            );
        }
    }

    private PlanDraft Draft => layout.Draft;

    /// <summary>Null for an aggregate, and for an id that is refused.</summary>
    public RailTrack? Find(string? id, XmlPart user)
    {
        if (id is null || !(byId.ContainsKey(id) || aggregates.Contains(id)))
        {
            RefuseDangling(id, user);
        }

        return byId.GetValueOrDefault(id ?? "").Track;
    }

    /// <summary>Where a thing stands, and the direction that it applies in: up, down, both, or empty.</summary>
    public (RailTrack Track, double At, string Direction)? Spot(XmlPart part, bool isVital = true)
    {
        foreach (var (track, at, direction) in StatedSpots(part))
        {
            return layout.On(track, at, part, isVital) is { } on ? (track, on, direction) : null;
        }

        if (isVital)
        {
            part.Refuse(Draft, "it has no spotLocation with a pos or an intrinsicCoord on a net element that is track");
        }

        return null;
    }

    /// <summary>Each place of a thing that lies on several tracks.</summary>
    public IEnumerable<RailSpot> Spots(XmlPart part)
    {
        foreach (var (track, at, _) in StatedSpots(part))
        {
            if (layout.On(track, at, part, isVital: false) is { } on)
            {
                yield return new RailSpot(track, on);
            }
        }
    }

    /// <summary>The end that a relation names on its side A or B; null, with no fault, if there is none.</summary>
    public RailEnd? EndOf(XmlPart? relation, string side)
    {
        var track = byId.GetValueOrDefault(relation?.Child("element" + side)?["ref"] ?? "").Track;
        return relation?["positionOn" + side] switch
        {
            "0" or "0.0" => track?.From,
            "1" or "1.0" => track?.To,
            _ => null,
        };
    }

    /// <summary>The stretches that a speed or a gradient covers, in the order that they are drawn.</summary>
    public List<RailStretch> Located(XmlPart part)
    {
        var found = Stretches(part, isVital: true);
        if (found.Count == 0)
        {
            var why = "it has no linearLocation on a net element that is track, and is left out";
            layout.Doubts.LeaveUnread(part, $"{part.Name} with no place", why);
        }

        return found;
    }

    public void AddFeature(XmlPart part, string kind)
    {
        if (Spot(part, isVital: false) is var (track, at, _))
        {
            layout.AddFeature(part, kind, track, at);
            return;
        }

        var stretches = Stretches(part, isVital: false);
        stretches.ForEach(stretch => layout.AddFeature(part, kind, stretch.Track, stretch.From, stretch.To));
        if (stretches.Count == 0)
        {
            Draft.LeaveOut($"each {part.Name} that ends no block and has no place on a track", part.Origin);
        }
    }

    private static IEnumerable<XmlPart> Covered(XmlPart track) =>
        track.Named("linearLocation").SelectMany(location => location.Named("associatedNetElement"));

    private IEnumerable<(RailTrack Track, double At, string Direction)> StatedSpots(XmlPart part)
    {
        foreach (var spot in part.Named("spotLocation"))
        {
            if (Find(spot["netElementRef"], part) is not { } track || Position(spot, "", track, part) is not { } at)
            {
                continue;
            }

            var direction = Applies(spot) switch
            {
                "normal" => "up",
                "reverse" => "down",
                var other => other ?? "",
            };
            yield return (track, at, direction);
        }
    }

    private void RefuseDangling(string? id, XmlPart user) =>
        user.Refuse(Draft, $"it is dangling: no netElement has the id {PlainText.Quote(id ?? "")} that it refers to");

    private string? Applies(XmlPart location) =>
        location.Choice("applicationDirection", Draft, "normal", "reverse", "both");

    private List<RailStretch> Stretches(XmlPart owner, bool isVital)
    {
        List<RailStretch> found = [];
        foreach (var location in owner.Named("linearLocation"))
        {
            foreach (
                var element in location.Named("associatedNetElement").OrderBy(part => part.Number("sequence", Draft))
            )
            {
                if (Find(element["netElementRef"], owner) is { } track)
                {
                    found.Add(StretchOf(element, track, owner, isVital) with { Applies = Applies(location) });
                }
            }
        }

        return found;
    }

    private RailStretch StretchOf(XmlPart element, RailTrack track, XmlPart owner, bool isVital)
    {
        var (keeps, length) = (element.Flag("keepsOrientation", Draft) != false, byId[track.Id].Length);
        var begin = EndOf("Begin") ?? (keeps ? 0 : length);
        var end = EndOf("End") ?? (keeps ? length : 0);
        var (from, to) = (Math.Min(begin, end), Math.Max(begin, end));
        if (isVital && (from < -1 || to > length + 1))
        {
            var runs =
                $"it runs from {Wording.Digits(begin)} to {Wording.Digits(end)} m on {PlainText.Quote(track.Id)}";
            owner.Warn(Draft, $"{runs}, which is {Wording.Digits(length)} m long; the rest is left out");
        }

        return new RailStretch(track, track.Clamp(from), track.Clamp(to), keeps && begin <= end, null);

        double? EndOf(string side)
        {
            var at = Position(element, side, track, owner);
            if (at is null && isVital && element.Child("linearCoordinate" + side) is not null)
            {
                var why = "its net element has no such mileages, so it is taken to run to that element's end";
                layout.Doubts.Add(owner, $"{owner.Name} placed by unknown mileages", why);
            }

            return at;
        }
    }

    private double? Position(XmlPart location, string end, RailTrack track, XmlPart owner)
    {
        var (part, _, length) = byId[track.Id];
        var stated = location.Number("pos" + end, Draft) ?? location.Number("intrinsicCoord" + end, Draft) * length;
        if (stated is not null || location.Child("linearCoordinate" + end) is not { } coordinate)
        {
            return stated;
        }

        return mileages.PlaceOf(coordinate, part, length, owner);
    }

    // What is left of a track's length, after the other elements that it lies on.
    private double? LengthBy(XmlPart track, string id, Dictionary<string, double?> stated)
    {
        double Share(XmlPart element) =>
            Math.Abs((element.Number("intrinsicCoordEnd", Draft) - element.Number("intrinsicCoordBegin", Draft)) ?? 1);
        double? Extent(XmlPart element) =>
            element.Number("posEnd", Draft) - element.Number("posBegin", Draft) is { } metres ? Math.Abs(metres) : null;

        var parts = Covered(track)
            .Where(element =>
                stated.ContainsKey(element["netElementRef"] ?? "") && !aggregates.Contains(element["netElementRef"]!)
            )
            .ToLookup(element => element["netElementRef"] == id);
        var others = parts[false]
            .Select(element => Extent(element) ?? Share(element) * stated[element["netElementRef"]!])
            .ToList();
        var whole = track
            .Named("length")
            .OrderBy(length => length["type"] != "physical")
            .FirstOrDefault()
            ?.Number("value", Draft);
        var own = parts[true].First();
        return own["posEnd"] is not null && own["posBegin"] is not null && own["intrinsicCoordEnd"] is null
            ? Math.Max(own.Number("posBegin", Draft) ?? 0, own.Number("posEnd", Draft) ?? 0)
            : (Extent(own) ?? (others.Contains(null) ? null : whole - others.Sum())) / parts[true].Sum(Share);
    }
}
