using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Turns the clearance points of railML 3 into the "clearance" of the turnouts and diamonds that they lie behind.</summary>
internal sealed class ClearancePoints(NetElements elements, Railml3Switches switches, Layout layout)
{
    // No clearance point lies farther from its turnout.
    private static readonly Length Farthest = Length.FromFeet(1000);

    // The turnouts and the diamond of a slip lie at one place, but for rounding.
    private static readonly Length SamePlace = Length.FromMetres(0.01);

    private readonly ILookup<string?, XmlPart> ownersOf = switches
        .All.SelectMany(owner => owner.Named("hasGaugeClearanceMarker"), (owner, marker) => (owner, marker))
        .ToLookup(pair => pair.marker["ref"], pair => pair.owner);

    private Plan Model => field ??= layout.Draft.Model();
    private Dictionary<string, Track> Tracks => field ??= Model.Tracks.ToDictionary(track => track.Id);
    private Dictionary<Element, JsonObject> JsonOf =>
        field ??= Model
            .Turnouts.Concat<Element>(Model.Diamonds)
            .Zip(layout.Draft.Plan.Objects("turnouts").Concat(layout.Draft.Plan.Objects("diamonds")))
            .ToDictionary();

    public static bool IsOne(XmlPart detector) =>
        detector.Word("type")?.Contains("clearance", StringComparison.Ordinal) == true;

    public void Read(List<XmlPart> points)
    {
        foreach (var point in points)
        {
            (RailTrack Track, double At, string)? spot = null;
            if (layout.ReadOrLeave(point, () => spot = elements.Spot(point, isVital: false)))
            {
                Give(point, spot is var (track, at, _) ? Guarded(point, track, at) : []);
            }
        }

        var known = points.Select(point => point["id"]).ToHashSet();
        foreach (var owner in ownersOf.Where(owners => !known.Contains(owners.Key)).SelectMany(owners => owners))
        {
            layout.Doubts.LeaveUnread(
                owner,
                "hasGaugeClearanceMarker with no point",
                "it refers to no clearance point"
            );
        }
    }

    // A plan has one clearance for all legs, so the farthest counts.
    private void Give(XmlPart point, List<(JsonObject Json, Length Distance)> guarded)
    {
        foreach (var (json, distance) in guarded)
        {
            json["clearance"] = Math.Max(json.Number("clearance") ?? 0, Math.Round(distance.Metres, 3));
        }

        if (guarded.Count == 0)
        {
            var why = "no turnout or diamond that it could belong to lies within 300 m of it";
            layout.Doubts.LeaveUnread(point, "clearance point with no turnout", why);
        }
    }

    // The nearest turnout on whose leg it lies, or diamond; of the switch that names it, if one does.
    private List<(JsonObject Json, Length Distance)> Guarded(XmlPart point, RailTrack on, double at)
    {
        var track = Tracks[on.Id];
        var owned = ownersOf[point.Id]
            .Where(owner => owner.Name != "derailerIL")
            .SelectMany(switches.WrittenFor)
            .ToList();
        List<(JsonObject Json, Length Distance)> met = [];
        foreach (var direction in new[] { Direction.Up, Direction.Down })
        {
            var way = new Place(track, track.From + Length.FromMetres(at - on.From.At), direction).Ahead(Farthest);
            met.AddRange(way.TrailedTurnouts.Select(turnout => (JsonOf[turnout.Value], turnout.From)));
            met.AddRange(way.Diamonds.Select(diamond => (JsonOf[diamond.Value], diamond.From)));
        }

        met.RemoveAll(found => found.Distance < SamePlace || (owned.Count > 0 && !owned.Contains(found.Json)));
        var nearest = met.Select(found => found.Distance).DefaultIfEmpty().Min();
        return met.FindAll(found => found.Distance <= nearest + SamePlace);
    }
}
