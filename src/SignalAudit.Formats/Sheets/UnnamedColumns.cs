namespace SignalAudit.Formats;

/// <summary>
/// Reads a column of no known name whose cells show what it is: a grade's sense, a direction or a class.
/// </summary>
/// <param name="found">The table, with its rows.</param>
/// <param name="headers">Every column's header.</param>
/// <param name="claimed">The columns that are read. Those known by their cells are added.</param>
/// <param name="draft">Told what is assumed.</param>
internal sealed class UnnamedColumns(TableSheet found, List<Header> headers, HashSet<int> claimed, PlanDraft draft)
{
    private Sheet Sheet => found.Sheet;
    private Table Table => found.Table;

    public void Read()
    {
        Header? Holding(Func<string, bool> isOne, Func<string, bool> isNeutral) =>
            headers.Find(header =>
                !claimed.Contains(header.Cell.Column)
                && header.Meaning is null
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

        if (Table == Tables.Grades && found.Headers.ContainsKey(Table["Grade"]))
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
            found.ClassColumn = classes;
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
            (Table == Tables.Speeds || Table == Tables.Signals || Table == Tables.ControlLines)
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
