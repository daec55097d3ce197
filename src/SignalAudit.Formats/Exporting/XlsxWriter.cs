using ClosedXML.Excel;

namespace SignalAudit.Formats;

/// <summary>
/// Writes sheets as an .xlsx workbook, with a note and any drop-down list on each column. Text is never written as a
/// formula.
/// </summary>
internal static class XlsxWriter
{
    private const int SpareRows = 2000;

    public static void Write(List<OutSheet> sheets, Stream stream)
    {
        using var book = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            Add(book, sheet);
        }

        List<object?[]> guide = [.. Guide.Rows()];
        var headerRow = guide.FindIndex(row => row.Length > 1) + 1;
        Fill(book.AddWorksheet("Guide"), guide, headerRow).Cell(1, 1).Style.Font.Bold = true;

        // A plan has no date, and the clock would make each export differ.
        book.Properties.Created = book.Properties.Modified = SteadyPackage.ZipEpoch.UtcDateTime;
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        SteadyPackage.Copy(saved, stream);
    }

    private static void Add(XLWorkbook book, OutSheet sheet)
    {
        var page = Fill(book.AddWorksheet(sheet.Name), sheet.Rows, sheet.HeaderRow);
        page.SheetView.FreezeRows(sheet.HeaderRow);
        var lastRow = Math.Min(sheet.Rows.Count + SpareRows, ImportLimits.Rows);
        foreach (var (i, column) in sheet.Columns.Index())
        {
            if (sheet.Name == Tables.Settings.Name)
            {
                Advise(page.Range(i + 2, 2, i + 2, 2), column);
                continue;
            }

            Advise(page.Range(2, i + 1, lastRow, i + 1), column);

            // Otherwise a spreadsheet turns the id 1-2, or the limit 10/5, into a date.
            if (column.Content is Content.Text or Content.Track or Content.List or Content.Limit or Content.Map)
            {
                page.Column(i + 1).Style.NumberFormat.Format = "@";
            }
        }
    }

    private static IXLWorksheet Fill(IXLWorksheet page, List<object?[]> rows, int header)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            foreach (var (column, value) in rows[row].Index().Where(cell => cell.Item is not (null or "")))
            {
                page.Cell(row + 1, column + 1).Value = value is double number ? number : (XLCellValue)(string)value!;
            }
        }

        var style = page.Range(header, 1, header, rows[header - 1].Length).Style;
        (style.Font.Bold, style.Fill.BackgroundColor) = (true, XLColor.FromArgb(0xDD, 0xE5, 0xEE));
        for (var column = 0; column < rows[header - 1].Length; column++)
        {
            var cells = rows.Skip(header - 1).Take(SpareRows).Select(row => row.ElementAtOrDefault(column));
            var longest = cells.Max(cell => (cell as string)?.Length ?? 0);
            page.Column(column + 1).Width = Math.Clamp(longest + 3, 12, 60);
        }

        return page;
    }

    private static void Advise(IXLRange cells, Column column)
    {
        var (advice, note) = (cells.CreateDataValidation(), Guide.Note(column));
        (advice.InputTitle, advice.InputMessage) = (column.Title, note[..Math.Min(note.Length, 255)]);
        if (Guide.Choices(column) is { Length: > 0 } choices)
        {
            // The list is an aid. Other spellings are read too, so none is barred.
            advice.List($"\"{string.Join(',', choices)}\"", inCellDropdown: true);
            advice.ShowErrorMessage = false;
        }
    }
}
