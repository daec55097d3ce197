namespace SignalAudit.Formats;

/// <summary>Enters each filled column of a sheet in the ledger, and says which are kept as properties.</summary>
/// <param name="tables">The tables in the sheet, with their rows: several, if they stand side by side.</param>
/// <param name="book">The workbook.</param>
internal sealed class ColumnAccounts(List<TableSheet> tables, Workbook book)
{
    private TableSheet First => tables[0];
    private Ledger Ledger => book.Draft.Ledger;

    /// <param name="headers">Every column's header.</param>
    /// <param name="claimed">The columns that are read.</param>
    /// <param name="body">The rows under the header.</param>
    public void Enter(List<Header> headers, HashSet<int> claimed, IEnumerable<SheetRow> body)
    {
        var headed = headers.ToDictionary(header => header.Cell.Column);
        foreach (
            var cells in body.SelectMany(row => row.Cells).GroupBy(cell => cell.Column).OrderBy(cells => cells.Key)
        )
        {
            var header = headed.GetValueOrDefault(cells.Key) ?? Unheaded(headers[0].Cell, cells.Key);
            if (header.Meaning?.IsIgnored != true)
            {
                DoubtSwallowedRow(header, cells, headers.Count);
            }

            if (claimed.Contains(cells.Key))
            {
                EnterUsed(header);
                DoubtRemarks(header, IsName(header) ? [.. cells] : []);
            }
            else
            {
                EnterUnused(header, [.. cells]);
            }
        }
    }

    private Header Unheaded(Cell first, int column)
    {
        var cell = new Cell(first.Sheet, first.Row, column, ColumnMap.Unheaded(column));
        return new Header(cell, new Heading([], [])) { Meaning = book.Map.OfHeader(cell) };
    }

    // A name is free text, so it may say what a remark does. In a workbook that the tool wrote, it is only a name.
    private bool IsName(Header header) =>
        !First.HasMore
        && First.Headers.Any(pair => pair.Key.Key == "name" && pair.Value[0].Cell.Column == header.Cell.Column);

    private void EnterUsed(Header header)
    {
        var column = header.Cell.Column;
        if (tables.Exists(table => table.ClassHeaders.Exists(own => own.Cell.Column == column)))
        {
            // Whether it is used rests on the classes of the trains, which LimitReader knows.
            return;
        }

        var keys = tables.SelectMany(table =>
            table
                .Headers.Where(pair => pair.Value.Exists(own => own.Cell.Column == column))
                .Select(pair => table.Table.KeyOf(pair.Key))
        );
        var key = string.Join(", ", keys.Distinct().DefaultIfEmpty(First.Table.Path));
        Ledger.Used(InputKind.Column, header.Cell.Text, header.Cell.Origin, key);
    }

    private void EnterUnused(Header header, List<Cell> cells)
    {
        var (name, origin) = (header.Cell.Text, header.Cell.Origin);
        if (header.Meaning?.IsIgnored != true)
        {
            tables.ForEach(table => table.Kept.Add(header));
        }

        if (header.Meaning is { IsProperty: true } && First.HasMore)
        {
            Ledger.Used(InputKind.Column, name, origin, $"{First.Table.Path}.properties");
        }
        else if (header.Meaning is { IsSetAside: true })
        {
            Ledger.SetAside(InputKind.Column, name, origin, ColumnMap.Why);
        }
        else if (header.Meaning is null && WhyHarmless(header, cells) is { } why)
        {
            Ledger.SetAside(InputKind.Column, name, origin, why);
            DoubtRemarks(header, cells);
        }
        else
        {
            Ledger.Unread(
                InputKind.Column,
                name,
                origin,
                WhyUnread(header),
                ColumnMap.Row(First.Sheet, name, Guess(header, cells))
            );
        }
    }

    private string? WhyHarmless(Header header, List<Cell> cells)
    {
        if (tables.Exists(table => Unmodelled.IsHarmless(table.Table, header.Heading, cells)))
        {
            return "it bears on no check";
        }

        if (First.RepeatedLengths.Contains(header.Cell.Column))
        {
            return "another column gives the length";
        }

        // No built-in rule reads a feature. A speed or a grade beside one may be a limit that the plan lacks.
        var isOfTrack =
            header.Heading.Units.Any(unit => unit.Measure is Measure.Speed or Measure.Grade)
            || SpeedClasses.In(header.Heading).Count > 0
            || header.Heading.Words.Any(word =>
                Tables.Speeds["Speed"].Names.Contains(word) || word is "grade" or "signal"
            );
        return First.Table.FeatureKind is not null && !isOfTrack
            ? "it is kept in the features' properties, for scripts"
            : null;
    }

    private string WhyUnread(Header header) =>
        header.Meaning is { } meaning
            ? $"the Columns table calls it {PlainText.Quote(meaning.Means)}, "
                + $"which is no free column of {First.Table.Name}"
            : $"it is no column of {First.Table.Name}";

    private string Guess(Header header, List<Cell> cells)
    {
        var free = First.Table.Columns.Where(column => !First.Headers.ContainsKey(column)).ToList();
        return ColumnGuess.Among(free, header, cells)?.Title ?? Meaning.Property;
    }

    private void DoubtRemarks(Header header, List<Cell> cells)
    {
        var rows = cells.Select(cell => cell.Row).ToHashSet();
        var remarks =
            from table in tables
            from row in table.Rows
            where rows.Contains(row.Cells.Number)
            let cell = row.Cells[header.Cell.Column]
            where cell is { IsNumber: false, Flaw: null }
            let named = Remarks.Unheeded(cell.Text, row)
            where named is not null
            select (Cell: cell, Named: named);
        if (remarks.ToList() is [var first, ..] all)
        {
            Ledger.Doubt(
                InputKind.Column,
                header.Cell.Text,
                first.Cell.Origin,
                $"{PlainText.Quote(first.Cell.Text)} names {first.Named}, "
                    + $"which is not read from a remark ({Cell.RowsOf(all.Select(remark => remark.Cell))})",
                ColumnMap.Row(First.Sheet, header.Cell.Text, Meaning.Property)
            );
        }
    }

    // A quotation mark left open runs on to the next one, and takes the rows between into one cell.
    private void DoubtSwallowedRow(Header header, IEnumerable<Cell> cells, int width)
    {
        if (First.Sheet.Separator is not { } separator || header.Meaning is { IsProperty: true } && First.HasMore)
        {
            return;
        }

        bool HoldsRow(Cell cell) =>
            cell.Text.AsSpan().ContainsAny('\n', '\r')
            && cell.Text.Count(mark => mark == separator) >= Math.Max(width - 1, 1);
        foreach (var cell in cells.Where(HoldsRow))
        {
            Ledger.Doubt(
                InputKind.Cell,
                cell.Name,
                cell.Origin,
                "it seems to hold a whole row, as if a quotation mark was left open; "
                    + "close it, or put the text on one line"
            );
        }
    }
}
