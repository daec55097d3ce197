namespace SignalAudit.Formats;

/// <summary>A sheet of notes is set aside, but a note on it may say what the figures on another sheet mean.</summary>
internal static class GeneralNotes
{
    /// <summary>Comes once every table is found.</summary>
    public static void Doubt(Sheet notes, Workbook book)
    {
        var cells = notes.Rows.SelectMany(row => row.Cells).Where(cell => !cell.IsNumber);
        foreach (var note in cells.Where(cell => book.Map.Of(notes, cell.Text)?.IsSetAside != true))
        {
            if (book.Sheets.Select(table => Unheeded(note, table)).FirstOrDefault(what => what is not null) is { } what)
            {
                book.Draft.Ledger.Doubt(
                    InputKind.Title,
                    note.Text,
                    note.Origin,
                    $"it names {what}, which is not read from a sheet of notes",
                    ColumnMap.Row(notes, note.Text, Meaning.Ignore)
                );
            }
        }
    }

    private static string? Unheeded(Cell note, TableSheet found)
    {
        var words = Heading.Of(note.Text).Words;
        bool IsAbout(params string[] stems) =>
            words.Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

        if (
            found.Table == Tables.Grades
            && found.Rows.Exists(row => row["Sense"] is null && row["Grade"]?.Figure?.Value('.') > 0)
        )
        {
            var saysAllFall =
                words.Contains("all") && IsAbout("grad") && Caption.SignIn([note]) < 0 && Titles.HasNoDescent(found);
            return saysAllFall || Caption.SaysDescentIsPositive(note) ? "the sense of the grades" : null;
        }

        if (found.Table != Tables.Braking && found.Table != Tables.Trains || !IsAbout("brak", "stopping"))
        {
            return null;
        }

        if (Remarks.SaysEmergency(note.Text))
        {
            return "emergency braking";
        }

        if (Remarks.SaysToAdjust(note.Text))
        {
            return "a change to the braking figures";
        }

        bool IsBare(Unit unit) =>
            found.Figures.Exists(figure => figure.Unit is null && figure.Column.Measure == unit.Measure);
        return Remarks.UnitsIn(note.Text).Exists(IsBare) ? "a unit of the braking figures" : null;
    }
}
