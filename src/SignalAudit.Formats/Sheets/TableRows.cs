namespace SignalAudit.Formats;

/// <summary>Takes the rows under a header, with what the captions over them and the columns of no known name say of each.</summary>
/// <param name="found">The table, whose headers are known.</param>
/// <param name="claimed">The columns that are read. Those known only by their cells are added.</param>
/// <param name="draft">Told what is left out or refused.</param>
internal sealed class TableRows(TableSheet found, HashSet<int> claimed, PlanDraft draft)
{
    private Sheet Sheet => found.Sheet;
    private Table Table => found.Table;

    public static bool IsRemark(SheetRow row) =>
        row.Cells is [var only]
        && (
            only.Text[0] is '#' or '*'
            || Heading.KeyOf(only.Text.Split(' ', ':')[0]) is "note" or "notes" or "source" or "remarks"
        );

    public static bool IsUnits(SheetRow row) =>
        row.Cells.TrueForAll(cell => IsRule(cell) || Heading.Of(cell.Text) is { Words.Length: 0, Units.Count: > 0 });

    /// <param name="first">The index of the header's first row.</param>
    /// <param name="last">The index of its last.</param>
    /// <param name="headers">Every column's header.</param>
    public void Take(int first, int last, List<Header> headers)
    {
        foreach (
            var (column, own) in found.Headers.Where(pair => pair.Value.Count > 1 && pair.Key.Content != Content.More)
        )
        {
            draft.Refuse(
                own[1].Cell.Origin,
                $"cells {own[0].Cell.Name} and {own[1].Cell.Name} both head the {column.Title} column; rename the one that is not to be read"
            );
        }

        var isCaptioned =
            !found.HasMore && (Table == Tables.Speeds || Table == Tables.Signals || Table == Tables.Grades);
        var (header, end) = (Sheet.Rows[last], Sheet.Rows.FindLast(row => !IsRemark(row)));
        var caption = isCaptioned ? Caption.Of(Caption.Above(Sheet, first)) : Caption.None;
        var withdrawn = new WithdrawnRows(found, headers, claimed, draft);
        foreach (var row in Sheet.Rows.Skip(last + 1))
        {
            var lead = row.Cells[0];
            if (
                row.Cells.TrueForAll(IsRule)
                || (
                    row.Cells.Count == header.Cells.Count
                    && row.Cells.Zip(header.Cells).All(pair => pair.First.Text == pair.Second.Text)
                )
            )
            {
                continue;
            }

            if (
                isCaptioned
                && row.Cells.Count == 1
                && !IsRemark(row)
                && !lead.Text.Any(char.IsAsciiDigit)
                && Caption.Of(row.Cells) is var section
                && section != Caption.None
            )
            {
                caption = section.Under(caption);
            }
            else if (
                !Equation.IsWritten(lead.Text)
                && (
                    IsRemark(row)
                    || (ReferenceEquals(row, end) && IsTotal(row) && !found.HasMore)
                    || !row.Cells.Exists(cell => claimed.Contains(cell.Column) || Equation.IsWritten(cell.Text))
                )
            )
            {
                draft.LeaveOut($"in {Sheet.Name}, row {row.Number}: {PlainText.Quote(lead.Text)}");
            }
            else if (Sheet.Separator == ',' && row.Cells[^1].Column > header.Width)
            {
                draft.Refuse(
                    row.Cells[^1].Origin,
                    $"cell {row.Cells[^1].Name} lies beyond the header; if a figure or a name in this row holds a comma, put it in quotes"
                );
            }
            else if (withdrawn.Holds(row))
            {
                found.Rows.Add(new Row(found, row) { Caption = found.Caption.Under(caption) });
            }
        }

        withdrawn.Tell();
        if (!found.HasMore)
        {
            ReadByCells(headers);
            TableDoubts.Refuse(found, first, headers.FindAll(other => !claimed.Contains(other.Cell.Column)), draft);
        }
    }

    private static bool IsRule(Cell cell) => cell.Flaw is null && cell.Text.All(mark => mark is '-' or '=' or '_');

    private static bool IsTotal(SheetRow row) =>
        row.Cells.Count(cell => Heading.KeyOf(cell.Text) is "total" or "totals" or "sum") == 1
        && row.Cells.Count(cell => Figure.Parse(cell.Text) is null) == 1;

    // Left out, such a column would make a descent a climb, or one train's limit another's.
    private void ReadByCells(List<Header> headers)
    {
        Header? Holding(Func<string, bool> isOne, Func<string, bool> isNeutral) =>
            headers.Find(header =>
                !claimed.Contains(header.Cell.Column)
                && found
                    .Rows.Select(row => row.Cells[header.Cell.Column]?.Text)
                    .OfType<string>()
                    .Where(text => !isNeutral(text))
                    .ToList()
                    is { Count: > 0 } texts
                && texts.TrueForAll(text => isOne(text))
            );
        bool IsEvery(string text) => CellWords.Among(text, "both") is not null;

        void Claim(string title, Header? header)
        {
            if (header is not null && found.Headers.TryAdd(Table[title], [header]))
            {
                claimed.Add(header.Cell.Column);
            }
        }

        if (Table == Tables.Grades)
        {
            // A column of nothing but A or F is more likely a code for something else.
            var sense = Holding(
                text => CellWords.Sense(text) is not null,
                text => Figure.ParseGrade(text) is { Digits: "0" } || text == "-"
            );
            var said = found
                .Rows.Select(row => sense is null ? null : row.Cells[sense.Cell.Column]?.Text)
                .OfType<string>()
                .ToList();
            Claim(
                "Sense",
                said.Exists(text => text.Length > 1)
                || said.Select(CellWords.Sense).OfType<int>().Distinct().Count() > 1
                    ? sense
                    : null
            );
        }
        else if (Table == Tables.Speeds || Table == Tables.Signals)
        {
            Claim("Direction", Holding(text => Caption.Bound(text) is not null, IsEvery));
        }

        if (
            Table == Tables.Speeds
            && found.ClassHeaders.Count == 0
            && Holding(text => SpeedClasses.Usual(text) is not null, IsEvery) is { } classes
            && found.Rows.Exists(row =>
                row.Cells[classes.Cell.Column]?.Text is { } text && !IsEvery(text) && Heading.KeyOf(text) != "p"
            )
        )
        {
            claimed.Add(classes.Cell.Column);
            found.Rows.ForEach(row =>
                row.Caption = row.Caption with
                {
                    Class = row.Cells[classes.Cell.Column] is { } cell && !IsEvery(cell.Text) ? cell : null,
                }
            );
        }
        else if (Table == Tables.Speeds && found.ClassHeaders.Count == 0)
        {
            Tell(row => row["Speed"]?.Figure is null ? null : row.Caption.Class);
        }

        if (
            (Table == Tables.Speeds || Table == Tables.Signals)
            && !found.Headers.ContainsKey(Table["Direction"])
            && found.Caption.Direction is null
        )
        {
            Tell(row => row.Caption.Direction);
        }
    }

    private void Tell(Func<Row, Cell?> caption)
    {
        foreach (var word in found.Rows.Select(caption).OfType<Cell>().Select(cell => cell.Text).Distinct())
        {
            draft.Assume(
                $"In {Sheet.Name}, the rows under the name or title {PlainText.Quote(word)} are for those trains only."
            );
        }
    }
}
