using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the diamonds and the named interlockings.</summary>
internal sealed class PlantSheets(Workbook book, Lines lines, DescribedRows rows, PlanNames names, CellReader cells)
{
    public const string ClearanceSetting = "Diamond clearance";

    public void Read()
    {
        ReadDiamonds();
        foreach (var row in book.Rows(Tables.Interlockings).Where(row => cells.IsWhole(row)))
        {
            rows.Add(row, InterlockingOf(row));
        }
    }

    // Tracks that cross usually share their mileposts.
    private Row WithBothPositions(Row row)
    {
        var atB = Tables.Diamonds["At B"];
        if (row.Owner.Headers.ContainsKey(atB))
        {
            return row;
        }

        cells.Draft.Assume($"In {row.Owner.Sheet.Name}, a diamond has the same position on both its tracks.");
        return new Row(row.Owner, row.Cells) { Caption = row.Caption, Given = [row["At A"]! with { Column = atB }] };
    }

    private void ReadDiamonds()
    {
        var whole = book.Rows(Tables.Diamonds).Where(row => cells.IsWhole(row)).Select(WithBothPositions).ToList();
        var numbered = new ElementIds(whole.FindAll(row => row["Diamond"] is not null), "Diamond", cells);
        var countAt = whole.CountBy(row => names.PlaceOf(row) ?? "").ToDictionary();
        foreach (var row in whole)
        {
            if (rows.ElementOf(row) is not { } diamond)
            {
                continue;
            }

            var place = names.PlaceOf(row);
            var isAloneThere = place is not null && countAt[place] == 1;
            var tracks = $"{diamond.Text("a.track")} x {diamond.Text("b.track")} at {row["At A"]!.Text}";
            diamond["id"] =
                row["Diamond"] is not null ? numbered.IdOf(row)
                : isAloneThere ? place
                : tracks;
            names.PutList(diamond, row["Fouling circuits"], names.Circuits, place);
            ReadClearance(row, diamond);
            rows.Add(row, diamond);
        }
    }

    private void ReadClearance(Row row, JsonObject diamond)
    {
        if (row["Clearance point"] is not null && lines.SpotOf(row, "Track A", "At A") is var (line, spot))
        {
            new Clearances(cells).Read(row, diamond, line, spot);
        }

        if (!diamond.ContainsKey("clearance") && book.Settings.Field(ClearanceSetting) is { } usual)
        {
            diamond.Put(
                "clearance",
                cells.Value(usual) is { } value ? cells.Draft.Later.Mark(value, usual.Cell.Origin) : null
            );
        }
    }

    private JsonObject? InterlockingOf(Row row)
    {
        var faultsBefore = cells.FaultCount;
        var interlocking = cells.Element(row);
        var place = row.Owner.HasMore ? null : ElementIds.PlaceOf(interlocking.Text("id"));
        names.PutList(interlocking, row["Signals"], names.Signals, place);
        names.PutList(interlocking, row["Turnouts"], names.Switches, place);
        names.PutList(interlocking, row["Diamonds"], names.Diamonds, place);
        if (row["Signals"] is null && place is not null && names.SignalsAt(place) is { Count: > 0 } there)
        {
            interlocking["signals"] = NameList.ToJson(there);
            cells.Draft.Assume("An interlocking that lists no signals has those of its Location.");
        }
        else if (row["Signals"] is null && !interlocking.ContainsKey("signals"))
        {
            cells.RefuseEmpty(row, "Signals", "; list them, or give the signals this Location");
        }

        if (interlocking["turnouts"] is JsonArray listed && !row.Owner.HasMore)
        {
            var turnouts = listed
                .Select(name => name.AsText()!)
                .SelectMany(id => names.TurnoutsByLever[id].DefaultIfEmpty(id));
            interlocking["turnouts"] = NameList.ToJson(turnouts);
        }

        return cells.FaultCount == faultsBefore ? interlocking : null;
    }
}
