namespace SignalAudit.Formats;

/// <summary>Refuses a table whose cells can each be read, but which as a whole may mean something else.</summary>
internal static class TableDoubts
{
    /// <summary>
    /// Doubts the blanks in a column that other rows fill, where either reading would change a figure.
    /// </summary>
    public static void DoubtBlanks(TableSheet found, Workbook book)
    {
        var table = found.Table;
        if (table == Tables.Speeds && !(found.HasMore && book.HasFirstLayout))
        {
            Doubt(
                HeaderOf("Direction"),
                row => CellWords.Way(row["Direction"]?.Text ?? "") is not null,
                _ => true,
                "both"
            );
            Doubt(found.ClassColumn, row => row.Caption.Class is not null, _ => true, "both");
        }
        else if (table == Tables.Grades)
        {
            // Only where the figures carry their own signs can an empty Sense column mean nothing.
            var isSigned = found.Rows.Exists(row => row["Grade"]?.Figure?.Value('.') < 0);
            bool NeedsSense(Row row) => row["Sense"] is not null || !isSigned;
            Doubt(
                HeaderOf("Sense"),
                NeedsSense,
                row => row["Grade"]?.Figure is { } grade && grade.Value('.') > 0,
                "rising"
            );
            foreach (
                var row in found.Rows.Where(row =>
                    row["Ascending"]?.Figure?.Value('.') is not (null or 0)
                    && row["Descending"]?.Figure?.Value('.') is not (null or 0)
                )
            )
            {
                book.Draft.Refuse(row.Origin, $"row {row.Cells.Number} both ascends and descends; keep one grade");
            }
        }
        else if (
            table == Tables.Braking
            && !found.HasMore
            && found.Rows.Exists(row => row["Grade"]?.Figure?.Value('.') == 0)
        )
        {
            Doubt(HeaderOf("Grade"), row => row["Grade"] is not null, _ => true, "level");
        }

        Header? HeaderOf(string title) => found.Headers.GetValueOrDefault(table[title])?[0];

        void Doubt(Header? header, Func<Row, bool> differs, Func<Row, bool> matters, string reading)
        {
            var blanks = found.Rows.FindAll(row =>
                header is not null && Row.SaysNothing(row.Cells[header.Cell.Column]) && matters(row)
            );
            if (blanks.Count > 0 && found.Rows.Exists(row => differs(row)))
            {
                var guess = blanks[0] == found.Rows[0] ? reading : "same";
                book.Draft.Ledger.Doubt(
                    InputKind.Column,
                    header!.Cell.Text,
                    header.Cell.Origin with
                    {
                        Line = blanks[0].Cells.Number,
                    },
                    "a blank may mean the same as above, "
                        + $"but is read as {reading} ({Cell.RowsOf(blanks.ConvertAll(row => row.Cells.Number))})",
                    ColumnMap.Row(header, Meaning.Blank, guess)
                );
            }
        }
    }

    /// <summary>Doubts a grade that is read as a climb, where the elevations beside it fall.</summary>
    public static void DoubtElevations(TableSheet found, PlanDraft draft)
    {
        Header? Elevation(params string[] ends) =>
            found.Kept.Find(header =>
                header.Meaning is null
                && header.Heading.Key.Contains("elev", StringComparison.Ordinal)
                && ends.Any(end => header.Heading.Key.Contains(end, StringComparison.Ordinal))
            );

        if (
            found.Table != Tables.Grades
            || Elevation("from", "beg", "start") is not { } from
            || Elevation("to", "end") is not { } to
        )
        {
            return;
        }

        static double? ValueOf(Figure? figure) => figure?.Value(figure.Mark ?? '.');
        double? Height(Row row, Header header) => ValueOf(Figure.Parse(row.Cells[header.Cell.Column]?.Text ?? ""));
        var contrary = found.Rows.FindAll(row =>
            row["Sense"] is null && ValueOf(row["Grade"]?.Figure) > 0 && Height(row, to) < Height(row, from)
        );
        if (contrary.Count > 0)
        {
            draft.Ledger.Doubt(
                InputKind.Column,
                to.Cell.Text,
                to.Cell.Origin with
                {
                    Line = contrary[0].Cells.Number,
                },
                $"the track falls where its grade is read as a climb ({Cell.RowsOf(contrary.ConvertAll(row => row.Cells.Number))})",
                ColumnMap.Row(found.Sheet, to.Cell.Text, Meaning.Property)
            );
        }
    }

