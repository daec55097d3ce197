using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>Fills one sheet: headings in the first row, so that it sorts, filters and imports as it is.</summary>
internal sealed class Worksheet(XLWorkbook book, string name)
{
    private const int MostCharacters = 32_000;
    private const int Widest = 70;

    private readonly IXLWorksheet sheet = book.AddWorksheet(name);
    private int row;
    private int[] widths = [];

    /// <param name="parts">Tables with the same columns. Where they have a file, it goes in a first column.</param>
    public void Fill(IReadOnlyList<(string? File, Table Table)> parts)
    {
        Column[] columns =
        [
            .. parts[0].File is null ? Array.Empty<Column>() : [new Column("Plan file")],
            .. parts[0].Table.Columns,
        ];
        widths = new int[columns.Length];
        sheet.Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        foreach (var (i, column) in columns.Index())
        {
            var alignment = sheet.Column(i + 1).Style.Alignment;
            (alignment.WrapText, alignment.Horizontal) = (
                !column.IsNumber,
                column.IsNumber ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left
            );
        }

        Add(columns.Select(column => (Cell)column.Heading));
        foreach (var (file, table) in parts)
        {
            Cell[] first = file is null ? [] : [file];
            foreach (var cells in table.Rows.Select(line => line.Cells))
            {
                Add([.. first, .. cells]);
            }

            if ((table.Total == 0 ? table.WhenEmpty : table.CutNotice) is { } remark)
            {
                Add([.. first, Cell.Toned(remark, table.Total == 0 ? Tone.Quiet : Tone.Doubt)]);
            }
        }

        Finish();
    }

    private void Add(IEnumerable<Cell> cells)
    {
        row++;
        foreach (var (i, cell) in cells.Index().Where(cell => cell.Item.Text.Length > 0))
        {
            var target = sheet.Cell(row, i + 1);

            // ClosedXML turns one leading apostrophe into Excel's mark for "this stays text, even when edited".
            target.Value = cell.Number is { } number
                ? number
                : (cell.LooksLikeFormula || cell.Text[0] == '\'' ? "'" : "") + cell.Within(MostCharacters);
            if (Palette.Wash(cell.Tone) is { } wash)
            {
                target.Style.Fill.BackgroundColor = XLColor.FromArgb(wash | unchecked((int)0xFF000000));
            }

            // A heading needs room for its filter button.
            widths[i] = Math.Max(widths[i], cell.Text.Split('\n').Max(line => line.Length) + (row == 1 ? 4 : 2));
        }
    }

    private void Finish()
    {
        foreach (var (i, width) in widths.Index())
        {
            sheet.Column(i + 1).Width = Math.Min(width, Widest);
        }

        var headings = sheet.Range(1, 1, 1, widths.Length).Style;
        headings.Font.Bold = true;
        headings.Fill.BackgroundColor = XLColor.FromArgb(Palette.Heading | unchecked((int)0xFF000000));
        sheet.SheetView.FreezeRows(1);
        sheet.Range(1, 1, row, widths.Length).SetAutoFilter();
        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }
}
