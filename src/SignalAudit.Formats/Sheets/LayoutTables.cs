using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the joins, turnouts, circuits, features and services.</summary>
internal sealed class LayoutTables(Workbook book, Lines lines, CellReader cells)
{
    private readonly Dictionary<Row, Crossovers.End> switches = [];
    private readonly List<(Crossovers.End Switch, Line Branch, string End)> branches = [];

    public Crossovers Crossovers { get; } = new(cells.Draft);

    public Dictionary<Row, JsonObject> Turnouts { get; private set; } = [];

    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        Each(Tables.Joins, "joins", ReadJoin);
        Turnouts = lines.Switches.Ids.Rows.ToDictionary(row => row, ReadTurnout);
        new Levers(lines.Switches, cells).Write(Turnouts);
        Each(Tables.Features, "features", ReadFeature);
        Each(Tables.Services, "services", (_, _) => { });
        ReadCircuits();
        var services = new Owners(cells, "services", "Service");
        foreach (var row in book.Rows(Tables.Stops).Where(row => cells.IsWhole(row)))
        {
            var stop = cells.Element(row);
            lines.Place(row, stop);
            services.Of(row)?.ListAt("stops").Add(stop);
        }
    }

    /// <summary>Ends each inferred track at the switch that leads to it. It comes once all else is placed.</summary>
    public void EndBranches()
    {
        foreach (var ((_, row, spot), branch, end) in branches)
        {
            var at = branch.Spots(spot.Post).FirstOrDefault();
            var isInside = end == "from" ? branch.First?.Run < at?.Run : branch.Last?.Run > at?.Run;
            if (at is null || (isInside && branch.IsSide))
            {
                cells.Refuse(
                    row["Branch"]!,
                    $"is a track that does not end at this switch, at {spot.Post}; "
                        + "check which way it faces, or give the track's ends in a Tracks table"
                );
                continue;
            }

            branch.EndAt(end, at);
        }

        branches.ForEach(entry => SetEnd(entry.Switch.Row, "Branch", entry.Switch.Turnout, "branch", entry.End));
    }

    private void Each(Table table, string key, Action<Row, JsonObject> finish)
    {
        foreach (var row in book.Rows(table).Where(row => cells.IsWhole(row)))
        {
            var element = cells.Element(row);
            finish(row, element);
            Draft.Plan.ListAt(key).Add(element);
        }
    }

    private void ReadJoin(Row row, JsonObject join)
    {
        SetEnd(row, "Track A", join, "a", join.Text("a.end"));
        SetEnd(row, "Track B", join, "b", join.Text("b.end"));
    }

    private JsonObject ReadTurnout(Row row)
    {
        var turnout = cells.Element(row);
        turnout["id"] = Draft.Mark<JsonNode>(lines.Switches.Ids.IdOf(row), row["Turnout"]!.Cell.Origin);
        Draft.Plan.ListAt("turnouts").Add(turnout);
        if (lines.Place(row, turnout) is not var (line, spot))
        {
            return turnout;
        }

        line.HasSwitch = true;
        turnout["facing"] = lines.Direction(row["Facing"]!, line, spot.Leg);
        new Clearances(cells).Read(row, turnout, line, spot);
        var own = switches[row] = new Crossovers.End(turnout, row, spot);
        if (lines.Switches.MateOf(row) is not { } mate)
        {
            ReadBranch(own);
        }
        else if (switches.TryGetValue(mate, out var other))
        {
            Crossovers.Add(other, own, cells);
        }

        return turnout;
    }

    private void ReadBranch(Crossovers.End own)
    {
        if (lines.Of(own.Row, "Branch") is not var (branch, _))
        {
            return;
        }

        branch.HasSwitch = true;
        var isFromEnd = own.Turnout.Text("facing") == "up" == branch.Legs[0].Sign > 0;
        var end = own.Turnout.Text("branch.end") ?? (isFromEnd ? "from" : "to");
        if (own.Turnout.Text("branch.end") is null)
        {
            Draft.Assume(
                "A turnout with no Branch end leads onto the low end of its branch if it faces up, "
                    + "and onto the high end if it faces down."
            );
        }

        if (branch.Stated is null)
        {
            branches.Add((own, branch, end));
        }
        else
        {
            SetEnd(own.Row, "Branch", own.Turnout, "branch", end);
        }
    }

    private void SetEnd(Row row, string title, JsonObject owner, string key, string? end)
    {
        if (lines.Of(row, title) is ({ First: not null } line, var leg) && end is not null)
        {
            var found = Lines.End(line, leg, end);
            owner.Put($"{key}.track", found.Text("track"));
            owner.Put($"{key}.end", found.Text("end"));
        }
    }

    // A feature that runs over an equation is kept as far as the equation.
    private void ReadFeature(Row row, JsonObject feature)
    {
        if (
            lines.Place(row, feature) is var (line, spot)
            && Post.Read(row["To"], cells) is { } post
            && lines.Find(line, lines.Of(row)?.Leg, post) is { } end
        )
        {
            line.Reach(end);
            feature["to"] = Line.Clamped(spot.Leg, end).Post.ToJson(Draft);
            if (end.Leg != spot.Leg)
            {
                Draft.LeaveOut($"the part of feature {feature.Text("id")} that lies beyond an equation");
            }
        }
    }

    // A column that is not used describes the circuit, unless its rows disagree.
    private static void MoveProperties(JsonObject span, JsonObject circuit, Row row)
    {
        var kept = new JsonObject();
        KeptColumns.Put(kept, row);
        circuit.Merge(kept);
        foreach (var (key, value) in kept["properties"] as JsonObject ?? [])
        {
            if (
                JsonNode.DeepEquals(circuit["properties"]![key], value)
                && span["properties"] is JsonObject own
                && own.Remove(key)
                && own.Count == 0
            )
            {
                span.Remove("properties");
            }
        }
    }

    private void ReadCircuits()
    {
        var rows = book.Rows(Tables.Circuits)
            .Where(row => cells.IsWhole(row))
            .Select(row => (Row: row, On: lines.Of(row)))
            .Where(entry => entry.On is not null)
            .ToList();
        var ranges = rows.GroupBy(entry => entry.On!.Value.Line, entry => (entry.Row, entry.On!.Value.Leg))
            .SelectMany(group =>
                RangeRow.Read([.. group], group.Key, lines, cells).Select(range => (Range: range, Line: group.Key))
            )
            .ToDictionary(entry => entry.Range.Row);
        foreach (
            var spans in rows.Select(entry => entry.Row)
                .Where(ranges.ContainsKey)
                .GroupBy(row => cells.Text(row["Circuit"]))
        )
        {
            var circuit = Draft.Mark(new JsonObject { ["id"] = spans.Key }, spans.First().Origin);
            foreach (var row in spans)
            {
                var (range, line) = ranges[row];
                var (first, last) = range.On(line);
                foreach (var piece in line.Between(first, last))
                {
                    var span = piece.WriteTo(cells.Element(row), Draft);
                    span["track"] = piece.Leg.Id;
                    MoveProperties(span, circuit, row);
                    circuit.ListAt("spans").Add(span);
                }

                circuit.Put("name", cells.Value(row["Name"]));
                cells.Merge(circuit, row.All("Circuit more"));
            }

            Draft.Plan.ListAt("circuits").Add(circuit);
        }
    }
}
