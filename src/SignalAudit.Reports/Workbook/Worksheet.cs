using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>Fills one sheet: headings in the first row, so that it sorts, filters and imports as it is.</summary>
internal sealed class Worksheet
{
    private const int MostCharacters = 32_000;
    private const int Widest = 70;
    private const int WidthOfFormula = 14;

    private readonly IXLWorksheet sheet;
    private readonly int[] widths;
    private int row;

    /// <param name="book">The workbook.</param>
    /// <param name="name">Never the plan's own words, since formulas hold it.</param>
    /// <param name="columns">Their headings are the first row.</param>
    public Worksheet(XLWorkbook book, string name, IReadOnlyList<Column> columns)
    {
        sheet = book.AddWorksheet(name);
        widths = new int[columns.Count];
        sheet.Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        foreach (var (i, column) in columns.Index())
        {
            var alignment = sheet.Column(i + 1).Style.Alignment;
            alignment.WrapText = !column.IsNumber;
            alignment.Horizontal = column.IsNumber
                ? XLAlignmentHorizontalValues.Right
                : XLAlignmentHorizontalValues.Left;
        }

        Add(columns.Select(column => (Cell)column.Heading));
    }

    /// <summary>How a formula on another sheet names one of its cells.</summary>
    public string Address(int rowNumber, char column) =>
        FormattableString.Invariant($"'{sheet.Name}'!${column}${rowNumber}");

    /// <summary>Adds a row, and gives its number.</summary>
    public int Add(IEnumerable<Cell> cells)
    {
        row++;
        foreach (var (i, cell) in cells.Index().Where(cell => cell.Item is not { Text: "", Formula: null }))
        {
            Fill(sheet.Cell(row, i + 1), cell);

            // A heading needs room for its filter button.
            var width = cell.Text.Length == 0 ? WidthOfFormula : cell.Text.Split('\n').Max(line => line.Length);
            widths[i] = Math.Max(widths[i], width + (row == 1 ? 4 : 2));
        }

        return row;
    }

    /// <summary>Adds a line that runs on over the columns, and gives its number.</summary>
    public int AddHeading(string text)
    {
        var target = sheet.Cell(++row, 1);
        Fill(target, text);
        target.Style.Alignment.WrapText = false;
        SetOff(row);
        return row;
    }

    /// <summary>Makes the last row tall enough for a cell, which LibreOffice does not do on a long sheet.</summary>
    public void MakeRoomFor(Cell cell)
    {
        const int MostLines = 27;
        var lines = cell.Text.Split('\n').Sum(line => 1 + line.Length / Widest);
        if (lines > 1)
        {
            sheet.Row(row).Height = sheet.RowHeight * Math.Min(lines, MostLines);
        }
    }

    /// <summary>Shows a column's figures to four places. They keep the rest.</summary>
    public void ShowFewPlaces(char column) => sheet.Column(column.ToString()).Style.NumberFormat.Format = "#,##0.0###";

    public void MoveToEnd() => sheet.Position = sheet.Workbook.Worksheets.Count;

    public void Finish(bool isSortable = true)
    {
        foreach (var (i, width) in widths.Index())
        {
            sheet.Column(i + 1).Width = Math.Min(width, Widest);
        }

        SetOff(1);
        sheet.SheetView.FreezeRows(1);
        if (isSortable)
        {
            sheet.Range(1, 1, row, widths.Length).SetAutoFilter();
        }

        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }

    private static void Fill(IXLCell target, Cell cell)
    {
        if (cell.Formula is { } formula)
        {
            target.FormulaA1 = formula;
        }
        else if (cell.Number is { } number)
        {
            target.Value = number;
        }
        else
        {
            // ClosedXML turns one leading apostrophe into Excel's mark for "this stays text, even when edited".
            target.Value = (cell.LooksLikeFormula || cell.Text[0] == '\'' ? "'" : "") + cell.Within(MostCharacters);
        }

        if (cell.Link is { } address)
        {
            target.SetHyperlink(new XLHyperlink(address));
        }

        if (Palette.Wash(cell.Tone) is { } wash)
        {
            target.Style.Fill.BackgroundColor = Opaque(wash);
        }
    }

    private static XLColor Opaque(int colour) => XLColor.FromArgb(colour | unchecked((int)0xFF000000));

    private void SetOff(int heading)
    {
        var style = sheet.Range(heading, 1, heading, widths.Length).Style;
        style.Font.Bold = true;
        style.Fill.BackgroundColor = Opaque(Palette.Heading);
    }
}
