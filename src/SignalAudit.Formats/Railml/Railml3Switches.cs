using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Finds what a switchIL, a derailerIL or a movableCrossing of railML 3 stands for in the plan.</summary>
internal sealed class Railml3Switches(
    XmlPart root,
    Dictionary<string, XmlPart> ids,
    NetElements elements,
    Layout layout
)
{
    private readonly ILookup<string?, XmlPart> partsOf = root.Below("switchIS")
        .ToLookup(part => part["belongsToParent"]);
    private readonly ILookup<XmlPart, (RailTurnout Turnout, string Id)> turnoutsOf = layout.Plant.Turnouts.ToLookup(
        laid => laid.Turnout.Part
    );

    public List<XmlPart> All { get; } = root.Below("switchIL", "derailerIL", "movableCrossing");

    /// <summary>Reads how each is worked and which circuits guard it. Call once the circuits are written.</summary>
    public void Read()
    {
        foreach (var part in All)
        {
            var written = WrittenFor(part);
            if (written.Count == 0)
            {
                var why = "it refers to nothing that lies in the track, and is left out";
                layout.Doubts.LeaveUnread(part, $"{part.Name} with no place", why);
                continue;
            }

            ReadOperation(part, written);
            ReadFoulingDetectors(part, written);
        }
    }

    /// <summary>Its turnouts and diamond, or its derail. Either half of a slip gives those of the whole.</summary>
    public List<JsonObject> WrittenFor(XmlPart interlocked) => [.. Family(interlocked).SelectMany(layout.Plant.Of)];

    /// <summary>The turnout that has the switch's two legs, and whether a side is its branch; null if none has.</summary>
    /// <param name="interlocked">A switchIL.</param>
    /// <param name="side">left or right.</param>
    public (string Id, bool IsReverse)? Position(XmlPart interlocked, string side)
    {
        var turnouts = Family(interlocked).SelectMany(part => turnoutsOf[part]).ToList();
        var otherSide = side == "left" ? "right" : "left";
        (string, bool)? By(Func<XmlPart, string, RailEnd, bool> isLeg)
        {
            bool Has(RailEnd? taken, RailEnd? other) =>
                taken is not null
                && other is not null
                && isLeg(interlocked, side, taken)
                && isLeg(interlocked, otherSide, other);

            var reverse = turnouts
                .Where(laid => Has(laid.Turnout.BranchLeg, laid.Turnout.NormalLeg))
                .Select(laid => (laid.Id, true));
            var normal = turnouts
                .Where(laid => Has(laid.Turnout.NormalLeg, laid.Turnout.BranchLeg))
                .Select(laid => (laid.Id, false));
            return reverse.Concat(normal).ToList() is [var only] ? only : null;
        }

        return By(IsLegByRelation) ?? By(IsLegByTrack);
    }

    private IEnumerable<XmlPart> Targets(XmlPart interlocked) => ids.Targets(interlocked, "refersTo");

    private IEnumerable<XmlPart> Family(XmlPart interlocked) =>
        Targets(interlocked)
            .Select(part => ids.GetValueOrDefault(part["belongsToParent"] ?? "", part))
            .SelectMany(whole => partsOf[whole.Id].Prepend(whole))
            .Where(part => (part.Name == "derailerIS") == (interlocked.Name == "derailerIL"))
            .Distinct();

    private bool IsLegByRelation(XmlPart interlocked, string side, RailEnd end) =>
        Targets(interlocked)
            .Select(part => ids.GetValueOrDefault(part.Child(side + "Branch")?["netRelationRef"] ?? ""))
            .Any(relation => elements.EndOf(relation, "A") == end || elements.EndOf(relation, "B") == end);

    // The half of a slip may refer to the whole, and then only its tracks say which half it is.
    private bool IsLegByTrack(XmlPart interlocked, string side, RailEnd end) =>
        ids.Targets(interlocked, side == "left" ? "branchLeft" : "branchRight")
            .SelectMany(track => Targets(track).Prepend(track))
            .SelectMany(track => track.Below("associatedNetElement"))
            .Any(element => element["netElementRef"] == end.Track.Id);

    private void ReadOperation(XmlPart part, List<JsonObject> written)
    {
        var isWorkedOnTheSpot =
            part.Word("isKeyLocked") is "true" or "1" || part.Word("localOperated") is not (null or "none");
        if (isWorkedOnTheSpot && part.Name == "derailerIL")
        {
            written.ForEach(derail => derail["operation"] = "hand");
        }
        else if (isWorkedOnTheSpot && part.Name == "switchIL")
        {
            layout.Plant.DoubtPower(part);
        }
    }

    private void ReadFoulingDetectors(XmlPart part, List<JsonObject> written)
    {
        foreach (var reference in part.Named("hasFoulingTrainDetectors"))
        {
            var circuits = layout.CircuitsBy.GetValueOrDefault(reference["ref"] ?? "");
            if (circuits is null || part.Name == "derailerIL")
            {
                var why = "it refers to no circuit, nor to a detector that bounds one";
                layout.Doubts.LeaveUnread(part, "hasFoulingTrainDetectors with no circuit", why);
                continue;
            }

            written.ForEach(json => circuits.ForEach(circuit => json.AddOnce("foulingCircuits", circuit)));
        }
    }
}
