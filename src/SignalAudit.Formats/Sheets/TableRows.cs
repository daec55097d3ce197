namespace SignalAudit.Formats;

/// <summary>Takes the rows under a header, with what the captions over them say of each.</summary>
/// <param name="match">The table, whose headers are known. Columns known only by their cells are added to it.</param>
/// <param name="book">Told what is left out or refused.</param>
internal sealed class TableRows(HeaderMatch match, Workbook book)
{
    private readonly List<Header> headers = match.Rows.Headers;

    private TableSheet Found => match.Found;
    private Sheet Sheet => Found.Sheet;
    private Table Table => Found.Table;
    private PlanDraft Draft => book.Draft;
    private bool IsCaptioned =>
        !Found.HasMore
        && (
            Table == Tables.Speeds || Table == Tables.Signals || Table == Tables.Grades || Table == Tables.ControlLines
        );

    public static bool IsRemark(SheetRow row) =>
        row.Cells is [var only]
        && (
            only.Text[0] is '#' or '*'
            || Heading.KeyOf(only.Text.Split(' ', ':')[0]) is "note" or "notes" or "source" or "remarks"
        );

    public static bool IsUnits(SheetRow row) =>
        row.Cells.TrueForAll(cell => IsRule(cell) || Heading.Of(cell.Text) is { Words.Length: 0, Units.Count: > 0 });

    public void Take()
    {
        if (Table.IsLater)
        {
            Draft.Later.Add(Sheet);
        }

        Found.LaterColumns.ToList().ForEach(column => Draft.Later.Add(Sheet, column));
        RefuseRepeatedHeaders();
        var (header, end) = (Sheet.Rows[match.Rows.Last], Sheet.Rows.FindLast(row => !IsRemark(row)));
        var above = Titles.Above(Sheet, match.Rows.First, book.Map);
        var caption = IsCaptioned ? Caption.Of(above) : Caption.None;
        Found.TitledTrack = Found.HasMore ? null : Caption.TrackOf(above);
        var withdrawn = new WithdrawnRows(Found, headers, match.Claimed, Draft);
        var filler = new RowFiller(Found, headers, match.Claimed, book);
        foreach (
            var row in Sheet
                .Rows.Skip(match.Rows.Last + 1)
                .Where(row => !row.Cells.TrueForAll(IsRule) && !Repeats(row, header))
        )
        {
            if (SectionOf(row) is { } section)
            {
                caption = section.Under(caption);
                Found.Notes.Add(row.Cells[0]);
            }
            else if (IsNote(row))
            {
                Found.Notes.Add(row.Cells[0]);
            }
            else if (ReferenceEquals(row, end) && IsTotal(row) && !Found.HasMore)
            {
                Draft.Ledger.SetAside(InputKind.Row, Wording.Digits(row.Number), row.Cells[0].Origin, "it is a total");
            }
            else if (
                IsOfTable(row, header)
                && filler.SpellOut(row) is { Cells.Count: > 0 } spelt
                && withdrawn.Holds(spelt)
            )
            {
                Found.Rows.Add(new Row(Found, filler.Group(spelt)) { Caption = Found.Caption.Under(caption) });
            }
        }

        withdrawn.Tell();
        new Mileages(Found, book).Rewrite(headers, match.Claimed);
        if (!Found.HasMore)
        {
            new UnnamedColumns(Found, headers, match.Claimed, Draft).Read();
            TableDoubts.Refuse(
                Found,
                above,
                headers.FindAll(other => other.Meaning is null && !match.Claimed.Contains(other.Cell.Column)),
                Draft
            );
        }
    }

    private static bool IsRule(Cell cell) => cell.Flaw is null && cell.Text.All(mark => mark is '-' or '=' or '_');

    private static bool Repeats(SheetRow row, SheetRow header) =>
        row.Cells.Count == header.Cells.Count
        && row.Cells.Zip(header.Cells).All(pair => pair.First.Text == pair.Second.Text);

    private static bool IsTotal(SheetRow row) =>
        row.Cells.Count(cell => Heading.KeyOf(cell.Text) is "total" or "totals" or "sum") == 1
        && row.Cells.Count(cell => Figure.Parse(cell.Text) is null) == 1;

    private bool IsNote(SheetRow row) =>
        row.Cells is [var only]
        && !Equation.IsWritten(only.Text)
        && (IsRemark(row) || book.Map.Of(Sheet, only.Text)?.IsSetAside == true);

    private void RefuseRepeatedHeaders()
    {
        foreach (
            var (column, own) in Found.Headers.Where(pair => pair.Value.Count > 1 && pair.Key.Content != Content.More)
        )
        {
            Draft.Refuse(
                own[1].Cell.Origin,
                $"cells {own[0].Cell.Name} and {own[1].Cell.Name} both head the {column.Title} column; "
                    + "rename the one that is not to be read"
            );
            var row = ColumnMap.Row(Sheet, ColumnMap.Unheaded(own[1].Cell.Column), Meaning.Property);
            Draft.Ledger.Unread(
                InputKind.Column,
                own[1].Cell.Text,
                own[1].Cell.Origin,
                $"it is a second {column.Title}",
                row
            );
        }
    }

    // A row of one cell, such as WESTWARD, Main 1 or CP ASH, speaks for those under it.
    private Caption? SectionOf(SheetRow row)
    {
        if (row.Cells is not [var only] || Found.HasMore || IsNote(row))
        {
            return null;
        }

        if (Table["Track"]?.Content == Content.Track && TrackNames.IsOne(only.Text))
        {
            return new Caption(null, null, only);
        }

        if (Table["Location"] is not null && ElementIds.IsControlPoint(only.Text))
        {
            return new Caption(null, null, null, only);
        }

        var section = IsCaptioned && !only.Text.Any(char.IsAsciiDigit) ? Caption.Of(row.Cells) : Caption.None;
        return section == Caption.None ? null : section;
    }

    // A row with nothing in the columns that are read is accounted for by the columns that it does fill.
    private bool IsOfTable(SheetRow row, SheetRow header)
    {
        Found.Body.Add(row);
        if (!row.Cells.Exists(cell => match.Claimed.Contains(cell.Column) || Equation.IsWritten(cell.Text)))
        {
            Found.Notes.AddRange(
                row.Cells is [var only]
                && headers.Exists(over => over.Cell.Column == only.Column && over.Meaning is null)
                    ? [only]
                    : []
            );
            return false;
        }

        if (
            row.Cells.TrueForAll(cell =>
                !match.Claimed.Contains(cell.Column) || Found.LaterColumns.Contains(cell.Column)
            )
            && row.Cells.Find(cell => Found.LaterColumns.Contains(cell.Column)) is { } stray
            && !row.Cells.Exists(cell => Equation.IsWritten(cell.Text))
        )
        {
            Draft.Later.LeaveUnread(stray.Origin, $"nothing else in row {row.Number} says what it belongs to");
            return false;
        }

        var isTooLong = Sheet.Separator == ',' && row.Cells[^1].Column > header.Width;
        if (isTooLong)
        {
            var what = "lies beyond the header; if a figure or a name in this row holds a comma, put it in quotes";
            book.Faults.AddEmpty(row.Cells[^1], what, Table.IsLater);
        }

        return !isTooLong;
    }
}
