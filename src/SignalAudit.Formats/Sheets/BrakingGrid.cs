namespace SignalAudit.Formats;

/// <summary>
/// Reads a braking table set out as a grid: speeds down the side and grades or trains across, or grades down and speeds
/// across.
/// </summary>
internal static class BrakingGrid
{
    private static readonly Column Train = Tables.Braking["Train"];
    private static readonly Column Speed = Tables.Braking["Speed"];
    private static readonly Column Grade = Tables.Braking["Grade"];
    private static readonly Column Distance = Tables.Braking["Distance"];

    /// <summary>
    /// The grid as a table whose loose fields come as a distance, after the train, speed and grade that it is for.
    /// </summary>
    public static TableSheet? Find(Sheet sheet, Workbook book)
    {
        for (var i = 0; i < Math.Min(sheet.Rows.Count - 1, HeaderSearch.RowsSearched); i++)
        {
            // The first row of figures, which a row of units or a bad cell may come before.
            var (row, below) = (sheet.Rows[i], sheet.Rows.Skip(i + 1).Take(2).ToList());
            var next = Figure.ParseGrade(row.Cells[^1].Text) is null
                ? below[0]
                : below.Find(other =>
                    other.Cells.Count >= row.Cells.Count
                    && other.Cells.TrueForAll(cell => Figure.ParseGrade(cell.Text) is not null)
                ) ?? below[0];

            // A word over a figure of the top row, such as Grade, names that row and not a column.
            var labels = Labels(sheet.Rows[Math.Max(i - 1, 0)])
                .Concat(Labels(row))
                .Where(label =>
                    next[label.Cell.Column] is not null && Figure.ParseGrade(row[label.Cell.Column]?.Text ?? "") is null
                )
                .Reverse()
                .DistinctBy(label => label.Cell.Column)
                .DistinctBy(label => label.Column)
                .ToList();
            if (
                !labels.Exists(label => label.Column != Train)
                && next.Cells[0].Column < row.Cells[0].Column
                && Figure.ParseGrade(row.Cells[^1].Text)?.Unit is { } across
            )
            {
                labels.Add((next.Cells[0], across.Measure == Measure.Speed ? Grade : Speed));
            }

            var sides = labels.Where(label => label.Column != Train).ToList();
            var tops = row.Cells.Where(cell => !labels.Exists(label => label.Cell.Column == cell.Column)).ToList();
            var isByTrain =
                labels.Count > 0 && tops.TrueForAll(cell => Figure.Parse(cell.Text)?.Unit?.Measure == Measure.Speed);
            if (
                (sides.Count > 0 || isByTrain)
                && tops.Count > 0
                && sides.TrueForAll(side => Figure.ParseGrade(next[side.Cell.Column]!.Text) is not null)
                && Read(sheet, i, labels, tops, book) is { } grid
            )
            {
                return grid;
            }
        }

        return null;
    }

