using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Reads the tables whose rows are the items of one list. It comes once the tracks are written: none lengthens a track.
/// </summary>
internal sealed class DescribedRows(Workbook book, Lines lines, PlanNames names, CellReader cells)
{
    /// <summary>Reads the <see cref="DescribedTables"/>. A row with a fault is left out, and its cell is unread.</summary>
    public void Read()
    {
        foreach (var table in Tables.All.Where(table => table.IsDescribed))
        {
            var rows = book.Rows(table).Where(row => cells.IsWhole(row)).ToList();
            var id = Array.Find(table.Columns, column => column is { Key: "id", IsRequired: true });
            var ids = id is null ? null : new ElementIds(rows, id.Title, cells);
            foreach (var row in rows)
            {
                var element = ElementOf(row);
                element?.Put("id", ids?.IdOf(row));
                Add(row, element);
            }
        }
    }

    /// <summary>A row's element, with its places. Null if the row has a fault.</summary>
    public JsonObject? ElementOf(Row row)
    {
        var faultsBefore = cells.FaultCount;
        var element = cells.Element(row);
        var positions = row.Owner.Table.Columns.Where(column => column is { Content: Content.Position, Key: not null });
        var isPlaced = positions.All(at => TryPlace(row, element, at));
        return isPlaced && cells.FaultCount == faultsBefore ? element : null;
    }

    public void Add(Row row, JsonObject? element)
    {
        if (element is not null)
        {
            cells.Draft.Plan.ListAt(row.Owner.Table.Path).Add(cells.Draft.Later.Mark(element, row.Origin));
        }
    }

    private static bool IsUnder(string prefix, Column column) =>
        column.Key is { } key && key[..(key.LastIndexOf('.') + 1)] == prefix;

    private bool TryPlace(Row row, JsonObject element, Column at)
    {
        // Such as "a." for the place that a.track and a.at give.
        var prefix = at.Key![..^"at".Length];
        var beside = Array.FindAll(row.Owner.Table.Columns, column => IsUnder(prefix, column));
        var track = Array.Find(beside, column => column.Content == Content.Track)!;
        var directions = Array.FindAll(beside, column =>
            column.Content == Content.Direction && row[column] is not null
        );
        if (row[at] is null)
        {
            var isLeftOut = row[track] is null && directions.Length == 0;
            if (!isLeftOut)
            {
                cells.RefuseEmpty(row, at.Title);
            }

            return isLeftOut;
        }

        var place = prefix.Length == 0 ? element : element.ObjectAt(prefix.TrimEnd('.'));
        if (directions.Length == 0 && CrossoverIn(row[track]) is { } crossover)
        {
            (place["track"], place["at"]) = (crossover, Post.Read(row[at], cells)?.ToJson(cells.Draft));
            return true;
        }

        if (lines.SpotOf(row, track.Title, at.Title) is not var (line, spot))
        {
            return false;
        }

        (place["track"], place["at"]) = (spot.Leg.Id, spot.Post.ToJson(cells.Draft));
        foreach (var column in directions)
        {
            element.Put(column.Key!, lines.OneDirection(row[column]!, line, spot.Leg));
        }

        return true;
    }

    // An inferred crossover is a track of the plan, but no line of the tables.
    private string? CrossoverIn(Field? track) =>
        track is not null && names.Tracks.Find(track.Text) is [var only] && lines.WithId(only) is null ? only : null;
}
