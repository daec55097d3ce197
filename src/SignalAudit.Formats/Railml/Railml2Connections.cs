namespace SignalAudit.Formats;

/// <summary>Turns the connections of railML 2 into joins and turnouts.</summary>
internal sealed class Railml2Connections(Dictionary<string, XmlPart> ids, Layout layout)
{
    private readonly Dictionary<XmlPart, Port> ports = [];
    private readonly HashSet<RailEnd?> connected = [];

    private readonly Dictionary<Port, RailTrack> links = [];
    private readonly HashSet<XmlPart> twinned = [];

    private PlanDraft Draft => layout.Draft;

    public void Read(List<(XmlPart Part, RailTrack Track)> tracks)
    {
        foreach (var (part, track) in tracks)
        {
            part.Below("trackBegin", "trackEnd", "switch", "crossing")
                .OrderBy(owner => owner.Name is "switch" or "crossing")
                .ToList()
                .ForEach(owner => AddPorts(owner, track));
        }

        foreach (var port in ports.Values)
        {
            Pair(port);
        }

        Draft.ThrowIfRefused();
        var sidesOf = ports.Values.ToLookup(port => port.Owner);
        var crossings = tracks.SelectMany(track => track.Part.Below("crossing")).ToList();
        var met = crossings.ToDictionary(
            crossing => crossing,
            crossing => sidesOf[crossing].Select(side => side.Other!).ToList()
        );
        foreach (var crossing in ports.Values.Where(port => port.IsDiamond).GroupBy(port => port.Owner))
        {
            PassOver([.. crossing]);
        }

        HashSet<Port> done = [.. crossings.SelectMany(crossing => LaySingleSlip([.. sidesOf[crossing]]))];
        foreach (
            var port in ports.Values.Where(port =>
                port is { IsDiamond: false, Other: not null } && done.Add(port) && done.Add(port.Other)
            )
        )
        {
            Connect(port, port.Other!);
        }

        crossings.ForEach(crossing => AddDiamond(crossing, sidesOf[crossing].FirstOrDefault(), met));
        foreach (var legs in ports.Values.Where(port => port.Owner.Name == "switch").GroupBy(port => port.Owner))
        {
            layout.ThroughLegs.Add(ThroughLegOf(legs.Key, [.. legs]));
        }
    }

    // Where a connection is the straight leg, the track itself takes the curve.
    private ThroughLeg ThroughLegOf(XmlPart owner, List<Port> legs)
    {
        var own = legs.Find(port => port.End is not null)?.Connection;
        var branchIsStraight = legs.Exists(port => port.End is null && port.Connection.Word("course") == "straight");
        var isCurved =
            owner.Number("trackContinueRadius", Draft) is not (null or 0)
            || (branchIsStraight && owner.Word("trackContinueCourse") != "straight");
        var speed = own?.Number("maxSpeed", Draft);
        return new ThroughLeg(owner, legs[0].Track, legs[0].At, speed > 0 ? speed : null, isCurved);
    }

    private void AddPorts(XmlPart owner, RailTrack track)
    {
        var end = owner.Name switch
        {
            "trackBegin" => track.From,
            "trackEnd" => track.To,
            _ => null,
        };
        var at = end?.At ?? layout.On(track, owner.Number("pos", Draft, isRequired: true), owner) ?? track.From.At;
        var own = owner
            .Named("connection")
            .Select(connection => ports[connection] = new Port(connection, owner, track, at) { End = end })
            .ToList();
        connected.Add(own.Count > 0 ? end : null);
        if (owner.Name == "switch" && own.Count == 0)
        {
            layout.Doubts.LeaveUnread(owner, "switch with no connection", "it leads nowhere, and is left out");
        }

        // A switch at the very end of a track may give its through leg as one more connection.
        var last =
            at == track.To.At ? track.To
            : at == track.From.At ? track.From
            : null;
        if (
            owner.Name == "switch"
            && last is { IsBuffer: false }
            && !connected.Contains(last)
            && own.FindAll(port => port.Connection["orientation"] == (last.IsTo ? "outgoing" : "incoming"))
                is [var first, _, ..] legs
        )
        {
            (legs.Find(port => port.Connection["course"] == "straight") ?? first).End = last;
        }
    }

    private void Pair(Port port)
    {
        var (connection, id) = (port.Connection, port.Connection["ref"]);
        if (id is null || !ids.TryGetValue(id, out var target))
        {
            connection.Refuse(
                Draft,
                id is null
                    ? "it has no ref"
                    : $"it is dangling: nothing in the file has the id {PlainText.Quote(id)} "
                        + "that it refers to; mend the ref, or make this an openEnd"
            );
        }
        else if (!ports.TryGetValue(target, out var other) || other == port)
        {
            connection.Refuse(
                Draft,
                target == connection
                    ? "it refers to itself"
                    : $"it refers to {target}, and not to the connection of a track's end or a switch"
            );
        }
        else if (
            target["ref"] != connection.Id
            && target["ref"] is { } back
            && ids.GetValueOrDefault(back)?.Name == "connection"
        )
        {
            connection.Refuse(
                Draft,
                $"it refers to {target}, which refers to {PlainText.Quote(back)} and not back to it"
            );
        }
        else
        {
            port.Other = other;
        }
    }

