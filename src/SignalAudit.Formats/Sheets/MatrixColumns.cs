namespace SignalAudit.Formats;

/// <summary>Finds the columns that are each headed by a name of the plan's own: a code, a switch or a route.</summary>
internal static class MatrixColumns
{
    private const int LongestMark = 3;

    /// <summary>Those of the headers that no column of the table has taken.</summary>
    public static IEnumerable<Header> Among(HeaderMatch match, Workbook book)
    {
        var (table, given) = (match.Table, match.Found.Headers);
        var free = match
            .Rows.Forms.Select(forms => forms[^1])
            .Where(header => !match.Claimed.Contains(header.Cell.Column) && header.Meaning?.IsSetAside != true);
        bool HasDigit(Header header) => header.Said.Any(char.IsAsciiDigit);
        bool HoldsMarks(Header header) => match.CellsUnder(header).All(cell => cell.Text.Length <= LongestMark);

        if (table == Tables.ControlLines && !given.ContainsKey(table["Code"]) && !given.ContainsKey(table["Through"]))
        {
            return free.Where(header => HasDigit(header) || book.Codes.Contains(header.Said));
        }

        if (table == Tables.Conflicts && !given.ContainsKey(table["Conflicts"]))
        {
            return free.Where(HoldsMarks);
        }

        return table == Tables.ControlTable ? free.Where(header => HasDigit(header) && HoldsMarks(header)) : [];
    }

    /// <summary>Heads the side of a matrix of conflicts, where its corner is empty.</summary>
    public static void FillCorner(Sheet sheet)
    {
        var top = sheet.Rows.FindIndex(row => row.Cells.Count > 1);
        if (top < 0 || sheet.Rows.ElementAtOrDefault(top + 1) is not { Cells: [var side, .. var marks] })
        {
            return;
        }

        var header = sheet.Rows[top];
        if (side.Column < header.Cells[0].Column && marks.TrueForAll(mark => mark.Text.Length <= LongestMark))
        {
            sheet.Rows[top] = header.With(new Cell(sheet, header.Number, side.Column, "Route"));
        }
    }

    /// <summary>The filled cells of a row under such columns, each as a field of <paramref name="column"/>.</summary>
    public static IEnumerable<Field> In(Row row, Column column) =>
        row.Owner.MatrixHeaders.Select(header => row.Under(header, column)).OfType<Field>();

    /// <summary>The header over such a field, as a field that names something.</summary>
    public static Field NameOver(Field field) =>
        field with
        {
            Cell = field.Header.Cell with { Text = field.Header.Said },
        };
}
