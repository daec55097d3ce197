namespace SignalAudit.Formats;

/// <summary>
/// Knows which way positions rise: from a flag or the Plan table, or else from columns such as West IJ and East IJ.
/// </summary>
internal sealed class Compass
{
    private readonly CellReader cells;
    private readonly string? up;

    public Compass(Workbook book, CellReader cells)
    {
        this.cells = cells;
        var shown = book
            .Sheets.Select(table => (Table: table, Up: ShownBy(table)))
            .Where(entry => entry.Up is not null)
            .ToList();
        up = cells.Conventions.Stated.Up;
        if (up is null && shown.Select(entry => entry.Up).Distinct().ToList() is [var only])
        {
            up = only;
            cells.Draft.Assume($"Positions rise going {up}, as the columns of {shown[0].Table.Sheet.Name} show.");
        }

        cells.Draft.Plan.Put("up", up);
        foreach (var (table, other) in shown.Where(entry => up is not null && entry.Up == Opposite(up)))
        {
            var header = table.Headers[table.Table["From"] ?? table.Table["At"]][0].Cell;
            var why = $"it shows positions rising {other}, but Up is {up}; mend the one that is wrong";
            cells.Draft.Ledger.Doubt(InputKind.Column, header.Text, header.Origin, why);
        }
    }

    /// <summary>The point of the compass in a header such as "West IJ", if there is one.</summary>
    public static string? EndIn(Header header) => header.Heading.Words.FirstOrDefault(CellWords.Compass.Contains);

    /// <summary>Whether positions rise going that way. Null, with a refusal, if that cannot be known.</summary>
    public bool? Rises(Field field, string point)
    {
        if (point == up || Opposite(point) == up)
        {
            return point == up;
        }

        var what =
            "does not say whether positions rise or fall; "
            + $"give --up {point} if they rise going {point}, or --up {Opposite(point)} if they fall";
        if (up is not null)
        {
            cells.Refuse(field, what, (field.Owner, "up"));
            return null;
        }

        // Reading goes on with a guess, so that one run finds the other doubts too.
        var guess = point is "east" or "west" ? "east" : "north";
        cells.RefuseAtLast(field, what, nameof(Compass), SettlingRow.Setting("Up", guess));
        return point == guess;
    }

    public static string Opposite(string point) => CellWords.Compass[(Array.IndexOf(CellWords.Compass, point) + 2) % 4];

    private string? ShownBy(TableSheet table)
    {
        var (first, last) = (table.Table["From"] ?? table.Table["At"], table.Table["To"]);
        if (
            first is null
            || last?.Content != Content.Position
            || !table.Headers.TryGetValue(last, out var headers)
            || EndIn(headers[0]) is not { } point
        )
        {
            return null;
        }

        var senses = table
            .Rows.Select(row =>
                (Post.Read(row[first], cells), Post.Read(row[last], cells)) is ({ } from, { } to)
                    ? to.At.CompareTo(from.At)
                    : 0
            )
            .ToList();

        // A row over an equation may seem to run the other way.
        var sum = senses.Sum();
        if (Math.Abs(sum) * 2 <= senses.Count)
        {
            return null;
        }

        return sum > 0 ? point : Opposite(point);
    }
}
