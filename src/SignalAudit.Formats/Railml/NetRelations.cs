namespace SignalAudit.Formats;

/// <summary>
/// Turns the navigable relations of railML 3 into joins and turnouts. Those that share ends make one junction.
/// </summary>
internal sealed class NetRelations(XmlPart root, NetElements elements, Layout layout)
{
    private const int MostAtJunction = 16;

    private readonly ILookup<string, (XmlPart Switch, XmlPart Branch)> branches = root.Below("switchIS", "crossing")
        .SelectMany(part =>
            part.Children.Where(child => child["netRelationRef"] is not null)
                .Select(child => (Switch: part, Branch: child))
        )
        .ToLookup(pair => pair.Branch["netRelationRef"]!);

    private readonly ILookup<string, XmlPart> tracks = root.Below("track")
        .SelectMany(track =>
            track.Below("associatedNetElement").Select(element => (Id: element["netElementRef"] ?? "", Track: track))
        )
        .ToLookup(pair => pair.Id, pair => pair.Track);

    private readonly ILookup<RailEnd?, XmlPart> located = root.Below("switchIS")
        .ToLookup(part =>
            elements.Spot(part, isVital: false) is var (track, at, _)
                ? (
                    at == track.From.At ? track.From
                    : at == track.To.At ? track.To
                    : null
                )
                : null
        );

    private PlanDraft Draft => layout.Draft;

    public void Read()
    {
        List<Way> ways = [.. root.Below("netRelation").Select(Read).OfType<Way>().DistinctBy(way => (way.A, way.B))];
        Draft.ThrowIfRefused();
        var atEnd = ways.SelectMany(way => new[] { (End: way.A, Way: way), (End: way.B, Way: way) })
            .ToLookup(pair => pair.End, pair => pair.Way);
        Dictionary<RailEnd, bool> sides = [];
        foreach (var start in ways.Select(way => way.A).Where(end => sides.TryAdd(end, true)))
        {
            List<RailEnd> ends = [start];
            for (var i = 0; i < ends.Count; i++)
            {
                var end = ends[i];
                ends.AddRange([
                    .. atEnd[end].Select(way => way.Beyond(end)).Where(other => sides.TryAdd(other, !sides[end])),
                ]);
            }

            List<Way> junction = [.. ends.SelectMany(end => atEnd[end]).Distinct().OrderBy(Rank)];
            if (junction.Count > MostAtJunction || junction.Exists(way => sides[way.A] == sides[way.B]))
            {
                RefuseTangle(junction[^1]);
            }
            else if (junction.Count == ends.Count(end => sides[end]) * ends.Count(end => !sides[end]))
            {
                ReadFull(junction, ends);
            }
            else
            {
                ReadPartial(junction, ends);
            }
        }

        foreach (var part in located[null].Where(part => part.Children.All(child => child["netRelationRef"] is null)))
        {
            var why = "it stands at no end of a net element and names no relation, so it is left out";
            layout.Doubts.LeaveUnread(part, "switchIS with no legs", why);
        }
    }

    private Way? Read(XmlPart relation)
    {
        RailEnd? End(string side) =>
            elements.Find(relation.Child("element" + side)?["ref"], relation) is not { } track
                ? null
                : relation.Number("positionOn" + side, Draft, isRequired: true) switch
                {
                    null => null,
                    0 => track.From,
                    1 => track.To,
                    _ => Refused($"positionOn{side} must be 0 or 1"),
                };

        RailEnd? Refused(string what)
        {
            relation.Refuse(Draft, what);
            return null;
        }

        var navigability = relation["navigability"]?.ToUpperInvariant();
        if (navigability == "NONE" || (End("A"), End("B")) is not ({ } a, { } b))
        {
            return null;
        }

        if (navigability != "BOTH")
        {
            Draft.Assume("A relation that is navigable one way only, or does not say, is navigable both ways.");
        }

        return string.CompareOrdinal(a.Track.Id + a.Word, b.Track.Id + b.Word) <= 0
            ? new(relation, a, b)
            : new(relation, b, a);
    }

    // Every end on one side leads to every end on the other: a join, a switch, or a double slip, which is two turnouts
    // toe to toe.
    private void ReadFull(List<Way> junction, List<RailEnd> ends)
    {
        if (junction is [var main, var branch] && IsSlower(main, branch))
        {
            junction.Reverse();
            layout.Assume(
                SwitchOf(main, ends),
                "Where the continuing leg is the slower or the curved one, it diverges"
            );
        }

        var through = junction[0];
        var toe =
            junction.Count(way => way.Has(through.A)) >= junction.Count(way => way.Has(through.B))
                ? through.A
                : through.B;
        JoinThrough(through, junction);
        if (junction.TrueForAll(way => way.Has(toe)) && branches[through.Part.Id].Any())
        {
            var (leg, isCurved) = (through.Beyond(toe), RadiusOf(through) > 0);
            layout.ThroughLegs.Add(
                new ThroughLeg(SwitchOf(through, ends), leg.Track, leg.At, SpeedOf(through), isCurved)
            );
        }

        foreach (var way in junction.Skip(1).Where(way => way.Has(toe) || way.Has(through.Beyond(toe))))
        {
            var facesOut = way.Has(toe);
            layout.AddTurnout(TurnoutOf(way, toe, facesOut, ends), way.Beyond(facesOut ? toe : through.Beyond(toe)));
        }
    }

