namespace SignalAudit.Formats;

/// <summary>Reads railML 3. Each net element that is no aggregate becomes a track.</summary>
internal sealed class Railml3(XmlPart root, Dictionary<string, XmlPart> ids, Layout layout, SpeedLimits speeds)
{
    // What the audit rests on, besides the speeds.
    private static readonly string[] Vital =
    [
        "netElement",
        "netRelation",
        "track",
        "switchIS",
        "bufferStop",
        "signalIS",
        "trainDetectionElement",
        "gradientCurve",
        "speedProfile",
    ];

    private readonly NetElements elements = new(root, layout);

    private PlanDraft Draft => layout.Draft;

    public void Read(DateOnly today)
    {
        var validity = new Validity(today, layout);
        new NetRelations(root, elements, layout).Read();
        root.Below("bufferStop").ForEach(ReadBuffer);
        new Railml3Crossings(root, ids, elements, layout).Read();
        root.Below("derailerIS").ForEach(ReadDerailer);
        new Railml3Signals(root, ids, elements, layout).Read();
        ReadDetectors();
        new Railml3Speeds(elements, validity, speeds, layout).Read(root.Below("speedSection"));
        new Railml3Gradients(elements, layout).Read(root.Below("gradientCurve"));
        root.Below("levelCrossingIS", "platformEdge", "platform", "overCrossing", "underCrossing")
            .ForEach(part => elements.AddFeature(part, FeatureKind(part)));
        root.Below(Vital).ForEach(validity.Account);
    }

    /// <summary>Comes once the track, the signals and the circuits are in the plan.</summary>
    public void ReadInterlocking()
    {
        var switches = new Railml3Switches(root, ids, elements, layout);
        switches.Read();
        new ClearancePoints(elements, switches, layout).Read(
            root.Below("trainDetectionElement").FindAll(ClearancePoints.IsOne)
        );
        new Railml3ControlTable(root, ids, switches, layout).Write();
    }

    private static string FeatureKind(XmlPart part) =>
        part.Name switch
        {
            "levelCrossingIS" => "grade-crossing",
            "overCrossing" or "underCrossing" => part["constructionType"] == "tunnel" ? "tunnel" : "bridge",
            _ => "platform",
        };

    // A buffer stop may stand short of the element's end, and the track then ends at it.
    private void ReadBuffer(XmlPart part)
    {
        if (elements.Spot(part) is not var (track, at, _))
        {
            return;
        }

        var end = new[] { track.From, track.To }
            .Where(end => end.IsFree || (end.IsBuffer && end.At == at))
            .MinBy(end => Math.Abs(end.At - at));
        if (end is null || Math.Abs((end.IsTo ? track.From : track.To).At - at) < Layout.Hair)
        {
            part.Refuse(
                Draft,
                $"it stands on {PlainText.Quote(track.Id)} where a relation leads on beyond it; remove one or the other"
            );
            return;
        }

        (end.IsBuffer, end.At) = (true, at);
    }

    private void ReadDerailer(XmlPart part) =>
        layout.Plant.AddDerail(
            part,
            elements.Spot(part, isVital: false) is var (track, at, _) ? new RailSpot(track, at) : null
        );

    private void ReadDetectors()
    {
        foreach (var part in root.Below("trainDetectionElement").Where(part => !ClearancePoints.IsOne(part)))
        {
            if (part.Child("spotLocation") is null)
            {
                var why = "circuits are found from the detectors that stand at one place";
                layout.Doubts.LeaveUnread(part, "trainDetectionElement with no spotLocation", why);
            }
            else if (elements.Spot(part) is var (track, at, _))
            {
                track.Borders.Add((at, part));
            }
        }

        foreach (var section in root.Below("tvdSection"))
        {
            var borders = section.Named("hasDemarcatingTraindetector").Select(border => border["ref"] ?? "");
            layout.Sections.Add((section, [.. borders]));
        }
    }
}