    // No train changes track at a diamond, so whatever meets it on one side runs on to the other.
    private void PassOver(List<Port> sides)
    {
        if (sides is [{ Other: { } a } one, { Other: { } b }] && a.Owner != one.Owner)
        {
            (a.Other, b.Other) = (b, a);
        }
        else if (sides.Exists(side => side.Other is { IsDiamond: false }))
        {
            sides[0]
                .Owner.Refuse(
                    Draft,
                    "a plain crossing needs two connections, one for each side of the track that crosses"
                );
            Draft.ThrowIfRefused();
        }

        if (sides[0].Owner["type"] != "simpleCrossing")
        {
            Draft.Assume("A crossing of no known type is a plain diamond, where no train changes track.");
        }
    }

    // The track that crosses runs straight on, and the side that is passable has the curve. Gives the ports that it used.
    private Port[] LaySingleSlip(List<Port> sides)
    {
        if (sides is not [var first, ..] || first.Owner["type"] != "simpleSwitchCrossing")
        {
            return [];
        }

        var byIsBarred = sides.ToLookup(side => side.Connection.Word("passable") is "false" or "0");
        if (
            byIsBarred[true].ToList() is not [{ Other.End: { } barred } straight]
            || byIsBarred[false].ToList() is not [{ Other.End: { } onto } curve]
        )
        {
            Draft.Assume("A single slip is given both curves, unless just one of its connections is passable.");
            return [];
        }

        var turnout = TurnoutOf(curve, curve.Other);
        layout.Join(barred, onto, first.Owner);
        layout.Link(turnout, turnout with { Track = onto.Track, At = onto.At, FacesUp = onto.IsTo });
        layout.Plant.AddDiamond(first.Owner, new RailSpot(first.Track, first.At), RailSpot.Of(onto));
        return [straight, curve, straight.Other, curve.Other];
    }

    /// <param name="crossing">A plain crossing or a slip.</param>
    /// <param name="own">One of its connections, if it has any.</param>
    /// <param name="met">What the connections of each crossing refer to.</param>
    private void AddDiamond(XmlPart crossing, Port? own, Dictionary<XmlPart, List<Port>> met)
    {
        if (own is null)
        {
            layout.Plant.LeaveUnplaced(crossing);
            return;
        }

        // Each of the two tracks may hold a crossing of its own, and the two are one diamond.
        var (here, other) = (new RailSpot(own.Track, own.At), met[crossing][0]);
        if (other.Owner.Name == "crossing" && met[crossing].TrueForAll(port => port.Owner == other.Owner))
        {
            if (twinned.Add(crossing) && twinned.Add(other.Owner))
            {
                layout.Plant.AddDiamond(crossing, here, new RailSpot(other.Track, other.At));
            }
        }
        else if (own.IsDiamond && PlaceBeyond(own, met) is { } there)
        {
            layout.Plant.AddDiamond(crossing, here, there);
        }
        else if (own.IsDiamond)
        {
            layout.Plant.LeaveUnplaced(crossing);
        }
    }

    // Where the track that crosses was joined up: past any other diamonds that follow with no track between.
    private RailSpot? PlaceBeyond(Port side, Dictionary<XmlPart, List<Port>> met)
    {
        HashSet<XmlPart> passed = [side.Owner];
        var port = met[side.Owner][0];
        while (port is { IsDiamond: true } && passed.Add(port.Owner))
        {
            port = met[port.Owner].Find(next => !passed.Contains(next.Owner));
        }

        var end = port is null ? null : port.End ?? port.Other?.End ?? links.GetValueOrDefault(port)?.From;
        return end is null ? null : RailSpot.Of(end);
    }

    private void Connect(Port a, Port b)
    {
        switch (a.End, b.End)
        {
            case ({ } one, { } other):
                layout.Join(one, other, a.Connection);
                break;
            case (null, null):
                links[a] = links[b] = layout.Link(TurnoutOf(a, b), TurnoutOf(b, a));
                break;
            default:
                layout.AddTurnout(a.End is null ? TurnoutOf(a, b) : TurnoutOf(b, a), (a.End ?? b.End)!);
                break;
        }
    }

    private RailTurnout TurnoutOf(Port port, Port other)
    {
        var orientation = port.Connection["orientation"];
        if (orientation is not ("outgoing" or "incoming") && other.End is null)
        {
            port.Connection.Refuse(
                Draft,
                "its orientation must be incoming or outgoing, to show which way the switch faces"
            );
        }
        else if (orientation is not ("outgoing" or "incoming"))
        {
            Draft.Assume(
                "A switch whose connection has no orientation faces up if "
                    + "it leads to a track's beginning, and down if to its end."
            );
        }

        return new(
            port.Owner,
            port.Track,
            port.At,
            orientation == "outgoing" || (orientation != "incoming" && other.End is { IsTo: false })
        )
        {
            Speed = port.Connection.Number("maxSpeed", Draft),
            Side = port.Connection["course"],
        };
    }

    /// <summary>A connection: of a track's end, or else of a switch or a crossing.</summary>
    private sealed class Port(XmlPart connection, XmlPart owner, RailTrack track, double at)
    {
        public XmlPart Connection => connection;
        public XmlPart Owner => owner;
        public RailTrack Track => track;
        public double At => at;
        public RailEnd? End { get; set; }
        public Port? Other { get; set; }
        public bool IsDiamond =>
            owner.Name == "crossing" && owner["type"] is not ("simpleSwitchCrossing" or "doubleSwitchCrossing");
    }
}
