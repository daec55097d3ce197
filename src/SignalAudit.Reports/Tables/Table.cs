namespace SignalAudit.Reports;

/// <summary>A column. Its heading names the unit, where there is one.</summary>
internal record Column(string Heading)
{
    /// <summary>Figures, which line up on the right.</summary>
    public bool IsNumber { get; init; }

    /// <summary>Long text, which a page sets under its row, after the heading.</summary>
    public bool IsDetail { get; init; }

    /// <summary>What a reader scans for, which a page may set in bold.</summary>
    public bool IsHeadline { get; init; }

    /// <summary>Rows that agree in all such columns are one group, and a page may show them once.</summary>
    public bool IsGroup { get; init; }

    /// <summary>For what is needed, with the margin in the next column: the worksheet that sets out its sums.</summary>
    public string? SumSheet { get; init; }

    /// <summary>"rule" or "section", where a page can lead from a cell to the results that it stands for.</summary>
    public string? Filter { get; init; }
}

internal sealed record Column<T>(string Heading, Func<T, Cell> Value) : Column(Heading)
{
    /// <summary>The same column in a table of other rows. A row that has no item has an empty cell.</summary>
    public Column<TRow> For<TRow>(Func<TRow, T?> itemOf) =>
        new(Heading, row => itemOf(row) is { } item ? Value(item) : default)
        {
            IsNumber = IsNumber,
            IsDetail = IsDetail,
            SumSheet = SumSheet,
        };
}

/// <summary>A cell for each column, and the result that the row shows, if it shows one.</summary>
internal sealed record Row(IReadOnlyList<Cell> Cells, Result? Result);

/// <summary>A table that any format can show. Its rows are made as they are read.</summary>
internal sealed record Table
{
    private Func<int, Row> row = null!;
    private Func<int, int> urgency = null!;
    private IReadOnlyList<int>? kept;

    private Table() { }

    /// <summary>Short enough for a worksheet's tab.</summary>
    public string Title { get; private init; } = "";

    /// <summary>For anchors, such as braking-sheet.</summary>
    public string Id => Title.ToLowerInvariant().Replace(' ', '-');

    /// <summary>What it is of, in the plan's own words, which no tab or anchor may hold.</summary>
    public string? Subject { get; init; }

    public string Heading => Subject is null ? Title : $"{Title}: {Subject}";

    /// <summary>A grid of short marks, which is ruled both ways.</summary>
    public bool IsMatrix { get; init; }

    /// <summary>How to read it.</summary>
    public string Note { get; init; } = "";

    /// <summary>What to say in its place when it has no rows.</summary>
    public string WhenEmpty { get; init; } = "None.";

    public IReadOnlyList<Column> Columns { get; private init; } = [];

    /// <summary>The number of rows before any cut.</summary>
    public int Total { get; private init; }

    public IEnumerable<Row> Rows => (kept ?? Enumerable.Range(0, Total)).Select(row);

    /// <summary>What a format must say of a table that was cut; null if it is whole.</summary>
    public string? CutNotice =>
        kept is null
            ? null
            : FormattableString.Invariant(
                $"Cut: {kept.Count:N0} of {Total:N0} rows are shown{(row(0).Result is null ? "" : ", those that most need attention")}."
            );

    public static Table Of<T>(string title, IEnumerable<T> items, params Column<T>[] columns) =>
        OfResults(title, items, item => item as Result, columns);

    public static Table OfResults<T>(
        string title,
        IEnumerable<T> items,
        Func<T, Result?> resultOf,
        params Column<T>[] columns
    )
    {
        List<T> all = [.. items];
        return new Table
        {
            Title = title,
            Columns = columns,
            Total = all.Count,
            row = i => new Row(Array.ConvertAll(columns, column => column.Value(all[i])), resultOf(all[i])),
            urgency = i => resultOf(all[i]) is { } result ? Urgency(result) : 0,
        };
    }

    /// <summary>The same, where a cut keeps some rows before the rest. They are known by their numbers.</summary>
    public Table KeepingFirst(Func<int, bool> isUrgent) => this with { urgency = index => isUrgent(index) ? 0 : 1 };

    /// <summary>The same, with its headings and its note in a plan's own terms.</summary>
    public Table InTermsOf(Plan plan) =>
        this with
        {
            Columns = [.. Columns.Select(column => column with { Heading = PrintedWords.Of(plan, column.Heading) })],
            Note = PrintedWords.Of(plan, Note),
        };

    /// <summary>The same, with a rank for each row. The least is kept first.</summary>
    public Table RankedBy(Func<int, int> rank) => this with { urgency = rank };

    /// <summary>With more columns at its end, if its rows show results.</summary>
    public Table With(Column<Result>[] more)
    {
        if (more.Length == 0 || Total == 0 || row(0).Result is null)
        {
            return this;
        }

        Row Widened(Row narrow) =>
            narrow with
            {
                Cells =
                [
                    .. narrow.Cells,
                    .. more.Select(column => narrow.Result is { } result ? column.Value(result) : ""),
                ],
            };
        return this with { Columns = [.. Columns, .. more], row = i => Widened(row(i)) };
    }

    /// <summary>At most so many rows, in their order. Passes go first, and errors last.</summary>
    public Table Cut(int most) =>
        Total <= most ? this : this with { kept = [.. Enumerable.Range(0, Total).OrderBy(urgency).Take(most).Order()] };

    /// <summary>The least is the most urgent.</summary>
    public static int Urgency(Result result) =>
        (result.Outcome, result.Severity) switch
        {
            (Outcome.Fail, Severity.Error) => 0,
            (Outcome.Unchecked, _) => 1,
            (Outcome.Fail, Severity.Warning) => 2,
            (Outcome.Waived, _) => 3,
            (Outcome.Fail, _) => 4,
            (Outcome.Outside, _) => 5,
            _ => 6,
        };
}