    /// <param name="found">The table, with its rows.</param>
    /// <param name="above">Its name and its titles.</param>
    /// <param name="unread">The headers of the columns that are left out.</param>
    /// <param name="draft">Told what is refused.</param>
    public static void Refuse(TableSheet found, List<Cell> above, List<Header> unread, PlanDraft draft)
    {
        var (table, sheet) = (found.Table, found.Sheet);
        if (
            table == Tables.Grades
            && !found.Headers.ContainsKey(table["Sense"])
            && above
                .Concat(sheet.Rows.Where(TableRows.IsRemark).Select(row => row.Cells[0]))
                .FirstOrDefault(Caption.SaysDescentIsPositive)
                is { } note
        )
        {
            draft.Refuse(
                note.Origin,
                $"cell {note.Name} says that a descent is positive, but a grade is read as positive where it climbs; "
                    + "turn the signs and remove the note, or add a Sense column of rising and falling"
            );
        }

        // A profile may give each grade at the point where it ends.
        if (
            table == Tables.Grades
            && found.Headers.TryGetValue(table["Grade"], out var grades)
            && found.Rows is [var top, _, ..]
            && found.Rows.TrueForAll(row =>
                row["To"] is null && row.Cells[grades[0].Cell.Column] is null == (row == top)
            )
        )
        {
            draft.Refuse(
                top.Origin,
                $"row {top.Cells.Number} alone has no grade, "
                    + "so it is not clear whether each grade holds before its position or after it; give From and To"
            );
        }

        // Each row would run on to the next, and close up any gap.
        if (
            (table == Tables.Speeds || table == Tables.Grades)
            && found.Rows is [var sample, ..]
            && sample["To"] is null
            && !found.Headers.ContainsKey(table["To"])
            && sample["From"]?.Unit is { IsPost: true } unit
            && unread.Find(header =>
                header.Heading.UnitOf(Measure.Length) == unit
                && Figure.Parse(sample.Cells[header.Cell.Column]?.Text ?? "") is not null
            )
                is { } second
        )
        {
            draft.Refuse(
                second.Cell.Origin,
                $"cell {second.Cell.Name}, {PlainText.Quote(second.Cell.Text)}, heads more positions, "
                    + "and there is no To column; head it To if the rows end there, or else remove it"
            );
        }

        if (
            table == Tables.Braking
            && found.Rows.LastOrDefault(row => row["Distance"]?.Figure is not null) is { } longest
            && longest["Distance"] is { Figure: { } read } field
        )
        {
            foreach (
                var other in unread.Where(header =>
                    header.Heading.Words.Any(word => word is "distance" or "dist" or "total" or "sbd")
                    && (header.Heading.UnitOf(Measure.Length) ?? field.Unit) == field.Unit
                    && Figure.Parse(longest.Cells[header.Cell.Column]?.Text ?? "") is { } figure
                    && figure.Value(figure.Mark ?? '.') > read.Value(read.Mark ?? '.')
                )
            )
            {
                draft.Refuse(
                    other.Cell.Origin,
                    $"cell {other.Cell.Name}, {PlainText.Quote(other.Cell.Text)}, heads longer distances than cell "
                        + $"{field.Header.Cell.Name}, and it is not clear which a train needs to stop; "
                        + "head that one Distance, and remove the other"
                );
            }
        }
    }
}
