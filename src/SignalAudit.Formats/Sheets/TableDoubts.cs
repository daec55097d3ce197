namespace SignalAudit.Formats;

/// <summary>Refuses a table whose cells can each be read, but which as a whole may mean something else.</summary>
internal static class TableDoubts
{
    /// <param name="found">The table, with its rows.</param>
    /// <param name="first">The index of its header's first row.</param>
    /// <param name="unread">The headers of the columns that are left out.</param>
    /// <param name="draft">Told what is refused.</param>
    public static void Refuse(TableSheet found, int first, List<Header> unread, PlanDraft draft)
    {
        var (table, sheet) = (found.Table, found.Sheet);
        if (
            table == Tables.Grades
            && !found.Headers.ContainsKey(table["Sense"])
            && Caption
                .Above(sheet, first)
                .Concat(sheet.Rows.Where(TableRows.IsRemark).Select(row => row.Cells[0]))
                .FirstOrDefault(Caption.SaysDescentIsPositive)
                is { } note
        )
        {
            draft.Refuse(
                note.Origin,
                $"cell {note.Name} says that a descent is positive, but a grade is read as positive where it climbs; turn the signs and remove the note, or add a Sense column of rising and falling"
            );
        }

        // A profile may give each grade at the point where it ends.
        if (
            table == Tables.Grades
            && found.Rows is [var top, _, ..]
            && found.Rows.TrueForAll(row =>
                row["To"] is null && row.Cells[found.Headers[table["Grade"]][0].Cell.Column] is null == (row == top)
            )
        )
        {
            draft.Refuse(
                top.Origin,
                $"row {top.Cells.Number} alone has no grade, so it is not clear whether each grade holds before its position or after it; give From and To"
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
                $"cell {second.Cell.Name}, {PlainText.Quote(second.Cell.Text)}, heads more positions, and there is no To column; head it To if the rows end there, or else remove it"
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
                    $"cell {other.Cell.Name}, {PlainText.Quote(other.Cell.Text)}, heads longer distances than cell {field.Header.Cell.Name}, and it is not clear which a train needs to stop; "
                        + "head that one Distance, and remove the other"
                );
            }
        }
    }
}
