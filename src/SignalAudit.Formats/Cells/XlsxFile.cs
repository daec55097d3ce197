using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace SignalAudit.Formats;

/// <summary>
/// Reads the saved values of an .xlsx workbook. It streams the parts itself, because ClosedXML builds the whole
/// workbook
/// in memory before any limit can be applied.
/// </summary>
internal sealed class XlsxFile(string file, XlsxPackage package, CellBudget budget)
{
    private const int WidestMerge = 16;

    private readonly List<XlsxText> strings = [];
    private List<XlsxStyle> styles = [];

    public static List<Sheet> Read(string file, byte[] bytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            if (zip.GetEntry("content.xml") is not null && zip.GetEntry("mimetype") is not null)
            {
                throw new InputException(
                    file,
                    null,
                    "this is an .ods workbook; use Save As to save it as .xlsx, and check that"
                );
            }

            var budget = new CellBudget();
            return new XlsxFile(file, new XlsxPackage(file, zip, budget), budget).ReadSheets();
        }
        catch (Exception e)
            when (e
                    is InvalidDataException
                        or XmlException
                        or IOException
                        or NotSupportedException
                        or FormatException
                        or OverflowException
                        or ArgumentException
            )
        {
            throw new InputException(
                file,
                null,
                "the workbook is damaged, or is not an .xlsx file; "
                    + $"save it again from the spreadsheet program ({e.Message.Split(". ")[0].TrimEnd('.')})"
            );
        }
    }

    private List<Sheet> ReadSheets()
    {
        var book = package.Relations("").FirstOrDefault(relation => relation.Type == "officeDocument").Part
            ?? throw new InvalidDataException("It holds no workbook");
        var parts = package.Relations(book);
        ReadStrings(parts.FirstOrDefault(part => part.Type == "sharedStrings").Part);
        styles = XlsxStyle.ReadAll(package.Elements(parts.FirstOrDefault(part => part.Type == "styles").Part));
        var (sheets, count) = (new List<Sheet>(), 0);
        foreach (var entry in package.Elements(book).Where(element => element.LocalName == "sheet"))
        {
            var (name, state, id) = (entry["name"] ?? "", entry["state"], RelationId(entry));
            if (++count > ImportLimits.Sheets)
            {
                throw new InputException(file, null, ImportLimits.Over(ImportLimits.Sheets, "sheets"));
            }

            var part = parts.FirstOrDefault(part => part.Id == id).Part
                ?? throw new InvalidDataException($"The sheet {PlainText.Quote(name)} is missing");
            sheets.Add(ReadSheet(name, part));
            sheets[^1].IsHidden = state is "hidden" or "veryHidden";
        }

        return count > 0 ? sheets : throw new InvalidDataException("It holds no sheets");
    }

    private Sheet ReadSheet(string name, string part)
    {
        var (sheet, row, column) = (new Sheet(file, name), 0, 0);
        foreach (var element in package.Elements(part))
        {
            switch (element.LocalName)
            {
                case "row":
                    (row, column) = (element["r"] is { } number ? Whole(number) : row + 1, 0);
                    CellBudget.Reach(sheet, row, column);
                    if (IsHidden(element, "ht"))
                    {
                        sheet.HiddenRows.Add(row);
                    }

                    break;
                case "col"
                    when IsHidden(element, "width")
                        && (element["min"], element["max"]) is ({ } low, { } high)
                        && sheet.HiddenColumns.Count < ImportLimits.Columns:
                    sheet.HiddenColumns.Add((Whole(low), Whole(high)));
                    break;
                case "c":
                    (row, column) = element["r"] is { } address ? Address(address) : (row, column + 1);
                    Keep(ReadCell(element, sheet, row, column));
                    break;
                case "mergeCell" when element["ref"]?.Split(':') is [var first, var last]:
                    FillAcross(sheet, Address(first), Address(last));
                    FillDown(sheet, Address(first), Address(last).Row);
                    break;
            }
        }

        return sheet;
    }

    private void Keep(Cell? cell)
    {
        if (cell is null)
        {
            return;
        }

        budget.Take(cell.Sheet, cell.Row, cell.Column, cell.Text.Length);
        var rows = cell.Sheet.Rows;
        if (
            cell.Row < 1
            || (rows.Count > 0 && (rows[^1].Number, rows[^1].Cells[^1].Column).CompareTo((cell.Row, cell.Column)) >= 0)
        )
        {
            throw new InvalidDataException($"The cells of {PlainText.Quote(cell.Sheet.Name)} are out of order");
        }

        if (rows.Count == 0 || rows[^1].Number < cell.Row)
        {
            rows.Add(new SheetRow(cell.Row, []));
        }

        rows[^1].Cells.Add(cell);
    }

    // A speed merged across Passenger and Freight holds for both. Merged words are a title, and stay in one cell.
    private void FillAcross(Sheet sheet, (int Row, int Column) first, (int Row, int Column) last)
    {
        var index = IndexOf(sheet, first.Row);
        if (last.Column <= first.Column || index < 0 || sheet.Rows[index] is not { Cells.Count: > 1 } row)
        {
            return;
        }

        if (row[first.Column] is not { } cell || Figure.Parse(cell.Text) is null)
        {
            return;
        }

        var above = sheet.Rows.Take(Math.Min(index, HeaderSearch.RowsSearched)).ToList();
        for (var column = first.Column + 1; column <= Math.Min(last.Column, first.Column + WidestMerge); column++)
        {
            // A column with nothing over it is only there for the layout.
            if (row.IndexOf(column) is < 0 and var gap && above.Exists(upper => upper[column] is not null))
            {
                budget.Take(sheet, row.Number, column, 0);
                row.Cells.Insert(~gap, cell with { Column = column });
                FillDown(sheet, (first.Row, column), last.Row);
            }
        }
    }

    private static int IndexOf(Sheet sheet, int row) =>
        sheet.Rows.BinarySearch(
            new SheetRow(row, []),
            Comparer<SheetRow>.Create((a, b) => a.Number.CompareTo(b.Number))
        );

    // A track's or a train's name is often merged down the rows that it stands for.
    private void FillDown(Sheet sheet, (int Row, int Column) first, int lastRow)
    {
        var index = IndexOf(sheet, first.Row);
        if (index < 0 || sheet.Rows[index][first.Column] is not { } cell)
        {
            return;
        }

        for (index++; index < sheet.Rows.Count && sheet.Rows[index] is var row && row.Number <= lastRow; index++)
        {
            budget.Take(sheet, row.Number, cell.Column, 0);
            if (row.IndexOf(cell.Column) is < 0 and var gap)
            {
                row.Cells.Insert(~gap, cell with { Row = row.Number });
            }
        }
    }

    private Cell? ReadCell(XmlReader reader, Sheet sheet, int row, int column)
    {
        var (type, style) = (
            reader["t"] ?? "n",
            styles.ElementAtOrDefault(reader["s"] is { } index ? Whole(index) : 0) ?? XlsxStyle.Plain
        );
        var content = XlsxText.Read(reader);
        if (string.IsNullOrEmpty(content.Text))
        {
            return content.IsFormula && (content.Text is null || type != "str")
                ? new Cell(
                    sheet,
                    row,
                    column,
                    "=",
                    Flaw: "holds a formula with no saved value; open the workbook in a spreadsheet program and save it"
                )
                : null;
        }

        if (type == "s")
        {
            content =
                Whole(content.Text) is var at && at < strings.Count
                    ? strings[at]
                    : throw new InvalidDataException("A cell's text is missing");
        }

        var (text, format) = (
            type == "b" ? (content.Text is "1" or "true" ? "TRUE" : "FALSE") : Cell.Trim(content.Text ?? ""),
            style.Format
        );
        var cell =
            text.Length == 0 ? null
            : type == "e" ? new Cell(sheet, row, column, text, Flaw: $"holds the error {text}")
            : type == "d" || (type == "n" && format.IsDate)
                ? new Cell(sheet, row, column, format.Date(text), Flaw: NumberFormat.DateFlaw)
                {
                    Shown = format.Time(text),
                }
            : type == "n" && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? new Cell(sheet, row, column, format.Show(number), IsNumber: true) { Shown = format.Padded(number) }
            : new Cell(sheet, row, column, text);
        return cell is not null && content.StrikeIn(style) is { } struck ? cell with { Flaw = struck } : cell;
    }

    private void ReadStrings(string? part)
    {
        foreach (var item in package.Elements(part).Where(element => element.LocalName == "si"))
        {
            strings.Add(
                strings.Count < ImportLimits.Cells
                    ? XlsxText.Read(item)
                    : throw new InputException(file, null, ImportLimits.Over(ImportLimits.Cells, "filled cells"))
            );
        }
    }

    private static bool IsHidden(XmlReader element, string size) =>
        element["hidden"] is "1" or "true" || element[size] == "0";

    private static string? RelationId(XmlReader sheet) =>
        sheet["id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"]
        ?? sheet["id", "http://purl.oclc.org/ooxml/officeDocument/relationships"];

    private static (int Row, int Column) Address(string address)
    {
        var letters = address.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        return letters is >= 1 and <= 3
            ? (
                Whole(address[letters..]),
                address[..letters].Aggregate(0, (column, letter) => column * 26 + letter - 'A' + 1)
            )
            : throw new InvalidDataException($"{PlainText.Quote(address)} is no cell's address");
    }

    private static int Whole(string digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
}
