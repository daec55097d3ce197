namespace SignalAudit;

/// <summary>Reads one track with its limits, grades, curves and buffers.</summary>
internal sealed class TrackReader(PlanFields fields, Plan plan)
{
    public Track? Read(Node node, ElementSource source)
    {
        if (fields.Range(node, fields.Position(node["from"]), fields.Position(node["to"])) is not var (from, to))
        {
            return null;
        }

        List<(Position From, Position To, Node Node)> Ranges(string key)
        {
            List<(Position, Position, Node)> ranges = [];
            foreach (var range in node.List(key))
            {
                if (fields.RangeWithin(range, source.Id, from, to) is var (low, high))
                {
                    ranges.Add((low, high, range));
                }
            }

            return ranges;
        }

        var stated = new TrackKeys(node, fields);
        IReadOnlyList<TrackCurve> curves = [.. Ranges("curves").Select(ReadCurve)];
        var track = new Track(source, plan, from, to)
        {
            Use = stated.Use,
            Up = stated.Up ?? plan.Up,
            StatedTerritory = stated.Territory,
            Speed = stated.Speed,
            SpeedRanges = [.. Ranges("speeds").Select(ReadLimit)],
            Barred =
            [
                .. Ranges("barred")
                    .Select(range => (range.From, range.To, new TrackBarredKeys(range.Node, fields).Direction)),
            ],
            Grades = Profile.Lowest(
                from,
                to,
                stated.Grade,
                GradesApart(Ranges("grades"))
                    .Select(range => (range.From, range.To, new TrackGradesKeys(range.Node, fields).Percent))
            ),
            ListedCurves = curves,
            Curves = Profile.Highest(from, to, 0.0, curves.Select(curve => (curve.From, curve.To, curve.Degrees))),
        };
        var buffers = node.List("buffers");
        track.FromEnd.IsBuffer = buffers.Any(end => end.Text == "from");
        track.ToEnd.IsBuffer = buffers.Any(end => end.Text == "to");
        return track;
    }

    private SpeedRange ReadLimit((Position From, Position To, Node Node) range)
    {
        var stated = new TrackSpeedsKeys(range.Node, fields);
        return new SpeedRange(range.From, range.To, stated.Speed, stated.Direction);
    }

    private TrackCurve ReadCurve((Position From, Position To, Node Node) range) =>
        new(range.From, range.To, new TrackCurvesKeys(range.Node, fields).Degrees)
        {
            Name = range.Node.Optional("name")?.Text,
            Superelevation = range.Node.Optional("superelevation") is { } height ? ReadSuperelevation(height) : null,
        };

    private Length ReadSuperelevation(Node node)
    {
        if (fields.Notation.Units == UnitSystem.Metric)
        {
            return Length.FromMetres(node.Number / 1000);
        }

        // Millimetres read as inches would allow any speed.
        if (Math.Abs(node.Number) > 12)
        {
            fields.Faults.Add(node, "no track is raised by over 12 inches; write it in inches");
        }

        return Length.FromFeet(node.Number / 12);
    }

    private List<(Position From, Position To, Node Node)> GradesApart(
        List<(Position From, Position To, Node Node)> ranges
    )
    {
        (Position From, Position To)? farthest = null;
        foreach (var (from, to, node) in ranges.OrderBy(range => range.From))
        {
            if (farthest is { } other && from < other.To)
            {
                fields.Faults.Add(
                    node,
                    $"it overlaps the grade from {fields.Notation.Write(other.From)} to {fields.Notation.Write(other.To)}; a stretch can have only one"
                );
            }

            farthest = farthest?.To >= to ? farthest : (from, to);
        }

        return ranges;
    }
}
