namespace SignalAudit.Formats;

/// <summary>Finds the two tracks of each crossing of railML 3, once the joins and turnouts are laid.</summary>
internal sealed class Railml3Crossings(
    XmlPart root,
    Dictionary<string, XmlPart> ids,
    NetElements elements,
    Layout layout
)
{
    private ILookup<RailEnd, RailEnd> Barred => field ??= ReadBarred();

    public void Read()
    {
        foreach (var part in root.Below("crossing"))
        {
            layout.ReadOrLeave(part, () => Read(part));
        }
    }

    private static RailEnd? EndAt(RailSpot spot) =>
        Array.Find([spot.Track.From, spot.Track.To], end => end.At == spot.At);

    // The two ends of a join are one place.
    private static bool AreOne(RailSpot a, RailSpot b) =>
        a == b || (EndAt(a)?.Joined is { } end && RailSpot.Of(end) == b);

    private void Read(XmlPart crossing)
    {
        // A slip that is written as a crossing has its turnouts and its diamond already.
        if (layout.Plant.Of(crossing).Count > 0)
        {
            return;
        }

        if ((TwoPlaces(ByBranches(crossing)) ?? TwoPlaces(ByLocations(crossing))) is var (a, b))
        {
            layout.Plant.AddDiamond(crossing, a, b);
        }
        else
        {
            layout.Plant.LeaveUnplaced(crossing);
        }
    }

    private static (RailSpot, RailSpot)? TwoPlaces(IEnumerable<RailSpot> spots)
    {
        List<RailSpot> distinct = [];
        foreach (var spot in spots.Where(spot => distinct.Count <= 2 && !distinct.Exists(known => AreOne(known, spot))))
        {
            distinct.Add(spot);
        }

        return distinct is [var a, var b] ? (a, b) : null;
    }

    private IEnumerable<RailSpot> ByBranches(XmlPart crossing) =>
        crossing
            .Named("straightBranch")
            .Select(branch => ids.GetValueOrDefault(branch["netRelationRef"] ?? ""))
            .Select(relation => elements.EndOf(relation, "A"))
            .OfType<RailEnd>()
            .Select(RailSpot.Of);

    // railML 3.1 has no branches. There the other track is the one that no train can reach from the crossing's own.
    private List<RailSpot> ByLocations(XmlPart crossing)
    {
        List<RailSpot> spots = [.. elements.Spots(crossing)];
        if (TwoPlaces(spots) is not null || spots is not [var own, ..] || EndAt(own) is not { } end)
        {
            return spots;
        }

        return [own, .. Barred[end].Concat(Barred[end.Joined ?? end]).Select(RailSpot.Of)];
    }

    private ILookup<RailEnd, RailEnd> ReadBarred()
    {
        List<(RailEnd From, RailEnd To)> pairs = [];
        foreach (var relation in root.Below("netRelation").Where(relation => relation.Word("navigability") == "none"))
        {
            if ((elements.EndOf(relation, "A"), elements.EndOf(relation, "B")) is ({ } a, { } b))
            {
                pairs.AddRange([(a, b), (b, a)]);
            }
        }

        return pairs.ToLookup(pair => pair.From, pair => pair.To);
    }
}
