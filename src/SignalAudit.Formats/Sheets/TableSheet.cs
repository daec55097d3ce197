namespace SignalAudit.Formats;

/// <summary>A column as it was found in a sheet.</summary>
/// <param name="Cell">Its header.</param>
/// <param name="Heading">What the header says.</param>
internal sealed record Header(Cell Cell, Heading Heading);

/// <summary>A filled cell, with what its column says of it.</summary>
internal sealed record Field(Cell Cell, Column Column, Header Header, TableSheet Owner)
{
    public string Text => Cell.Text;
    public Unit? Unit => Header.Heading.UnitOf(Column.Measure);

    public Figure? Figure =>
        Column.Content == Content.Grade
            ? Figure.ParseGrade(Text)
            : Figure.Parse(Column.Content == Content.Position ? Post.Unmarked(Text).Text : Text);

    public Field Saying(string text) => this with { Cell = Cell with { Text = text } };
}

/// <summary>A row of a table.</summary>
internal sealed class Row(TableSheet owner, SheetRow cells)
{
    public TableSheet Owner => owner;
    public SheetRow Cells => cells;
    public Origin Origin => cells.Cells[0].Origin;

    public Field? this[string title] => owner.Table[title] is { } column ? this[column] : null;

    public Caption Caption { get; set; } = Caption.None;

    public Field? this[Column column] =>
        owner.Headers.TryGetValue(column, out var headers)
            ? (column.Key == "from" && Span() is var (from, _) ? from : Under(headers[0], column))
        : column.Key == "to" ? Span()?.To
        : column.Content == Content.Direction ? Captioned(Caption.Direction, column)
        : null;

    public Field? Captioned(Cell? cell, Column column) =>
        cell is null ? null : new Field(cell, column, new Header(cell, new Heading([], [])), owner);

    /// <summary>The filled cells of a column that may have several headers.</summary>
    public List<Field> All(string title) =>
        owner.Table[title] is { } column && owner.Headers.TryGetValue(column, out var headers)
            ? [.. headers.Select(header => Under(header, column)).OfType<Field>()]
            : [];

    /// <summary>The cell, unless it is empty or says that a figure or a choice is not known.</summary>
    public Field? Under(Header header, Column column) =>
        cells[header.Cell.Column] is { } cell
        && (
            column.Content is Content.Text or Content.Track or Content.Aspect or Content.More
            || !SaysUnknown(cell.Text)
            || (column.Content == Content.Direction && cell.Text == "-")
        )
            ? new Field(cell, column, header, owner)
            : null;

    public static bool SaysUnknown(string text) =>
        text.Length <= 7 && Figure.Fold(text) is "-" or "--" or "?" or "n/a" or "na" or "tbd" or "unknown";

    // Both ends in one cell: "MP 3.0 to MP 6.2".
    private (Field From, Field To)? Span() =>
        owner.Table["From"] is { } start
        && owner.Table["To"] is { } end
        && !owner.Headers.ContainsKey(end)
        && owner.Headers.TryGetValue(start, out var headers)
        && Under(headers[0], start) is { } field
        && Post.Ends(field.Text) is var (from, to)
            ? (field.Saying(from), field.Saying(to) with { Column = end })
            : null;
}

/// <summary>A sheet that has been recognised as one of the <see cref="Tables"/>.</summary>
internal sealed class TableSheet(Table table, Sheet sheet)
{
    private List<(Column Column, Unit? Unit, Figure? Figure, Cell Cell)>? figures;
    private HashSet<int>? numbers;
    private bool? namesTracks;

    public Table Table => table;
    public Sheet Sheet => sheet;

    /// <summary>Only a More column may have several headers: long JSON runs on from one to the next.</summary>
    public Dictionary<Column, List<Header>> Headers { get; } = [];

    /// <summary>Speed columns that are each for one class of train.</summary>
    public List<Header> ClassHeaders { get; } = [];

    public List<Row> Rows { get; } = [];

    /// <summary>What its own columns' headers say of every row.</summary>
    public Caption Caption { get; init; } = Caption.None;

    /// <summary>Cells that are read though no header stands over them, as in a grid.</summary>
    public List<Field> LooseFields { get; } = [];

    /// <summary>Whether it has a More column, as the tables that the tool writes do.</summary>
    public bool HasMore => Headers.Keys.Any(column => column.Content == Content.More);

    public bool NamesTracks => namesTracks ??= Rows.Exists(row => row["Track"] is not null);

    public bool HasRow(int number) => (numbers ??= [.. Rows.Select(row => row.Cells.Number)]).Contains(number);

    /// <summary>Adds a figure that stands under no header to those that units are judged by.</summary>
    public void Consider(Field field) => Figures.Add(Survey(field));

    public IEnumerable<Field> Fields(Func<Column, bool> wanted) =>
        Rows.SelectMany(row =>
                table
                    .Columns.Where(wanted)
                    .Select(column => row[column])
                    .Concat(
                        ClassHeaders
                            .Where(_ => wanted(table["Speed"]))
                            .Select(header => row.Under(header, table["Speed"]))
                    )
            )
            .OfType<Field>()
            .Concat(LooseFields.Where(field => wanted(field.Column)));

    /// <summary>Each measured cell, with the unit that it or its header names.</summary>
    public List<(Column Column, Unit? Unit, Figure? Figure, Cell Cell)> Figures =>
        figures ??= [.. Fields(column => column.Measure is not null).Select(Survey)];

    private static (Column, Unit?, Figure?, Cell) Survey(Field field)
    {
        var figure = field.Figure;
        var unit = figure switch
        {
            { PlusDigits: 2, Unit: null } when field.Unit is null => Unit.Foot,
            { PlusDigits: 3 } => Unit.Metre,
            _ => figure?.Unit ?? field.Unit,
        };
        return (field.Column, unit, figure, field.Cell);
    }
}
