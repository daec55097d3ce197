using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A place on a track, in metres.</summary>
internal readonly record struct RailSpot(RailTrack Track, double At)
{
    public static RailSpot Of(RailEnd end) => new(end.Track, end.At);

    public JsonObject ToJson() => new() { ["track"] = Track.Id, ["at"] = Track.Clamp(At) };
}

/// <summary>The turnouts, diamonds and derails as they are written, each by the railML element that it came from.</summary>
internal sealed class RailPlant(Layout layout)
{
    // In metres: the most that a plan may state.
    private const double LongestClearance = 100_000;

    private readonly Dictionary<XmlPart, List<JsonObject>> written = [];

    public List<(RailTurnout Turnout, string Id)> Turnouts { get; } = [];
    public List<(RailSpot A, RailSpot B)> Diamonds { get; } = [];

    /// <summary>The turnouts and the diamond of a switch, a slip or a crossing; or the derail of a derailer.</summary>
    public IReadOnlyList<JsonObject> Of(XmlPart? part) => part is null ? [] : written.GetValueOrDefault(part) ?? [];

    public static bool IsClearance(double metres) => metres is > 0 and <= LongestClearance;

    public void Add(RailTurnout turnout, JsonObject json)
    {
        Turnouts.Add((turnout, json.Text("id")!));
        Keep(turnout.Part, json);
    }

    public void AddDiamond(XmlPart part, RailSpot a, RailSpot b)
    {
        if (a.Track == b.Track && a.Track.Clamp(a.At) == b.Track.Clamp(b.At))
        {
            LeaveUnplaced(part);
            return;
        }

        var json = layout.Draft.Mark(
            new JsonObject
            {
                ["id"] = layout.Unique("diamond", part.PlanId),
                ["a"] = a.ToJson(),
                ["b"] = b.ToJson(),
            },
            part.Origin
        );
        json.Put("name", part.Title);
        layout.Draft.Plan.ListAt("diamonds").Add(json);
        Diamonds.Add((a, b));
        Keep(part, json);
    }

    public void LeaveUnplaced(XmlPart crossing) =>
        layout.Doubts.LeaveUnread(
            crossing,
            "crossing with no place",
            "the file does not show which two tracks cross there, so no rule keeps their trains apart"
        );

    /// <summary>One with no place on a track is unread.</summary>
    public void AddDerail(XmlPart part, RailSpot? spot)
    {
        if (spot is not var (track, at))
        {
            layout.Doubts.LeaveUnread(part, "derailer with no place", "it lies on no track, and is left out");
            return;
        }

        Keep(part, layout.Element("derail", part, track, at));
    }

    /// <summary>As a hand-throw turnout, its branch would start no route and so would go unchecked.</summary>
    public void DoubtPower(XmlPart part) =>
        layout.Doubts.Add(
            part,
            "switch worked on the spot",
            "it is audited as a power turnout, with routes by both legs"
        );

    private void Keep(XmlPart part, JsonObject json)
    {
        written.TryAdd(part, []);
        written[part].Add(json);
    }
}
