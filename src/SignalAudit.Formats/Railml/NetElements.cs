namespace SignalAudit.Formats;

/// <summary>The net elements of railML 3 that are track, and the places on them that locations name.</summary>
internal sealed class NetElements
{
    private readonly Layout layout;
    private readonly HashSet<string> aggregates;
    private readonly ILookup<string, XmlPart> systems;
    private readonly Dictionary<string, (XmlPart Part, RailTrack Track, double Length)> byId = [];

    public NetElements(XmlPart root, Layout layout)
    {
        (this.layout, systems) = (layout, root.Below("linearPositioningSystem").ToLookup(system => system.Id));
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
                ?? LengthByMileage(part);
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

        Draft.ThrowIfRefused();
        if (all.Count > byId.Count)
        {
            Draft.LeaveOut(
                $"{Wording.Count(all.Count - byId.Count, "aggregate net element")}, since an aggregate only groups others"
            );
        }
    }

    private PlanDraft Draft => layout.Draft;

    /// <summary>Null for an aggregate, and for an id that is refused.</summary>
    public RailTrack? Find(string? id, XmlPart user)
    {
        if (id is null || !(byId.ContainsKey(id) || aggregates.Contains(id)))
        {
            user.Refuse(
                Draft,
                $"it is dangling: no netElement has the id {PlainText.Quote(id ?? "")} that it refers to"
            );
        }

        return byId.GetValueOrDefault(id ?? "").Track;
    }

    /// <summary>Where a thing stands, and the direction that it applies in: up, down, both, or empty.</summary>
    public (RailTrack Track, double At, string Direction)? Spot(XmlPart part, bool isVital = true)
    {
        foreach (var spot in part.Named("spotLocation"))
        {
            if (
                (
                    isVital
                        ? Find(spot["netElementRef"], part)
                        : byId.GetValueOrDefault(spot["netElementRef"] ?? "").Track
                )
                    is { } track
                && Position(spot, "", track) is { } at
            )
            {
                return layout.On(track, at, part, isVital) is { } on
                    ? (
                        track,
                        on,
                        spot["applicationDirection"] switch
                        {
                            "normal" => "up",
                            "reverse" => "down",
                            var other => other ?? "",
                        }
                    )
                    : null;
            }
        }

        if (isVital)
        {
            part.Refuse(Draft, "it has no spotLocation with a pos or an intrinsicCoord on a net element that is track");
        }

        return null;
    }

    /// <summary>The stretches that a linearLocation covers, each with whether the location runs up it.</summary>
    public IEnumerable<(RailTrack Track, double From, double To, bool IsUp)> Stretches(
        XmlPart location,
        XmlPart owner,
        bool isVital = true
    )
    {
        foreach (var element in location.Named("associatedNetElement"))
        {
            if (
                (
                    isVital
                        ? Find(element["netElementRef"], owner)
                        : byId.GetValueOrDefault(element["netElementRef"] ?? "").Track
                )
                is not { } track
            )
            {
                continue;
            }

            var (keeps, length) = (element["keepsOrientation"] is not ("false" or "0"), byId[track.Id].Length);
            var (begin, end) = (
                Position(element, "Begin", track) ?? (keeps ? 0 : length),
                Position(element, "End", track) ?? (keeps ? length : 0)
            );
            if (isVital && (Math.Min(begin, end) < -1 || Math.Max(begin, end) > length + 1))
            {
                owner.Warn(
                    Draft,
                    $"it runs from {Wording.Digits(begin)} to {Wording.Digits(end)} m on {PlainText.Quote(track.Id)}, which is {Wording.Digits(length)} m long; the rest is left out"
                );
            }

            yield return (
                track,
                track.Clamp(Math.Min(begin, end)),
                track.Clamp(Math.Max(begin, end)),
                keeps && begin <= end
            );
        }
    }

    private static IEnumerable<XmlPart> Covered(XmlPart track) =>
        track.Named("linearLocation").SelectMany(location => location.Named("associatedNetElement"));

    private double? Position(XmlPart location, string end, RailTrack track)
    {
        var (part, _, length) = byId[track.Id];
        if ((location.Number("pos" + end, Draft) ?? location.Number("intrinsicCoord" + end, Draft) * length) is { } at)
        {
            return at;
        }

        var coordinate = location.Child("linearCoordinate" + end);
        if (
            coordinate?.Number("measure", Draft) is not { } measure
            || Mileage(part, coordinate["positioningSystemRef"]) is not var (first, last)
        )
        {
            return null;
        }

        Draft.Assume(
            "A place given only by its mileage lies in proportion between the mileages of its net element's ends."
        );
        return (measure - first) / (last - first) * length;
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

    private double? LengthByMileage(XmlPart part)
    {
        var system = part.Below("linearCoordinate").FirstOrDefault()?["positioningSystemRef"];
        var named = systems[system ?? ""].FirstOrDefault()?["units"];
        if (
            Mileage(part, system) is not var (first, last)
            || (named is null ? Unit.Metre : Unit.Named(Figure.Fold(named))) is not { Measure: Measure.Length } unit
        )
        {
            return null;
        }

        Draft.Assume(
            $"A net element with no length is as long as the mileages of its ends are apart, in {(unit == Unit.Metre ? "metres" : unit == Unit.Mile ? "miles" : unit.Name)}."
        );
        return unit.Convert(Math.Abs(last - first), Unit.Metre);
    }

    private (double First, double Last)? Mileage(XmlPart part, string? system)
    {
        var known = part.Below("intrinsicCoordinate")
            .SelectMany(point =>
                point
                    .Named("linearCoordinate")
                    .Select(coordinate =>
                        (
                            At: point.Number("intrinsicCoord", Draft),
                            System: coordinate["positioningSystemRef"],
                            Measure: coordinate.Number("measure", Draft)
                        )
                    )
            )
            .ToList();
        system ??= known.FirstOrDefault().System;
        return
            (
                known.Find(point => point.At == 0 && point.System == system).Measure,
                known.Find(point => point.At == 1 && point.System == system).Measure
            )
                is ({ } first, { } last)
            && first != last
            ? (first, last)
            : null;
    }
}
