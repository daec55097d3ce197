using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Puts the turnouts on their levers: as a Lever column says, or else as 3A and 3B are numbered.</summary>
internal sealed class Levers(SwitchList switches, CellReader cells)
{
    private ElementIds Ids => switches.Ids;

    public void Write(IReadOnlyDictionary<Row, JsonObject> turnouts)
    {
        var rows = Ids.Rows.FindAll(row => !row.Owner.HasMore);
        var hasColumn = rows.ToLookup(row => row.Owner.Headers.ContainsKey(Tables.Turnouts["Lever"]));
        var stated = hasColumn[true]
            .Select(row => (Row: row, Lever: turnouts[row].Text("lever")))
            .Where(entry => entry.Lever is not null && !NameList.SaysNone(entry.Lever))
            .Select(entry => (entry.Row, Lever: entry.Lever!));
        var numbered = hasColumn[false]
            .Where(row => turnouts[row].Text("operation") is null or "power")
            .GroupBy(row => (Ids.PlaceOf(row), switches.LeverOf(row)))
            .Where(ends => AreEndsOfOneLever([.. ends]))
            .SelectMany(ends => ends.Select(row => (Row: row, Lever: switches.LeverOf(row))))
            .ToList();
        if (numbered.Count > 0)
        {
            var ends = $"{Ids.IdOf(numbered[0].Row)} and {Ids.IdOf(numbered[1].Row)}";
            cells.Draft.Assume($"Power switches that share a number, as {ends} do, are on one lever.");
        }

        List<(Row Row, string Lever)> all = [.. stated, .. numbered];
        rows.ForEach(row => turnouts[row].Remove("lever"));
        foreach (var same in all.GroupBy(entry => entry.Lever, entry => entry.Row))
        {
            var isAtSeveralPlaces = same.DistinctBy(Ids.PlaceOf).Count() > 1;
            foreach (var row in same)
            {
                var origin = (row["Lever"] ?? row["Turnout"]!).Cell.Origin;
                turnouts[row]["lever"] = cells.Draft.Later.Mark<JsonNode>(
                    IdOf(same.Key, row, isAtSeveralPlaces),
                    origin
                );
            }
        }
    }

    // Lever 1 at one control point is not lever 1 at the next.
    private string IdOf(string lever, Row row, bool isAtSeveralPlaces)
    {
        var place = Ids.PlaceOf(row);
        var needsPlace = isAtSeveralPlaces || Ids.IdOf(row).StartsWith($"{place} ", StringComparison.Ordinal);
        return place is not null && needsPlace && !lever.StartsWith(place, StringComparison.Ordinal)
            ? $"{place} {lever}"
            : lever;
    }

    // 3E and 3W may be the two ends of a siding, which move apart.
    private bool AreEndsOfOneLever(List<Row> ends) =>
        (ends is [var one, var other] && switches.MateOf(one) == other)
        || (ends.Count > 1 && ends.TrueForAll(end => Ids.NumberOf(end) is [.., _, >= 'A' and <= 'D']));
}
