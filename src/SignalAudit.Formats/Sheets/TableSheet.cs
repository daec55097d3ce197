namespace SignalAudit.Formats;

/// <summary>A column as it was found in a sheet.</summary>
/// <param name="Cell">Its header.</param>
/// <param name="Heading">What the header says.</param>
internal sealed record Header(Cell Cell, Heading Heading)
{
    /// <summary>What the Columns table says of it.</summary>
    public Meaning? Meaning { get; init; }

    /// <summary>How many make a mile, if it heads the chains or yards of the miles beside it.</summary>
    public int? PerMile { get; init; }

    /// <summary>Its text, or what that is said to mean.</summary>
    public string Said => Meaning?.Means ?? Cell.Text;

    /// <summary>Whether release 1.0 did not take it for that column.</summary>
    public bool IsLaterFor(Column column) =>
        column.IsLater || (!column.IsRequired && Meaning is null && column.LaterNames.Contains(Heading.Key));
}

/// <summary>A filled cell, with what its column says of it.</summary>
internal sealed record Field(Cell Cell, Column Column, Header Header, TableSheet Owner)
{
    public string Text => Cell.Text;
    public Unit? Unit => Header.Heading.UnitOf(Column.Measure);

    public Figure? Figure =>
        Column.Content == Content.Grade
            ? Figure.ParseGrade(Text)
            : Figure.Parse(Column.Content == Content.Position ? Post.Unmarked(Text).Text : Text);

    /// <summary>
    /// Whether release 1.0 passed it over, so that a fault in it must not keep the sheets from opening.
    /// </summary>
    public bool WasPassedOver => Owner.Table.IsLater || Header.IsLaterFor(Column);

    public Field Saying(string text) => this with { Cell = Cell with { Text = text, Shown = null } };
}

/// <summary>A row of a table.</summary>
internal sealed class Row(TableSheet owner, SheetRow cells)
{
    public TableSheet Owner => owner;
    public SheetRow Cells { get; set; } = cells;
    public Origin Origin => Cells.Cells[0].Origin;

    /// <summary>Fields that stand under no header of their own, as in a matrix.</summary>
    public Field[] Given { get; init; } = [];

    public Field? this[string title] => owner.Table[title] is { } column ? this[column] : null;

    public Caption Caption { get; set; } = Caption.None;

    public Field? this[Column column]
    {
        get
        {
            if (!owner.Headers.TryGetValue(column, out var headers))
            {
                return Implied(column);
            }

            var own = column.Key == "from" && Span() is var (from, _) ? from : Under(headers[0], column);
            return own ?? (column.Content == Content.Track ? Captioned(Caption.Track, column) : null);
        }
    }

    public Field? Captioned(Cell? cell, Column column) =>
        cell is null ? null : new Field(cell, column, new Header(cell, new Heading([], [])), owner);

    /// <summary>The filled cells of a column that may have several headers.</summary>
    public List<Field> All(string title) =>
        owner.Table[title] is { } column && owner.Headers.TryGetValue(column, out var headers)
            ? [.. headers.Select(header => Under(header, column)).OfType<Field>()]
            : [];

    /// <summary>The cell, unless it is empty or says that a figure or a choice is not known.</summary>
    public Field? Under(Header header, Column column) =>
        Cells[header.Cell.Column] is { } cell
        && (
            column.Content is Content.Text or Content.Track or Content.Aspect or Content.More
            || !SaysUnknown(cell.Text)
            || (column.Content == Content.Direction && cell.Text == "-")
        )
            ? new Field(cell, column, header, owner)
            : null;

    public static bool SaysNothing(Cell? cell) => cell is null || (cell.Text != "-" && SaysUnknown(cell.Text));

    public static bool SaysUnknown(string text) =>
        text.Length <= 7 && Figure.Fold(text) is "-" or "--" or "?" or "n/a" or "na" or "tbd" or "unknown";

    // What a caption, a title or another column says, where the table has no such column.
    private Field? Implied(Column column) =>
        column switch
        {
            { Key: "to" } => Span()?.To,
            { Content: Content.Direction } => Captioned(Caption.Direction, column),
            { Content: Content.Track, Key: not "b.track" } => Captioned(Caption.Track, column),
            { Title: "Location" } => Captioned(Caption.Location, column),
            { Title: "Grade" } => owner.TitleGrade ?? Sloped(column),
            _ => Array.Find(Given, field => field.Column == column),
        };

    // A grade under Descending falls, with a minus sign or without. A nought beside it says nothing.
    private Field? Sloped(Column grade)
    {
        var (rising, falling) = (this["Ascending"], this["Descending"]);
        if (falling is null || (rising is not null && falling.Figure?.Value('.') == 0))
        {
            return rising is null ? null : rising with { Column = grade };
        }

        var isSigned = Figure.ParseGrade($"{falling.Text} falling") is null || falling.Figure?.Value('.') == 0;
        return (isSigned ? falling : falling.Saying($"{falling.Text} falling")) with { Column = grade };
    }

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

    /// <summary>In a matrix of aspects, the columns that are each for one aspect of the next signal.</summary>
    public List<Header> AspectHeaders { get; } = [];

    /// <summary>In any other matrix, the columns that are each for one code, switch, circuit or route.</summary>
    public List<Header> MatrixHeaders { get; } = [];

    /// <summary>In a table that release 1.0 read, the columns that it passed over.</summary>
    public HashSet<int> LaterColumns =>
        field ??= [
            .. Headers
                .Where(pair => !table.IsLater && pair.Key.Content != Content.Track)
                .SelectMany(pair => pair.Value.Where(header => header.IsLaterFor(pair.Key)))
                .Select(header => header.Cell.Column),
        ];

    /// <summary>A column that says passenger or freight in each row.</summary>
    public Header? ClassColumn { get; set; }

    /// <summary>The columns that are not used, and are kept in the elements' properties.</summary>
    public List<Header> Kept { get; } = [];

    /// <summary>The columns that give a row's length again, in another unit.</summary>
    public HashSet<int> RepeatedLengths { get; } = [];

    public List<Row> Rows { get; } = [];

    /// <summary>The rows under the header as they were typed, but for notes and captions.</summary>
    public List<SheetRow> Body { get; } = [];

    /// <summary>Its name, titles and notes, but for those that the Columns table sets aside.</summary>
    public List<Cell> Titles { get; } = [];

    /// <summary>The notes and captions among its rows.</summary>
    public List<Cell> Notes { get; } = [];

    /// <summary>The number of the track that its name or its title is for.</summary>
    public Cell? TitledTrack { get; set; }

    /// <summary>The grade that a braking table's title gives to all its distances.</summary>
    public Field? TitleGrade { get; set; }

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
