namespace SignalAudit;

/// <summary>Reads the tracks, and what joins them and lies along them.</summary>
internal sealed class LayoutReader
{
    private readonly PlanFields fields;
    private readonly TurnoutSpeeds turnoutSpeeds;

    public LayoutReader(PlanFields fields, Plan plan, Node root, TurnoutSpeeds turnoutSpeeds)
    {
        (this.fields, this.turnoutSpeeds) = (fields, turnoutSpeeds);
        Tracks = fields.Elements(root, "track", new TrackReader(fields, plan).Read);
        Circuits = fields.Elements(root, "circuit", ReadCircuit);
        Array.ForEach(root.List("joins"), ReadJoin);
        Turnouts = fields.Elements(root, "turnout", ReadTurnout);
        (plan.Tracks, plan.Circuits, plan.Turnouts) = (Tracks.All, Circuits.All, Turnouts.All);
        plan.Features = fields.Elements(root, "feature", ReadFeature).All;
    }

    public Register<Track> Tracks { get; }
    public Register<Circuit> Circuits { get; }
    public Register<Turnout> Turnouts { get; }

    /// <summary>The "track" and "at" of an element.</summary>
    public Place? ReadPlace(Node node, Direction direction) =>
        Tracks.Find(node["track"]) is { } track && fields.PositionOn(node["at"], track) is { } at
            ? new Place(track, at, direction)
            : null;

    /// <summary>A turnout's lock has the same keys as a signal's locking, but for its sighting.</summary>
    public Locking? ReadLocking(Node? locking, Element owner)
    {
        if (locking is not { } node)
        {
            return null;
        }

        var stated = new SignalLockingKeys(node, fields);
        return new Locking(owner)
        {
            Type = stated.Type,
            StatedRelease = stated.Release,
            StatedCircuits = Circuits.FindAll(node.Optional("circuits")),
            StatedRouteCircuits = Circuits.FindAll(node.Optional("routeCircuits")),
            StopPoint = stated.StopPoint,
        };
    }

    private Circuit ReadCircuit(Node node, ElementSource source)
    {
        List<Segment> spans = [];
        foreach (var span in node.List("spans"))
        {
            if (Tracks.Find(span["track"]) is { } track && fields.RangeOn(span, track) is var (from, to))
            {
                spans.Add(new Segment(track, from, to, Direction.Up));
            }
        }

        var circuit = new Circuit(source, [.. spans]);
        foreach (var span in spans)
        {
            span.Track.Circuits.Add(span.Start, span.End, circuit);
        }

        return circuit;
    }

    private void ReadJoin(Node node)
    {
        var (a, b) = (FreeEnd(node["a"]), FreeEnd(node["b"]));
        if (a is not null && a == b)
        {
            fields.Faults.Add(
                node["b"],
                $"the \"{a.Word}\" end of track {PlainText.Quote(a.Track.Id)} is used twice: it is joined to itself"
            );
        }
        else if (a is not null && b is not null)
        {
            (a.Joined, b.Joined) = (b, a);
        }
    }

    private Turnout? ReadTurnout(Node node, ElementSource source)
    {
        var stated = new TurnoutKeys(node, fields);
        if ((ReadPlace(node, stated.Facing), FreeEnd(node["branch"])) is not ({ } place, { } branch))
        {
            return null;
        }

        var locking = node.Optional("locking");
        var turnout = branch.Turnout = new Turnout(source, place, branch)
        {
            Number = stated.Number,
            Design = stated.Design,
            Side = stated.Side,
            Operation = stated.Operation,
            NoClearing = stated.NoClearing,
            Clearance = stated.Clearance,
            Lever = stated.Lever,
            FoulingCircuits = Circuits.FindAll(node.Optional("foulingCircuits")) ?? [],
            StatedSpeed = stated.Speed,
            SpeedBySize = turnoutSpeeds.For(stated.Number, stated.Design),
            StatedSighting = locking is null ? null : new TurnoutLockingKeys(locking.Value, fields).Sighting,
        };
        turnout.Locking = ReadLocking(locking, turnout);
        if (locking is { } misplaced && turnout.Operation == TurnoutOperation.Power)
        {
            fields.Faults.Add(
                misplaced,
                "a power turnout is locked by its signals; move \"locking\" to them, or add \"operation\": \"hand\""
            );
        }

        place.Track.Turnouts.Add(place.At, place.At, turnout);
        return turnout;
    }

    private Feature? ReadFeature(Node node, ElementSource source)
    {
        if (
            ReadPlace(node, Direction.Up) is not { } place
            || (node.Optional("to") is { } end ? fields.PositionOn(end, place.Track) : place.At) is not { } to
        )
        {
            return null;
        }

        var feature = new Feature(source, node["kind"].Text, place.Track, place.At, to);
        place.Track.Features.Add(Position.Min(place.At, to), Position.Max(place.At, to), feature);
        return feature;
    }

    private TrackEnd? FreeEnd(Node node)
    {
        var end = Tracks.Find(node["track"])?.EndAhead(node["end"].Text == "to" ? Direction.Up : Direction.Down);
        if (end is { IsOpen: false })
        {
            var use =
                end.IsBuffer ? "a buffer"
                : end.Turnout is { } turnout ? $"the branch of turnout {PlainText.Quote(turnout.Id)}"
                : $"joined to track {PlainText.Quote(end.Joined!.Track.Id)}";
            fields.Faults.Add(
                node,
                $"the \"{end.Word}\" end of track {PlainText.Quote(end.Track.Id)} is used twice: it is already {use}; did you mean its other end?"
            );
            return null;
        }

        return end;
    }
}
