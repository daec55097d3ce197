namespace SignalAudit.Formats;

/// <summary>Reads the speed sections of railML 3.</summary>
internal sealed class Railml3Speeds(NetElements elements, Validity validity, SpeedLimits speeds, Layout layout)
{
    private PlanDraft Draft => layout.Draft;

    public void Read(List<XmlPart> parts)
    {
        var sections = parts.ConvertAll(part => (Part: part, Stretches: elements.Located(part)));

        // Some exporters give no applicationDirection, and draw a section in each direction instead.
        var undirected = sections.SelectMany(section => section.Stretches).Where(on => on.Applies is null).ToList();
        var isDrawn = undirected.GroupBy(on => on.Track).Any(same => same.DistinctBy(on => on.IsUp).Count() > 1);
        if (undirected.Count > 0)
        {
            var where = isDrawn
                ? "only in the direction that it is drawn in, since the file draws sections both ways"
                : "in both directions";
            Draft.Assume($"A speed section with no applicationDirection holds {where}.");
        }

        foreach (var (part, stretches) in sections)
        {
            DoubtDirection(part, stretches);
            foreach (var offer in OffersOf(part))
            {
                stretches.ForEach(on => Add(offer, on, isDrawn));
            }
        }
    }

    private void Add(SpeedOffer offer, RailStretch on, bool isDrawn)
    {
        // "normal" is up the net element, however the section is drawn.
        bool[] ways = on.Applies switch
        {
            "normal" => [true],
            "reverse" => [false],
            null when isDrawn => [on.IsUp],
            _ => [true, false],
        };
        Array.ForEach(ways, isUp => speeds.Add(on.Track, isUp, on.From, on.To, offer));
    }

    private void DoubtDirection(XmlPart part, List<RailStretch> stretches)
    {
        var directed = stretches.Where(on => on.Applies is "normal" or "reverse");
        if (directed.GroupBy(on => on.Applies).Any(same => same.DistinctBy(on => on.IsUp).Count() > 1))
        {
            var why =
                "its direction is taken on each net element, and they point opposite ways, so it turns round midway";
            layout.Doubts.Add(part, "speedSection over opposed net elements", why);
        }
    }

    private List<SpeedOffer> OffersOf(XmlPart part)
    {
        if (part.Flag("isTemporary", Draft) == true)
        {
            Draft.LeaveOut("temporary speed sections, which earn no braking credit");
            return [];
        }

        var inForce = validity.Of(part);
        if (inForce == InForce.NoLonger)
        {
            Draft.LeaveOut($"{part}, whose period of validity has ended", part.Origin);
            return [];
        }

        if (part["maxSpeed"] == "end" || part.Number("maxSpeed", Draft) is not ({ } kmh and > 0))
        {
            part.Warn(Draft, "it has no maxSpeed that a train can run at, and is left out");
            return [];
        }

        var isDated = inForce != InForce.ForGood;
        if (isDated)
        {
            layout.Assume(part, "A limit that is not yet valid, or not for good, holds only where no other is higher");
        }

        var profiles = part.Named("validForSpeedProfile").Select(reference => reference["ref"]).DefaultIfEmpty();
        return [.. profiles.Select(profile => new SpeedOffer(part, kmh, profile) { IsDated = isDated })];
    }
}
