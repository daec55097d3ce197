using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// A railML 2 track or a railML 3 net element, on its way to being a track of the plan. Positions are in metres.
/// </summary>
internal sealed class RailTrack
{
    public RailTrack(string id, double from, double to, JsonObject json)
    {
        (Id, Json) = (id, json);
        (From, To) = (new RailEnd(this, false) { At = from }, new RailEnd(this, true) { At = to });
    }

    public string Id { get; }
    public JsonObject Json { get; }
    public RailEnd From { get; }
    public RailEnd To { get; }
    public List<RailTurnout> Turnouts { get; } = [];

    /// <summary>Where one track circuit or axle-counter section ends and the next begins.</summary>
    public List<(double At, XmlPart Part)> Borders { get; } = [];

    /// <summary>In percent, positive on a climb going up.</summary>
    public List<(double From, double To, double Percent, XmlPart Part)> Grades { get; } = [];

    public double Clamp(double at) => Math.Round(Math.Clamp(at, From.At, To.At), 6);
}

internal sealed class RailEnd(RailTrack track, bool isTo)
{
    public RailTrack Track => track;
    public bool IsTo => isTo;
    public double At { get; set; }
    public bool IsBuffer { get; set; }
    public RailEnd? Joined { get; set; }

    /// <summary>The turnout whose branch it is.</summary>
    public RailTurnout? Turnout { get; set; }

    public bool IsFree => !IsBuffer && Joined is null && Turnout is null;
    public string Word => isTo ? "to" : "from";

    public JsonObject ToJson() => new() { ["track"] = track.Id, ["end"] = Word };
}

/// <summary>Where a turnout's points are, and which way they face.</summary>
internal sealed record RailTurnout(XmlPart Part, RailTrack Track, double At, bool FacesUp)
{
    public double? Speed { get; init; }
    public string? Side { get; init; }

    /// <summary>In railML 3, the end of the net element that its normal leg leads onto.</summary>
    public RailEnd? NormalLeg { get; init; }

    public RailEnd? BranchLeg { get; init; }
}

/// <summary>The part of a linearLocation that lies on one track.</summary>
/// <param name="Track">The track.</param>
/// <param name="From">The lower position.</param>
/// <param name="To">The higher.</param>
/// <param name="IsUp">Whether the location is drawn up the track.</param>
/// <param name="Applies">Its applicationDirection: normal, reverse, both, or null.</param>
internal sealed record RailStretch(RailTrack Track, double From, double To, bool IsUp, string? Applies);

/// <summary>A signal that ends a block, or warns of one that does.</summary>
internal sealed record RailSignal(XmlPart Part, RailTrack Track, double At, string Direction, SignalRole Role)
{
    public string Id { get; init; } = Part.PlanId;
    public bool IsHome { get; init; }
    public double? Sighting { get; init; }

    /// <summary>Nothing stands by the track.</summary>
    public bool IsVirtual { get; init; }

    /// <summary>It cannot change what it shows.</summary>
    public bool IsFixed { get; init; }

    /// <summary>One of the file's own routes begins at it.</summary>
    public bool StartsRoute { get; init; }

    public RailLocking? Locking { get; init; }
}
