using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the rows of the <see cref="DescribedTables"/>.</summary>
internal sealed class DescribedRows(Workbook book, Lines lines, CellReader cells)
{
    /// <summary>A row that lacks what it must have is left out, and the ledger has its faulty cell as unread.</summary>
    public void Read()
    {
        foreach (var table in Tables.All.Where(table => table.IsDescribed))
        {
            foreach (var row in book.Rows(table).Where(row => cells.IsWhole(row)))
            {
                var element = cells.Element(row);
                if (TryPlace(row, element) && HasRequiredKeys(table, element))
                {
                    cells.Draft.Plan.ListAt(table.Path).Add(element);
                }
            }
        }
    }

    // A position is written later, with its track.
    private static bool HasRequiredKeys(Table table, JsonObject element) =>
        table
            .Columns.Where(column => column is { IsRequired: true, Content: not Content.Position })
            .All(column => element.Find(column.Key!) is not null);

    private bool TryPlace(Row row, JsonObject element)
    {
        var positions = row.Owner.Table.Columns.Where(column => column.Content == Content.Position);
        return positions.All(at => TryPlace(row, element, at));
    }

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
        if (lines.Place(row, place, track.Title, at.Title) is not var (line, spot))
        {
            return false;
        }

        Array.ForEach(directions, column => element.Put(column.Key!, DirectionIn(row[column]!, line, spot.Leg)));
        return true;
    }

    private static bool IsUnder(string prefix, Column column) =>
        column.Key is { } key && key[..(key.LastIndexOf('.') + 1)] == prefix;

    private JsonNode? DirectionIn(Field field, Line line, Leg leg)
    {
        var direction = lines.Direction(field, line, leg);
        return direction == "both" ? cells.Refuse(field, "is not one direction; give a row for each") : direction;
    }
}
