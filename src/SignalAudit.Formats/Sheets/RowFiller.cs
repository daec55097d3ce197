namespace SignalAudit.Formats;

/// <summary>
/// Spells out what a row leaves to the Columns table or to the row above: mapped values, dittos and grouping names.
/// </summary>
/// <param name="found">The table, whose headers are known.</param>
/// <param name="headers">Every column's header.</param>
/// <param name="claimed">The columns that are read.</param>
/// <param name="book">The workbook.</param>
internal sealed class RowFiller(TableSheet found, List<Header> headers, HashSet<int> claimed, Workbook book)
{
    private readonly List<Header> read = headers.FindAll(header => claimed.Contains(header.Cell.Column));
    private SheetRow? above;

    /// <summary>The row with each mapped value and each ditto replaced.</summary>
    public SheetRow SpellOut(SheetRow row)
    {
        foreach (var header in read)
        {
            var cell = row[header.Cell.Column];
            if (cell?.Flaw is null && book.Map.OfValue(header, cell?.Text ?? Meaning.Blank) is { } means)
            {
                var isBlank = means is "" or Meaning.Blank;
                row = isBlank
                    ? row.Without(header.Cell.Column)
                    : row.With(
                        header.Cell with
                        {
                            Row = row.Number,
                            Text = means,
                            IsNumber = false,
                            Flaw = null,
                            Shown = null,
                        }
                    );
            }
        }

        foreach (var ditto in row.Cells.FindAll(IsDitto))
        {
            if (above?[ditto.Column] is { } cell)
            {
                row = row.With(cell with { Row = row.Number, Flaw = ditto.Flaw ?? cell.Flaw });
            }
            else if (claimed.Contains(ditto.Column))
            {
                book.Draft.Refuse(
                    ditto.Origin,
                    $"cell {ditto.Name}, {PlainText.Quote(ditto.Text)}, repeats the cell above, which is empty; "
                        + "write it out"
                );
            }
        }

        return row;
    }

    /// <summary>The row with the names that it shares with the one above. Rows are given in order.</summary>
    public SheetRow Group(SheetRow row)
    {
        if (above is not null && !found.HasMore && ColumnsOf(Grouping.Owner) is [var owner])
        {
            var isUnnamed = row[owner] is null;
            row = Inherit(row, owner);
            var (parts, isExact) = (ColumnsOf(Grouping.Part), AspectCharts.IsExact(found));
            var isSamePart = parts
                .Append(owner)
                .All(column => row[column] is not { } cell || cell.Text == above[column]?.Text);
            if (isSamePart && (isUnnamed || isExact))
            {
                row = parts.Aggregate(row, Inherit);
            }
        }

        return above = row;
    }

    // In a workbook that the tool wrote, "do" and "same" may be ids.
    private bool IsDitto(Cell cell) =>
        cell.Text.Length < 16
        && Figure.Fold(cell.Text) switch
        {
            "\"" or "''" or "〃" or "”" or "“" or "″" or "„" or ",," or "-\"-" => true,
            "do" or "do." or "-do-" or "ditto" or "same" or "same as above" or "as above" or "\"\"" => !found.HasMore,
            _ => false,
        };

    private List<int> ColumnsOf(Grouping grouping) =>
        [.. found.Headers.Where(pair => pair.Key.Grouping == grouping).Select(pair => pair.Value[0].Cell.Column)];

    private SheetRow Inherit(SheetRow row, int column)
    {
        if (row[column] is not null || above![column] is not { } cell)
        {
            return row;
        }

        var names = found
            .Headers.Where(pair => pair.Key.Grouping != Grouping.None)
            .Select(pair => pair.Value[0].Cell.Text);
        book.Draft.Assume(
            $"In {found.Sheet.Name}, a row with a blank under {string.Join(" or ", names)} belongs with the row above."
        );
        return row.With(cell with { Row = row.Number });
    }
}
