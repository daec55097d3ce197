using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>A place with two positions, such as "7.6 back = 9.2 ahead".</summary>
/// <param name="Back">Where the old count ends.</param>
/// <param name="Ahead">Where the new count begins.</param>
/// <param name="Track">The track that it is on, if one is named.</param>
/// <param name="Then">1 if the new count rises and -1 if it falls; null if it runs as the old one did.</param>
internal sealed partial record Equation(Post Back, Post Ahead, Field? Track, int? Then)
{
    private const string Place = @"(?:(?:mp|km|sta)\.? ?)?-?[0-9]+(?:[.,][0-9]+)*(?: ?\+ ?[0-9]+(?:[.,][0-9]+)?)?";
    private const string Behind = @"\(?(?:back|bk)\.?\)?";
    private const string Before = @"\(?(?:ahead|ahd?)\b\.?\)?";
    private const string Equal = " *(?:=|equals|[/,;]| ) *";

    public Origin Origin => Back.Field.Cell.Origin;

    public override string ToString() => $"{Back} back = {Ahead} ahead";

    public static bool IsWritten(string text) => Sides(text) is not null;

    public static (string Back, string Ahead)? Sides(string text) =>
        text.Length < 300
        && (text.Contains('=', StringComparison.Ordinal) || text.Contains("ah", StringComparison.OrdinalIgnoreCase))
        && Written().Match(Figure.Fold(text)) is { Success: true } match
            ? (match.Groups["back"].Value, match.Groups["ahead"].Value)
            : null;

    /// <summary>
    /// Takes the equations from their own table, and from among the rows and remarks of the others. A row that is only
    /// an equation is removed.
    /// </summary>
    public static List<Equation> Gather(IEnumerable<TableSheet> tables, CellReader cells)
    {
        List<Equation?> found = [];
        List<Cell> suspects = [];
        foreach (
            var table in tables.Where(table =>
                table.Table == Tables.Equations || table.Table.Columns.Any(column => column.Content == Content.Position)
            )
        )
        {
            // In a workbook that the tool wrote, a name is only a name.
            var texts = table.HasMore
                ? table
                    .Headers.Where(pair => pair.Key.Content != Content.Position)
                    .SelectMany(pair => pair.Value)
                    .Select(header => header.Cell.Column)
                    .ToHashSet()
                : [];
            var written = table
                .Sheet.Rows.SelectMany(row =>
                    row.Cells.Where(cell => !texts.Contains(cell.Column) && IsWritten(cell.Text))
                        .Select(cell => (Row: new Row(table, row), Cell: cell))
                )
                .ToList();
            suspects.AddRange(
                table
                    .Sheet.Rows.SelectMany(row => row.Cells)
                    .Where(cell =>
                        !table.HasMore
                        && !cell.IsNumber
                        && cell.Text.Length is > 8 and < 2000
                        && !IsWritten(cell.Text)
                        && Mention().IsMatch(Figure.Fold(cell.Text))
                    )
            );
            var alone = written
                .Where(entry => IsAlone(entry.Row, entry.Cell))
                .Select(entry => entry.Cell.Row)
                .ToHashSet();
            found.AddRange(written.Select(entry => InWords(entry.Row, entry.Cell, cells)));
            table.Rows.RemoveAll(row => alone.Contains(row.Cells.Number));
            found.AddRange(
                table
                    .Rows.Where(row => table.Table == Tables.Equations && cells.IsWhole(row))
                    .Select(row => Of(row, row["Back"]!, row["Ahead"]!, cells))
            );
        }

        // One that is passed over would make a block seem longer than it is.
        var known = found
            .OfType<Equation>()
            .Select(equation => equation.Back.Field.Figure!)
            .Select(figure => figure.Value(figure.Mark ?? '.'))
            .ToHashSet();
        foreach (
            var cell in suspects.Where(cell =>
                Number().Matches(cell.Text) is { Count: > 1 } numbers
                && !numbers.Any(number =>
                    Figure.Parse(number.Value) is { } figure && known.Contains(figure.Value(figure.Mark ?? '.'))
                )
            )
        )
        {
            cells.Draft.Refuse(
                cell.Origin,
                $"cell {cell.Name}, {PlainText.Quote(cell.Text)}, seems to give an equation; write it as 7.6 back = "
                    + "9.2 ahead, or add it to an Equations table, or reword the cell if it is none"
            );
        }

        return [.. found.OfType<Equation>()];
    }

    private static bool IsAlone(Row row, Cell cell) =>
        row.Owner.Table == Tables.Equations
        || row.Owner.Table.Columns.Where(column => column.Content != Content.Track && column.Title != "Name")
            .Select(column => row[column])
            .OfType<Field>()
            .All(field => field.Cell.Column == cell.Column || Heading.KeyOf(field.Text) is "equation" or "eq" or "eqn")
            && row.Owner.ClassHeaders.TrueForAll(header => row.Cells[header.Cell.Column] is null);

    // Its figures are read as the table's other positions are.
    private static Equation? InWords(Row row, Cell cell, CellReader cells)
    {
        var (back, ahead) = Sides(cell.Text)!.Value;
        var column = row.Owner.Table.Columns.First(column => column.Content == Content.Position);
        var units = Heading.Of(back).Units.Concat(Heading.Of(ahead).Units).ToList();
        var header =
            units.Count == 0 && row.Owner.Headers.TryGetValue(column, out var own)
                ? own[0]
                : new Header(cell, new Heading([], units));
        var field = new Field(cell, column, header, row.Owner);
        row.Owner.Consider(field.Saying(back));
        return Of(row, field.Saying(back), field.Saying(ahead), cells);
    }

    private static Equation? Of(Row row, Field back, Field ahead, CellReader cells) =>
        (Post.Read(back, cells), Post.Read(ahead, cells)) is ({ } behind, { } before)
            ? new(
                behind,
                before,
                row["Track"] is { } track && !IsWritten(track.Text) ? track : null,
                cells.Text(row["Then"]) switch
                {
                    null => null,
                    "rising" => 1,
                    _ => -1,
                }
            )
            : null;

    [GeneratedRegex(
        $"(?<back>{Place}) *{Behind}{Equal}(?<ahead>{Place}) *{Before}|(?<ahead>{Place}) *{Before}{Equal}"
            + $"(?<back>{Place}) *{Behind}|{Behind} *(?<back>{Place}){Equal}{Before} *(?<ahead>{Place})"
            + $"|(?:^|\\beq(?:uation|n)?[.:]* *)(?<back>{Place}) *= *(?<ahead>{Place})$"
    )]
    private static partial Regex Written();

    [GeneratedRegex(
        @"\b(equation|eqn|equality)\b|[0-9] *(equals|=) *(mp|km|sta)|[0-9][^0-9]{0,6}(?<![a-z])(back|bk)\b.*\b(ahead|"
            + @"ahd?)\b|[0-9][^0-9]{0,6}(?<![a-z])(ahead|ahd?)\b.*\b(back|bk)\b",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Mention();

    [GeneratedRegex(@"[0-9]+(?:[.,][0-9]+)*(?: ?\+ ?[0-9]+(?:[.,][0-9]+)?)?")]
    private static partial Regex Number();
}