    // A single slip: the straight ways are joins that cross at a diamond, and the curve runs between a turnout on each.
    private void ReadPartial(List<Way> junction, List<RailEnd> ends)
    {
        bool IsLeaf(RailEnd end) => junction.Count(way => way.Has(end)) == 1;
        List<Way> curves = [];
        foreach (var way in junction.OrderBy(way => !IsLeaf(way.A) && !IsLeaf(way.B)))
        {
            if (way.A.IsFree && way.B.IsFree)
            {
                layout.Join(way.A, way.B, way.Part);
            }
            else
            {
                curves.Add(way);
            }
        }

        foreach (var way in curves)
        {
            var (toe, other) = way.A.Joined is null ? (way.B, way.A) : (way.A, way.B);
            if (other.Joined is not null)
            {
                layout.Link(TurnoutOf(way, toe, facesOut: true, ends), TurnoutOf(way, other, facesOut: true, ends));
                layout.Plant.AddDiamond(SwitchOf(way, ends), RailSpot.Of(toe), RailSpot.Of(other));
            }
            else if (IsLeaf(other))
            {
                layout.AddTurnout(TurnoutOf(way, toe, facesOut: true, ends), other);
            }
            else
            {
                RefuseTangle(way);
            }
        }
    }

    private void JoinThrough(Way through, List<Way> junction)
    {
        layout.Join(through.A, through.B, through.Part);
        if (junction.Count is 2 or 3 && Rank(junction[1]) == Rank(through))
        {
            Draft.Assume("Where nothing says which leg of a switch runs straight on, the first relation listed does.");
        }
    }

    private void RefuseTangle(Way way) =>
        way.Part.Refuse(
            Draft,
            "the relations that meet here make no switch, slip or crossing; one "
                + "between the two legs of a switch must have navigability=\"None\""
        );

    // The lower, the surer that it runs straight on.
    private int Rank(Way way) =>
        branches[way.Part.Id]
            .Select(pair =>
                pair.Branch.Name switch
                {
                    "straightBranch" => 0,
                    "turningBranch" => 4,
                    _ when pair.Switch["continueCourse"] is ("left" or "right") and var course => pair.Branch.Name
                    == course + "Branch"
                        ? 0
                        : 4,
                    _ when pair.Switch["branchCourse"] is ("left" or "right") and var course => pair.Branch.Name
                    == course + "Branch"
                        ? 4
                        : 0,
                    _ when pair.Branch["radius"] is "0" or "0.0" => 1,
                    _ => (int?)null,
                }
            )
            .Min()
        ?? (tracks[way.A.Track.Id].Intersect(tracks[way.B.Track.Id]).Any() ? 2 : 3);

    private RailTurnout TurnoutOf(Way way, RailEnd toe, bool facesOut, List<RailEnd> ends) =>
        new(SwitchOf(way, ends), toe.Track, toe.At, facesOut == toe.IsTo)
        {
            Speed = SpeedOf(way),
            Side = Naming(way).FirstOrDefault().Branch?.Name.Replace("Branch", "", StringComparison.Ordinal),
            NormalLeg = facesOut ? toe.Joined : toe,
            BranchLeg = way.Beyond(facesOut ? toe : toe.Joined ?? toe),
        };

    private bool IsSlower(Way way, Way other) =>
        SpeedOf(way) is { } own && SpeedOf(other) is { } others
            ? own < others
            : RadiusOf(way) > 0 && RadiusOf(other) == 0;

    // A slip comes before its parts.
    private IEnumerable<(XmlPart Switch, XmlPart Branch)> Naming(Way way) =>
        branches[way.Part.Id].OrderBy(pair => pair.Switch["belongsToParent"] is not null);

    private XmlPart SwitchOf(Way way, List<RailEnd> ends) =>
        Naming(way).FirstOrDefault().Switch ?? ends.SelectMany(end => located[end]).FirstOrDefault() ?? way.Part;

    // A speed of 0 is one that is not known.
    private double? SpeedOf(Way way) =>
        Naming(way)
            .SelectMany(pair =>
                new[] { pair.Branch.Number("branchingSpeed", Draft), pair.Branch.Number("joiningSpeed", Draft) }
            )
            .Where(speed => speed > 0)
            .Min();

    // 0 is straight, and the sign tells only the hand of a curve.
    private double? RadiusOf(Way way) =>
        Naming(way)
            .Select(pair => pair.Branch.Number("radius", Draft))
            .OfType<double>()
            .Max(radius => (double?)Math.Abs(radius));

    private sealed record Way(XmlPart Part, RailEnd A, RailEnd B)
    {
        public bool Has(RailEnd end) => end == A || end == B;

        public RailEnd Beyond(RailEnd end) => end == A ? B : A;
    }
}
