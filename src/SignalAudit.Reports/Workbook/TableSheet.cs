using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>Puts tables with the same columns on one sheet. Their files, if named, are a first column.</summary>
internal static class TableSheet
{
    /// <param name="book">The workbook.</param>
    /// <param name="name">Of the sheet.</param>
    /// <param name="parts">The tables.</param>
    /// <param name="sums">Where their sums go, if a column has any.</param>
    public static void Write(
        XLWorkbook book,
        string name,
        IReadOnlyList<(string? File, Table Table)> parts,
        SumSheet? sums = null
    )
    {
        List<Column> columns = [.. parts[0].Table.Columns];

        // The margin follows what is needed, and a column that says where their sum is follows that.
        var needed = columns.FindIndex(column => column.SumSheet is not null);
        if (sums is not null)
        {
            columns.Insert(needed + 2, new Column("Sum"));
        }

        var sheet = new Worksheet(book, name, parts[0].File is null ? columns : [new("Plan file"), .. columns]);
        foreach (var (file, table) in parts)
        {
            Cell[] first = file is null ? [] : [file];
            foreach (var cells in table.Rows.Select(row => row.Cells))
            {
                sheet.Add([.. first, .. sums is null ? cells : Linked(cells, needed, sums)]);
            }

            if ((table.Total == 0 ? table.WhenEmpty : table.CutNotice) is { } remark)
            {
                sheet.Add([.. first, Cell.Toned(remark, table.Total == 0 ? Tone.Quiet : Tone.Doubt)]);
            }
        }

        sheet.Finish();
        sums?.Finish();
    }

    private static Cell[] Linked(IReadOnlyList<Cell> cells, int needed, SumSheet sums) =>
        [.. cells.Take(needed), .. sums.Link(cells[needed], cells[needed + 1]), .. cells.Skip(needed + 2)];
}
