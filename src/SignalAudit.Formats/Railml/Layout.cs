using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>The railway that either version of railML describes, written into the plan as it is found.</summary>
internal sealed class Layout(PlanDraft draft, Doubts doubts)
{
    /// <summary>In metres: too short to change a figure, but enough to put one thing after another.</summary>
    public const double Hair = 0.001;

    // Exporters round a track's length and the positions on it apart.
    private const double Slack = 0.5;

    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> repeats = [];
    private readonly List<(RailTrack Link, RailTurnout Beside)> links = [];
    private readonly List<(string What, XmlPart Part)> assumed = [];

    public PlanDraft Draft => draft;
    public Doubts Doubts => doubts;
    public RailPlant Plant => field ??= new RailPlant(this);
    public List<ThroughLeg> ThroughLegs { get; } = [];
    public List<DownGrade> DownGrades { get; } = [];
    public List<RailTrack> Tracks { get; } = [];
    public List<RailSignal> Signals { get; } = [];

    /// <summary>Sections that the file names, with the ids of the borders that bound them.</summary>
    public List<(XmlPart Part, List<string> Borders)> Sections { get; } = [];

    /// <summary>The ids of the circuits, by that of the section which is one, or of a detector which bounds them.</summary>
    public Dictionary<string, List<string>> CircuitsBy { get; } = [];

    /// <summary>For what earlier releases passed over: a fault leaves it unread, so that its file still opens.</summary>
    public bool ReadOrLeave(XmlPart part, Action read)
    {
        var fault = draft.FaultOf(read);
        if (fault is not null)
        {
            doubts.LeaveUnread(part, $"{part.Name} with a fault", fault);
        }

        return fault is null;
    }

    /// <summary>An assumption that is made of several elements is one, which names them.</summary>
    public void Assume(XmlPart part, string what) => assumed.Add((what, part));

    /// <summary>Comes last.</summary>
    public void RecordNotes()
    {
        foreach (var same in assumed.GroupBy(entry => entry.What, entry => entry.Part.ToString()))
        {
            draft.Assume($"{same.Key}: {Wording.Few(same)}.");
        }

        doubts.Record();
    }

    public RailTrack AddTrack(XmlPart part, string id, double from, double to, XmlPart? described = null)
    {
        var json = draft.Mark(new JsonObject(), part.Origin);
        json.Put("name", described?.Title);
        json.Put("use", described?["type"] is "sidingTrack" ? "siding" : null);
        Tracks.Add(new RailTrack(Unique("track", id), Math.Round(from, 6), Math.Round(to, 6), json));
        draft.Plan.ListAt("tracks").Add(json);
        return Tracks[^1];
    }

    /// <summary>
    /// The position, if it is on the track. One that is not is refused, or only warned of if nothing rests on it.
    /// </summary>
    public double? On(RailTrack track, double? at, XmlPart part, bool isVital = true)
    {
        if (at < track.From.At - Slack || at > track.To.At + Slack)
        {
            var what =
                $"it lies at {Wording.Digits(at.Value)} m, off track {PlainText.Quote(track.Id)}, which "
                + $"runs from {Wording.Digits(track.From.At)} to {Wording.Digits(track.To.At)} m";
            Action<PlanDraft, string> tell = isVital ? part.Refuse : part.Warn;
            tell(draft, isVital ? what : what + "; it is left out");
            return null;
        }

        return at is { } found ? track.Clamp(found) : null;
    }

    public void Join(RailEnd a, RailEnd b, XmlPart part)
    {
        if (AreFree(part, a, b))
        {
            (a.Joined, b.Joined) = (b, a);
            draft
                .Plan.ListAt("joins")
                .Add(draft.Mark(new JsonObject { ["a"] = a.ToJson(), ["b"] = b.ToJson() }, part.Origin));
        }
    }

    public void AddTurnout(RailTurnout turnout, RailEnd branch)
    {
        if (!AreFree(turnout.Part, branch))
        {
            return;
        }

        branch.Turnout = turnout;
        turnout.Track.Turnouts.Add(turnout);
        var json = Element("turnout", turnout.Part, turnout.Track, turnout.At);
        (json["facing"], json["branch"]) = (turnout.FacesUp ? "up" : "down", branch.ToJson());
        json.Put("speed", turnout.Speed > 0 ? turnout.Speed : null);
        json.Put("side", turnout.Side is "left" or "right" ? turnout.Side : null);
        Plant.Add(turnout, json);
    }

