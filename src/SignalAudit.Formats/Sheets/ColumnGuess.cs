namespace SignalAudit.Formats;

/// <summary>Guesses what an unknown header means. A guess is only ever offered, never acted on.</summary>
internal static class ColumnGuess
{
    /// <summary>The likeliest of the columns that the table still lacks.</summary>
    public static Column? Among(IReadOnlyList<Column> free, Header header, IReadOnlyList<Cell> cells)
    {
        var heading = header.Heading;
        var fitting = free.Where(column => Fits(column, heading, cells)).ToList();
        var nearest = Spelling.Nearest(heading.Key, fitting.SelectMany(column => column.Names));
        return fitting.Find(column => column.Names.Contains(nearest))
            ?? heading
                .Words.Select(word => fitting.Find(column => column.Names.Contains(word)))
                .FirstOrDefault(column => column is not null)
            ?? ByContent(fitting, heading, cells);
    }

    private static bool Fits(Column column, Heading heading, IReadOnlyList<Cell> cells)
    {
        if (column.Content == Content.More || column.Title == "Name")
        {
            return false;
        }

        var holdsFigures = cells.Count == 0 || cells.Any(cell => Figure.ParseGrade(cell.Text) is not null);
        return heading.Units.Count > 0
            ? heading.Units.Any(unit => unit.Measure == column.Measure)
            : column.Measure is null || holdsFigures;
    }

    private static Column? ByContent(List<Column> fitting, Heading heading, IReadOnlyList<Cell> cells)
    {
        if (heading.Units.Count > 0)
        {
            return fitting.Find(column => column.IsRequired) ?? (fitting is [var only] ? only : null);
        }

        bool Holds(Func<string, bool> isOne) => cells.Count > 0 && cells.All(cell => isOne(cell.Text));
        return fitting.Find(column => column.Title == "Sense" && Holds(text => CellWords.Sense(text) is not null))
            ?? fitting.Find(column =>
                column.Content == Content.Direction && Holds(text => CellWords.Way(text) is not null)
            )
            ?? fitting.Find(column =>
                column.Choices.Length > 0
                && Holds(text => !char.IsAsciiDigit(text[0]) && CellWords.Among(text, column.Choices) is not null)
            );
    }
}
