namespace SignalAudit.Formats;

/// <summary>
/// Reads railML 2. Every position is a "pos": "absPos" is a label, which jumps at a change of mileage.
/// </summary>
internal sealed class Railml2(XmlPart root, Dictionary<string, XmlPart> ids, Layout layout, SpeedLimits speeds)
{
    private static readonly Dictionary<string, string> FeatureKinds = new()
    {
        ["levelCrossing"] = "grade-crossing",
        ["platformEdge"] = "platform",
        ["tunnel"] = "tunnel",
        ["bridge"] = "bridge",
        ["brigde"] = "bridge", // The schema's own spelling.
        ["crossSection"] = "station",
    };

    private readonly Railml2Signals signals = new(root, layout);

    private PlanDraft Draft => layout.Draft;

    public void Read()
    {
        List<(XmlPart Part, RailTrack Track)> tracks = [];
        foreach (var part in root.Below("track"))
        {
            if (ReadTrack(part) is { } track)
            {
                tracks.Add((part, track));
                ReadElements(part, track);
            }
        }

        var profile = new Railml2Profile(ids, layout, speeds);
        profile.Read(tracks);
        new Railml2Connections(ids, layout).Read(tracks);
        profile.Spread();
        root.Below("switch", "crossing").ForEach(ReadFittings);
        layout.Sections.AddRange(
            root.Below("area")
                .Where(area => area["type"] == "trackSection")
                .Select(area =>
                    (
                        area,
                        area.Named("isLimitedBy")
                            .Select(limit => limit["ref"] ?? "")
                            .Where(id => ids.GetValueOrDefault(id)?.Name is "trainDetector" or "trackCircuitBorder")
                            .ToList()
                    )
                )
        );
    }

    private RailTrack? ReadTrack(XmlPart part)
    {
        if ((part.Below("trackBegin"), part.Below("trackEnd")) is not ([var begin], [var end]))
        {
            part.Refuse(Draft, "it needs one trackBegin and one trackEnd");
            return null;
        }

        if (begin["pos"] is null)
        {
            Draft.Assume("A trackBegin with no pos is at 0.");
        }

        if (
            (begin["pos"] is null ? 0 : begin.Number("pos", Draft), end.Number("pos", Draft, isRequired: true))
            is not
            ({ } from, { } to)
        )
        {
            return null;
        }

        if (to - from < Layout.Hair)
        {
            part.Refuse(
                Draft,
                $"its trackEnd, at pos {Wording.Digits(to)}, does not "
                    + $"lie beyond its trackBegin, at {Wording.Digits(from)}"
            );
            return null;
        }

        var track = layout.AddTrack(part, part.PlanId, from, to, part);
        (track.From.IsBuffer, track.To.IsBuffer) = (
            begin.Child("bufferStop") is not null,
            end.Child("bufferStop") is not null
        );
        return track;
    }

    // railML 2.5 took these from the Norwegian extension of 2.4.
    private void ReadFittings(XmlPart part)
    {
        if ((part.Word("remoteOperated") ?? part.Word("nor:remoteOperated")) is "false" or "0")
        {
            layout.Plant.DoubtPower(part);
        }

        layout.ReadOrLeave(part, () =>
        {
            var clearance = part.Number("clearancePosOffset", Draft) ?? part.Number("nor:clearance", Draft);
            if (clearance is { } metres && !RailPlant.IsClearance(metres))
            {
                part.Refuse(Draft, $"a clearance of {Wording.Digits(metres)} m cannot be meant");
                return;
            }

            foreach (var json in layout.Plant.Of(part))
            {
                json.Put("clearance", clearance);
            }
        });
    }

    private void ReadElements(XmlPart owner, RailTrack track)
    {
        foreach (var part in owner.Below())
        {
            if (part.Name == "signal")
            {
                signals.Read(part, track);
            }
            else if (
                part.Name is "trainDetector" or "trackCircuitBorder"
                && layout.On(track, part.Number("pos", Draft, isRequired: true), part) is { } border
            )
            {
                track.Borders.Add((border, part));
            }
            else if (part.Name == "derailer")
            {
                var on = layout.On(track, part.Number("pos", Draft), part, isVital: false);
                layout.Plant.AddDerail(part, on is { } place ? new RailSpot(track, place) : null);
            }
            else if (FeatureKinds.TryGetValue(part.Name, out var kind) && part.Number("pos", Draft) is { } at)
            {
                layout.AddFeature(
                    part,
                    kind,
                    track,
                    at,
                    kind is "platform" or "tunnel" or "bridge" ? at + part.Number("length", Draft) : null
                );
            }
        }
    }
}
