using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// The Plan sheet: a setting to a row, with its value beside it; or settings across, with their values beneath.
/// </summary>
internal sealed class SettingsSheet
{
    private readonly List<Field> fields = [];

    /// <summary>Whether a sheet of another name holds settings down its side.</summary>
    public static bool LooksLikeOne(Sheet sheet) =>
        sheet.Rows.Count(row => row.Cells.Count > 1 && ColumnOf(row.Cells[0].Text) is not null) * 2 >= sheet.Rows.Count;

    /// <summary>Adds a sheet's settings. False if the sheet is something else.</summary>
    public bool TryRead(Sheet sheet, Workbook book)
    {
        string Said(Cell label) => book.Map.Of(sheet, label.Text)?.Means ?? label.Text;
        var top = sheet.Rows.Take(HeaderSearch.RowsSearched).SelectMany(row => row.Cells.Take(8)).ToList();
        var known = top.FindAll(cell => ColumnOf(Said(cell)) is not null);
        if (known.Count == 0)
        {
            return false;
        }

        var (owner, draft) = (new TableSheet(Tables.Settings, sheet), book.Draft);
        foreach (var (label, value) in Pairs(sheet, known, top.Find(cell => Heading.KeyOf(cell.Text) == "value")))
        {
            var column = ColumnOf(Said(label));
            if (column is null)
            {
                LeaveOut(label, value, book);
            }
            else if (value is not null)
            {
                Add(new Field(value, column, new Header(label, Heading.Of(Said(label))), owner), draft);
            }
        }

        draft.Start = sheet.Start;
        return true;
    }

    /// <summary>A setting that only says how to read the other sheets.</summary>
    public string? Text(string title, CellReader cells) => cells.Text(All(title).FirstOrDefault());

    public Field? Field(string title) => All(title).FirstOrDefault();

    /// <summary>The flags, with this sheet's settings for those not given.</summary>
    public ImportOptions Under(ImportOptions flags, PlanDraft draft)
    {
        var cells = new CellReader(draft, new Conventions(draft, flags, []));
        string? Setting(string title) => cells.Text(All(title).FirstOrDefault());
        if (flags.Units is not null && Setting("Units") is { } units && units != flags.Units)
        {
            cells.Refuse(All("Units")[0], $"disagrees with --units {flags.Units}; remove one");
        }

        return flags with
        {
            Units = flags.Units ?? Setting("Units"),
            Positions = flags.Positions ?? Setting("Positions"),
            Grades = flags.Grades ?? Setting("Grades"),
            DecimalMark = flags.DecimalMark ?? Setting("Decimal mark"),
            Up = flags.Up ?? Setting("Up"),
            Direction = flags.Direction ?? Setting("Direction"),
            SpeedClasses = flags.SpeedClasses ?? Setting("Speed classes"),
        };
    }

    public void Write(CellReader cells)
    {
        var plan = cells.Draft.Plan;
        foreach (var field in fields.Where(field => field.Column.Key is not null))
        {
            cells.Put(plan, field, field.Column.Key!);
        }

        All("Assumption").ForEach(field => plan.ListAt("assumptions").Add(cells.Value(field)));
    }

    /// <summary>Comes last, so that it adds only what no table gave.</summary>
    public void Merge(JsonObject plan, CellReader cells) => cells.Merge(plan, All("More"));

    private static Column? ColumnOf(string label) =>
        Heading.Of(label).Key is var key
            ? Array.Find(Tables.Settings.Columns, column => column.Names.Contains(key))
            : null;

    private static IEnumerable<(Cell Label, Cell? Value)> Pairs(Sheet sheet, List<Cell> known, Cell? heading)
    {
        if (
            heading is null
            && sheet.Rows is [.., { Cells.Count: > 1 } labels, var values]
            && labels.Cells.TrueForAll(cell => ColumnOf(cell.Text) is not null)
        )
        {
            var above = sheet.Rows.SkipLast(2).Select(row => (row.Cells[0], row.Cells.ElementAtOrDefault(1)));
            return above.Concat(labels.Cells.Select(label => (label, values[label.Column])));
        }

        var side = known.CountBy(cell => cell.Column).MaxBy(column => (column.Value, -column.Key)).Key;
        Cell? ValueIn(SheetRow row) =>
            heading is null || row.Number < heading.Row
                ? row.Cells.Find(cell => cell.Column > side)
                : row[heading.Column];
        return sheet
            .Rows.Where(row =>
                !row.Cells.Exists(cell => Heading.KeyOf(cell.Text) == "setting") && row.Number != heading?.Row
            )
            .Select(row => (row[side] ?? row.Cells[0], ValueIn(row)));
    }

    private static void LeaveOut(Cell label, Cell? value, Workbook book)
    {
        var (ledger, sheet) = (book.Draft.Ledger, label.Sheet);
        if (book.Map.Of(sheet, label.Text)?.IsSetAside == true)
        {
            ledger.SetAside(InputKind.Title, label.Text, label.Origin, ColumnMap.Why);
        }
        else if (
            value is null
                ? !label.Text.Contains(':', StringComparison.Ordinal)
                    && !label.Text.Contains('=', StringComparison.Ordinal)
                : Unmodelled.IsHarmless(Tables.Settings, Heading.Of(label.Text), [value])
        )
        {
            ledger.SetAside(InputKind.Title, label.Text, label.Origin, "it bears on no check");
        }
        else
        {
            var titles = Tables.Settings.Columns.Select(setting => setting.Title).ToList();
            var row = ColumnMap.Row(sheet, label.Text, Spelling.Nearest(label.Text, titles) ?? Meaning.Ignore);
            ledger.Unread(
                InputKind.Title,
                label.Text,
                label.Origin,
                $"it is no setting{Spelling.Hint(label.Text, titles)}",
                row
            );
        }
    }

    private void Add(Field field, PlanDraft draft)
    {
        var (column, label) = (field.Column, field.Header.Cell);
        if (column.Title is not ("Assumption" or "More") && fields.Exists(other => other.Column == column))
        {
            Action<Origin, string> tell = column.IsLater
                ? draft.Later.LeaveUnread
                : (origin, why) => draft.Refuse(origin, why);
            tell(label.Origin, $"{column.Title} is set twice; keep only one");
            return;
        }

        fields.Add(field);
        draft.Ledger.Used(InputKind.Title, label.Text, label.Origin, column.Key ?? "how the other sheets are read");
    }

    private List<Field> All(string title) => fields.FindAll(field => field.Column.Title == title);
}