    /// <summary>Two turnouts whose branches meet with no track between them.</summary>
    public RailTrack Link(RailTurnout a, RailTurnout b)
    {
        var link = AddTrack(a.Part, $"{a.Part.PlanId}-link", 0, Hair);
        links.Add((link, a));
        AddTurnout(a, a.FacesUp ? link.From : link.To);
        AddTurnout(b, a.FacesUp ? link.To : link.From);
        draft.Assume(
            "Where the branches of two turnouts meet with no track between them, a track 1 mm long joins them."
        );
        return link;
    }

    public void AddSignal(RailSignal signal)
    {
        if (signal.Direction is not ("up" or "down" or "both"))
        {
            signal.Part.Refuse(
                draft,
                "it does not say which direction it governs, and leaving it out "
                    + "would make a block seem longer than it is; give its direction"
            );
            return;
        }

        Signals.AddRange(
            signal.Direction == "both"
                ?
                [
                    signal with
                    {
                        Id = $"{signal.Id}-up",
                        Direction = "up",
                    },
                    signal with
                    {
                        Id = $"{signal.Id}-down",
                        Direction = "down",
                    },
                ]
                : [signal]
        );
    }

    public void AddFeature(XmlPart part, string kind, RailTrack track, double? at, double? to = null)
    {
        if (On(track, at, part, isVital: false) is { } start)
        {
            var json = Element("feature", part, track, start);
            json["kind"] = kind;
            json.Put("to", to is { } end && track.Clamp(end) != start ? track.Clamp(end) : null);
        }
    }

    public JsonObject Element(string kind, XmlPart part, RailTrack track, double at, string? id = null)
    {
        var json = draft.Mark(
            new JsonObject
            {
                ["id"] = Unique(kind, id ?? part.PlanId),
                ["track"] = track.Id,
                ["at"] = at,
            },
            part.Origin
        );
        json.Put("name", part.Title);
        draft.Plan.ListAt(kind + "s").Add(json);
        return json;
    }

    /// <summary>The id, with -2 or the like after it where one railML element becomes several.</summary>
    public string Unique(string kind, string id)
    {
        var free = id;
        while (!taken.Add($"{kind} {free}"))
        {
            free = $"{id}-{repeats[$"{kind} {id}"] = repeats.GetValueOrDefault($"{kind} {id}", 1) + 1}";
        }

        return free;
    }

    public void Finish()
    {
        foreach (var track in Tracks)
        {
            (track.Json["id"], track.Json["from"], track.Json["to"]) = (track.Id, track.From.At, track.To.At);
            Array.ForEach([.. new[] { track.From, track.To }.Where(end => end.IsBuffer)], end =>
                track.Json.ListAt("buffers").Add((JsonNode)end.Word)
            );
            WriteGrades(track);
        }

        // A link has the limits and the grade of the track beside it.
        foreach (var ((link, beside), key) in links.SelectMany(entry => new[] { (entry, "speeds"), (entry, "grades") }))
        {
            var there = beside
                .Track.Json.Objects(key)
                .Where(range => range.Number("from") <= beside.At && beside.At <= range.Number("to"));
            foreach (var range in there.DistinctBy(range => range.Text("direction")).Select(draft.Copy))
            {
                (range["from"], range["to"]) = (0.0, Hair);
                link.Json.ListAt(key).Add(range);
            }
        }

        DetectionSections.Write(this);
        ThroughLegs.ForEach(leg => leg.Account(this));
        DownGrades.ForEach(grade => grade.Account(this));
    }

    private void WriteGrades(RailTrack track)
    {
        JsonObject? last = null;
        foreach (
            var (from, to, percent, part) in track
                .Grades.Where(grade => grade.From < grade.To)
                .OrderBy(grade => grade.From)
        )
        {
            if (last?.Number("percent") == percent && last.Number("to") >= from)
            {
                last["to"] = Math.Max(to, last.Number("to")!.Value);
                continue;
            }

            track
                .Json.ListAt("grades")
                .Add(
                    last = draft.Mark(
                        new JsonObject
                        {
                            ["from"] = from,
                            ["to"] = to,
                            ["percent"] = percent,
                        },
                        part.Origin
                    )
                );
        }
    }

    private bool AreFree(XmlPart part, params RailEnd[] ends)
    {
        var used = Array.Find(ends, end => !end.IsFree) ?? (ends is [var a, var b] && a == b ? a : null);
        if (used is not null)
        {
            part.Refuse(
                draft,
                $"it leads to the {(used.IsTo ? "end" : "beginning")} of track "
                    + $"{PlainText.Quote(used.Track.Id)}, which "
                    + $"{(used.IsBuffer ? "is a buffer stop" : "something else already leads to")}"
            );
        }

        return used is null;
    }
}