    private static TableSheet? Read(
        Sheet sheet,
        int top,
        List<(Cell Cell, Column Column)> labels,
        List<Cell> tops,
        Workbook book
    )
    {
        var draft = book.Draft;
        var dismissed = tops.FindAll(cell => book.Map.OfHeader(cell)?.IsSetAside == true);
        tops = [.. tops.Except(dismissed)];
        var (grid, body) = (
            new TableSheet(Tables.Braking, sheet),
            sheet.Rows.Skip(top + 1).Where(row => !TableRows.IsRemark(row) && !TableRows.IsUnits(row)).ToList()
        );
        var figures = tops.FindAll(cell => Figure.ParseGrade(cell.Text) is not null);
        var across =
            figures.Count == 0 ? Train
            : labels.Exists(label => label.Column == Speed) ? Grade
            : Speed;
        var read =
            across == Train
                ? tops.FindAll(cell =>
                    body.Take(HeaderSearch.RowsSearched)
                        .Any(row => row[cell.Column] is { } below && Figure.Parse(below.Text) is not null)
                )
                : figures;
        if (
            read.Count == 0
            || (across == Train && body.Take(1).SelectMany(Labels).Any())
            || labels.Exists(label => label.Column == across)
            || (across == Train && !labels.Exists(label => label.Column == Speed))
        )
        {
            return null;
        }

        // Units may stand anywhere above the figures: in a title, or in the corner.
        var above = sheet
            .Rows.Take(TableRows.IsUnits(sheet.Rows[top + 1]) ? top + 2 : top + 1)
            .SelectMany(row => row.Cells)
            .Where(cell => Figure.ParseGrade(cell.Text) is null)
            .Take(256)
            .ToList();
        var units = above
            .Except(read)
            .Where(cell => book.Map.Of(sheet, cell.Text)?.IsSetAside != true)
            .SelectMany(cell =>
                labels.Exists(label => label.Cell == cell) ? Heading.Of(cell.Text).Units : Remarks.UnitsIn(cell.Text)
            )
            .Concat(Remarks.UnitsIn(sheet.Title))
            .Distinct()
            .ToList();
        Header Over(Cell cell, Column column, IEnumerable<Unit> own) =>
            new(
                cell,
                new Heading(
                    [],
                    own.Where(unit => unit.Measure == column.Measure).ToList() is [_] named ? named
                        : units.FindAll(unit => unit.Measure == column.Measure) is [_] only ? only
                        : []
                )
            );

        // Grades with no signs may stand under "Descending" and "Ascending", or under a title that says one of them.
        var isUnsigned = read.TrueForAll(cell =>
            Figure.ParseGrade(cell.Text) is { } figure
            && !figure.Scale.StartsWith('-')
            && !cell.Text.Contains('+', StringComparison.Ordinal)
        );
        var groups = top > 0 ? sheet.Rows[top - 1].Cells : [];
        var titled = Caption.SignIn(Caption.Above(sheet, top));
        Cell Signed(Cell cell) =>
            isUnsigned
            && (Caption.SignIn(groups.Where(group => group.Column <= cell.Column).TakeLast(1)) ?? titled) < 0
            && Figure.ParseGrade($"{cell.Text} falling") is not null
                ? cell with
                {
                    Text = $"{cell.Text} falling",
                }
                : cell;

        var sides = labels.ConvertAll(label =>
            (label.Column, Header: Over(label.Cell, label.Column, Heading.Of(label.Cell.Text).Units))
        );
        var columns = read.ToDictionary(
            cell => cell.Column,
            cell =>
                (
                    Top: new Field(
                        across == Train ? cell with { Text = TrainTables.IdIn(cell.Text) }
                            : across == Grade ? Signed(cell)
                            : cell,
                        across,
                        Over(read[0], across, []),
                        grid
                    ),
                    Header: across == Train
                        ? Over(cell, Distance, Heading.Of(cell.Text).Units)
                        : Over(read[0], Distance, [])
                )
        );
        foreach (var row in body)
        {
            List<Field> side =
            [
                .. sides
                    .Where(label => row[label.Header.Cell.Column] is not null)
                    .Select(label => new Field(row[label.Header.Cell.Column]!, label.Column, label.Header, grid)),
            ];
            if (side.Count < sides.Count || !row.Cells.Exists(cell => columns.ContainsKey(cell.Column)))
            {
                draft.Refuse(
                    row.Cells[0].Origin,
                    $"row {row.Number} is not a whole row of the braking grid; "
                        + "give each grid a sheet of its own, and fill the cells at its side"
                );
                continue;
            }

            foreach (
                var cell in row.Cells.Where(cell => columns.ContainsKey(cell.Column) && !Row.SaysUnknown(cell.Text))
            )
            {
                grid.LooseFields.AddRange([
                    .. side,
                    columns[cell.Column].Top,
                    new Field(cell, Distance, columns[cell.Column].Header, grid),
                ]);
            }
        }

        foreach (var cell in tops.Except(read))
        {
            if (body.Exists(row => row[cell.Column] is { } below && Figure.Parse(below.Text) is not null))
            {
                draft.Refuse(
                    cell.Origin,
                    $"cell {cell.Name}, {PlainText.Quote(cell.Text)}, heads a column of figures but is not a "
                        + $"{across.Title.ToLowerInvariant()}; mend it, or move the column out of the grid"
                );
            }
        }

        grid.Notes.AddRange(sheet.Rows.Skip(top + 1).Where(TableRows.IsRemark).Select(row => row.Cells[0]));
        grid.Notes.AddRange(
            across == Train
                ? read.Where(cell =>
                    Remarks.SaysEmergency(cell.Text)
                    || Remarks.NamesSlope(cell.Text)
                    || Remarks.GradeIn(cell.Text) is not null
                )
                : []
        );
        new Titles([grid], book).Enter(top);
        var headers = labels
            .Select(label => label.Cell)
            .Concat(tops)
            .Concat(dismissed)
            .Select(cell => new Header(cell, Heading.Of(cell.Text)) { Meaning = book.Map.OfHeader(cell) });
        new ColumnAccounts([grid], book).Enter(
            [.. headers],
            [.. labels.Select(label => label.Cell).Concat(read).Select(cell => cell.Column)],
            body
        );
        return grid;
    }

    // A corner such as "Speed (mph) \ Grade (%)" names the side first.
    private static IEnumerable<(Cell Cell, Column Column)> Labels(SheetRow row) =>
        from cell in row.Cells.Take(256)
        where Figure.ParseGrade(cell.Text) is null
        let heading = Heading.Of(cell.Text)
        let column = new[] { Train, Speed, Grade }.FirstOrDefault(column =>
            column.Names.Contains(heading.Key)
            || (
                column != Train
                && heading.Words is [var first, "speed" or "grade" or "gradient"]
                && column.Names.Contains(first)
            )
        )
        where column is not null
        select (cell, column);
}
