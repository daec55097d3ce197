using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the joins, turnouts, circuits, features and services.</summary>
internal sealed class LayoutTables(Workbook book, Lines lines, CellReader cells)
{
    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        Each(Tables.Joins, "joins", ReadJoin);
        Each(Tables.Turnouts, "turnouts", ReadTurnout);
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

    private void ReadTurnout(Row row, JsonObject turnout)
    {
        if (lines.Place(row, turnout) is not var (line, spot))
        {
            return;
        }

        var facing = lines.Direction(row["Facing"]!, line, spot.Leg);
        turnout["facing"] = facing;
        var end = turnout.Text("branch.end");
        if (end is null && lines.Of(row, "Branch") is var (branch, _))
        {
            end = facing == "up" == branch.Legs[0].Sign > 0 ? "from" : "to";
            Draft.Assume(
                "A turnout with no Branch end leads onto the low end of its branch if it faces up, and onto the high end if it faces down."
            );
        }

        SetEnd(row, "Branch", turnout, "branch", end);
    }

    private void SetEnd(Row row, string title, JsonObject owner, string key, string? end)
    {
        if (lines.Of(row, title) is var (line, leg) && end is not null)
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
                    circuit.ListAt("spans").Add(span);
                }

                circuit.Put("name", cells.Value(row["Name"]));
                cells.Merge(circuit, row.All("Circuit more"));
            }

            Draft.Plan.ListAt("circuits").Add(circuit);
        }
    }
}
