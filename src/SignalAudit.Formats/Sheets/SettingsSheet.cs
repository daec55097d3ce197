using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>The Plan sheet: a setting to a row, with its value beside it; or settings across, with their values beneath.</summary>
internal sealed class SettingsSheet
{
    private readonly List<Field> fields = [];

    private SettingsSheet() { }

    public static SettingsSheet None { get; } = new();

    /// <summary>Null if the sheet is something else.</summary>
    public static SettingsSheet? Find(Sheet sheet, PlanDraft draft)
    {
        var known = HeaderSearch.IsNamed(sheet, Tables.Settings)
            ? sheet
                .Rows.Take(HeaderSearch.RowsSearched)
                .SelectMany(row => row.Cells.Take(8))
                .Where(cell => ColumnOf(cell) is not null)
                .ToList()
            : [];
        if (known.Count == 0)
        {
            return null;
        }

        var (settings, owner) = (new SettingsSheet(), new TableSheet(Tables.Settings, sheet));
        var heading = sheet
            .Rows.Take(HeaderSearch.RowsSearched)
            .SelectMany(row => row.Cells)
            .FirstOrDefault(cell => Heading.KeyOf(cell.Text) == "value");
        var side = known.CountBy(cell => cell.Column).MaxBy(column => (column.Value, -column.Key)).Key;
        var pairs =
            heading is null
            && sheet.Rows is [.., { Cells.Count: > 1 } labels, var values]
            && labels.Cells.TrueForAll(cell => ColumnOf(cell) is not null)
                ? labels.Cells.Select(label => (Label: label, Value: values[label.Column]))
                : sheet
                    .Rows.Where(row => !(row.Number <= heading?.Row))
                    .Select(row =>
                        (
                            Label: row[side] ?? row.Cells[0],
                            Value: heading is null ? row.Cells.Find(cell => cell.Column > side) : row[heading.Column]
                        )
                    );
        foreach (var (label, value) in pairs.Where(pair => pair.Value is not null))
        {
            if (ColumnOf(label) is not { } column)
            {
                draft.Warn(
                    label.Origin,
                    $"cell {label.Name}, {PlainText.Quote(label.Text)}, is no setting, and is left out{Spelling.Hint(label.Text, Tables.Settings.Columns.Select(setting => setting.Title))}"
                );
            }
            else if (
                column.Title is not ("Assumption" or "More")
                && settings.fields.Exists(field => field.Column == column)
            )
            {
                draft.Refuse(label.Origin, $"{column.Title} is set twice; keep only one");
            }
            else
            {
                settings.fields.Add(new Field(value!, column, new Header(label, Heading.Of(label.Text)), owner));
            }
        }

        return settings;
    }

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
            plan.Put(field.Column.Key!, cells.Value(field));
        }

        All("Assumption").ForEach(field => plan.ListAt("assumptions").Add(cells.Value(field)));
    }

    /// <summary>Comes last, so that it adds only what no table gave.</summary>
    public void Merge(JsonObject plan, CellReader cells) => cells.Merge(plan, All("More"));

    private static Column? ColumnOf(Cell label) =>
        Heading.Of(label.Text).Key is var key
            ? Array.Find(Tables.Settings.Columns, column => column.Names.Contains(key))
            : null;

    private List<Field> All(string title) => fields.FindAll(field => field.Column.Title == title);
}
