namespace SignalAudit.Formats;

/// <summary>The filled cells of a worksheet or a CSV file.</summary>
internal sealed class Sheet(string file, string name)
{
    public string File => file;
    public string Name => name;
    public List<SheetRow> Rows { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];
    public List<(int First, int Last)> HiddenColumns { get; } = [];

    /// <summary>What parts the fields of a CSV file; null in a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>The name without a CSV file's ending.</summary>
    public string Title => Separator is null ? name : Path.GetFileNameWithoutExtension(name);

    /// <summary>
    /// The title without a prefix that it shares with other files, such as the draft of draft-Plan.csv.
    /// </summary>
    public string OwnTitle => Title[SharedPrefix.Length..];

    public string SharedPrefix { get; set; } = "";
    public bool IsHidden { get; set; }

    public Origin Start => new(file, 1, 1, name);
}

/// <param name="Number">The row's number, from 1.</param>
/// <param name="Cells">Its filled cells, from left to right. There is at least one.</param>
/// <param name="Width">The count of fields in a CSV line, empty ones too.</param>
internal sealed record SheetRow(int Number, List<Cell> Cells, int Width = 0)
{
    public Cell? this[int column] => IndexOf(column) is >= 0 and var index ? Cells[index] : null;

    /// <summary>As a binary search gives it: the complement of the place to insert at, if the cell is empty.</summary>
    public int IndexOf(int column) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Cells).BinarySearch(new InColumn(column));

    /// <summary>A copy with the cell in its column, in place of any that was there.</summary>
    public SheetRow With(Cell cell)
    {
        var row = Without(cell.Column);
        row.Cells.Insert(~row.IndexOf(cell.Column), cell);
        return row;
    }

    public SheetRow Without(int column) => this with { Cells = Cells.FindAll(cell => cell.Column != column) };

    private readonly struct InColumn(int column) : IComparable<Cell>
    {
        public int CompareTo(Cell? other) => column.CompareTo(other!.Column);
    }
}

/// <param name="Sheet">The sheet that holds it.</param>
/// <param name="Row">From 1.</param>
/// <param name="Column">From 1.</param>
/// <param name="Text">What it shows, trimmed.</param>
/// <param name="IsNumber">Whether it is stored as a number, so that a point in it is surely a decimal point.</param>
/// <param name="Flaw">
/// Why it has no value that can be trusted: it is an error, a date, a formula that was never worked out, or struck
/// through.
/// </param>
internal sealed record Cell(Sheet Sheet, int Row, int Column, string Text, bool IsNumber = false, string? Flaw = null)
{
    public const string Struck = "is struck through; delete it, or clear the strike-through if it still holds";
    public const string PartlyStruck = "is partly struck through; keep only what still holds";

    /// <summary>A number as its format writes it, where that differs from the text: 007, 12.10 or 8:00.</summary>
    public string? Shown { get; init; }

    public Origin Origin => new(Sheet.File, Row, Column, Sheet.Name);

    /// <summary>Such as C12.</summary>
    public string Name => Letters(Column) + Row.ToString(System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Such as: rows 3, 4, 9.</summary>
    public static string RowsOf(IReadOnlyCollection<int> rows) =>
        $"{(rows.Count == 1 ? "row" : "rows")} {Wording.Few(rows.Select(row => Wording.Digits(row)))}";

    public static string RowsOf(IEnumerable<Cell> cells) => RowsOf([.. cells.Select(cell => cell.Row).Distinct()]);

    public static string Trim(string text) => text.Trim().Trim('\u200B', '\uFEFF').Trim();

    public static string Letters(int column) =>
        column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + (column - 1) % 26);
}
