namespace SignalAudit.Formats;

/// <summary>
/// Accounts for a sheet's name, its titles and its notes. What one names is obeyed or doubted, never passed over.
/// </summary>
/// <param name="tables">The tables in the sheet, with their rows.</param>
/// <param name="book">The workbook.</param>
internal sealed class Titles(List<TableSheet> tables, Workbook book)
{
    private Sheet Sheet => tables[0].Sheet;
    private Ledger Ledger => book.Draft.Ledger;

    /// <summary>
    /// The sheet's name and the cells above its header, but for those that the Columns table sets aside.
    /// </summary>
    public static List<Cell> Above(Sheet sheet, int header, ColumnMap map) =>
        Caption.Above(sheet, header).FindAll(cell => map.Of(sheet, cell.Text)?.IsSetAside != true);

    /// <summary>Whether nothing in a table of grades marks any of them as falling.</summary>
    public static bool HasNoDescent(TableSheet grades) =>
        grades.Rows.TrueForAll(row => row["Sense"] is null && row["Grade"]?.Figure?.Scale.StartsWith('-') != true);

    /// <param name="header">The index of the header's first row.</param>
    public void Enter(int header)
    {
        var above = Sheet.Rows.Take(header).ToList();
        // A table of names has no figures to tell its rows by, and one of them may have been taken for the header.
        var width = Math.Max(Sheet.Rows[header].Cells.Count, 2);
        above.FindAll(row => IsData(row) || (tables[0].Table.IsLater && row.Cells.Count >= width)).ForEach(DoubtData);
        if (tables is [{ Table.IsLater: true, Body.Count: 0 }] && Sheet.Rows.Count(row => row.Cells.Count > 1) > 1)
        {
            const string Why = "no row stands under what was taken for its header";
            Ledger.Unread(InputKind.Sheet, Sheet.Name, Sheet.Start, Why, ColumnMap.Row(Sheet, "", Meaning.Ignore));
        }

        List<Cell> written =
        [
            .. above.SelectMany(row => row.Cells).Take(256),
            .. tables.SelectMany(table => table.Notes).Distinct(),
        ];
        var name = new Cell(Sheet, 1, 1, Sheet.Title);
        var live = written.Prepend(name).Where(title => !IsSettled(title)).ToList();
        var units = live.SelectMany(UnitsOf).Distinct().ToList();
        tables.ForEach(table => table.Titles.AddRange(live));
        var obeyed = tables.SelectMany(table => GiveUnits(table, units)).ToHashSet();
        if (!IsSettled(name) && Unheeded(name, units, isName: true) is { } inName)
        {
            Doubt(name, inName);
        }

        foreach (var title in written)
        {
            if (IsSettled(title))
            {
                Ledger.SetAside(InputKind.Title, title.Text, title.Origin, ColumnMap.Why);
            }
            else if (Unheeded(title, units, isName: false) is { } what)
            {
                Doubt(title, what);
            }
            else if (IsObeyed(title, obeyed))
            {
                Ledger.Used(InputKind.Title, title.Text, title.Origin, tables[0].Table.Path);
            }
            else
            {
                Ledger.SetAside(InputKind.Title, title.Text, title.Origin, "it bears on no check");
            }
        }
    }

    // "Mileposts increase eastward" names no unit of the table's.
    private static IEnumerable<Unit> UnitsOf(Cell title) =>
        Remarks.UnitsIn(title.Text).Where(unit => unit != Unit.Mile || !Caption.IsAboutCount(title.Text));

    private static bool IsData(SheetRow row) =>
        row.Cells.Count(cell => cell.Flaw is null && Figure.Parse(cell.Text) is not null) is var figures
        && (
            figures * 2 > row.Cells.Count && figures > 1
            || (
                figures > 0
                && row.Cells.Count > 2
                && row.Cells.Exists(cell => cell.Text.Length > 1 && CellWords.Way(cell.Text) is not null)
            )
        );

    private static List<Unit> For(Column column, List<Unit> units)
    {
        var fitting = units.FindAll(unit => unit.Measure == column.Measure);
        var posts = fitting.FindAll(unit => unit.IsPost);
        return column.Content switch
        {
            Content.Position when posts.Count > 0 => posts,
            Content.Length when posts.Count < fitting.Count => [.. fitting.Except(posts)],
            _ => fitting,
        };
    }

    /// <summary>Gives each header that names no unit the one that the titles name. Returns the units given.</summary>
    private static List<Unit> GiveUnits(TableSheet table, List<Unit> units)
    {
        List<Unit> given = [];
        var columns = table
            .Headers.Select(pair => (Column: pair.Key, Headers: pair.Value))
            .Append((Tables.Speeds["Speed"], table.ClassHeaders));
        foreach (var (column, headers) in columns)
        {
            if (For(column, units) is not [var unit])
            {
                continue;
            }

            foreach (var i in Enumerable.Range(0, headers.Count).Where(i => headers[i].Heading.Units.Count == 0))
            {
                headers[i] = headers[i] with { Heading = headers[i].Heading with { Units = [unit] } };
                given.Add(unit);
            }
        }

        return given;
    }

    private bool IsSettled(Cell title) => book.Map.Of(Sheet, title.Text)?.IsSetAside == true;

    private bool IsObeyed(Cell title, HashSet<Unit> given)
    {
        bool IsFrom(Cell? cell) => cell is not null && (cell.Row, cell.Column) == (title.Row, title.Column);
        var units = Remarks.UnitsIn(title.Text);
        return units.Exists(given.Contains)
            || (units.Count > 0 && tables[0].LooseFields.Count > 0)
            || IsFrom(tables[0].TitleGrade?.Cell)
            || tables.Exists(table =>
                table.Rows.Exists(row =>
                    IsFrom(row["Direction"]?.Cell) || IsFrom(row.Caption.Class) || IsFrom(row["Track"]?.Cell)
                )
            );
    }

    private string? Unheeded(Cell title, List<Unit> units, bool isName) =>
        tables
            .Select(table => Unheeded(title, table, isName) ?? UnheededUnit(title, table, units))
            .FirstOrDefault(what => what is not null);

    private static string? Unheeded(Cell title, TableSheet found, bool isName)
    {
        var (table, text) = (found.Table, title.Text);
        if (Remarks.SaysTemporary(text) && table.FeatureKind is null)
        {
            return "something temporary, but the rows are read as lasting";
        }

        if (!isName && Remarks.SaysSuperseded(text))
        {
            return "something withdrawn, but the rows are read as holding";
        }

        if (table == Tables.Speeds && Remarks.SaysConditional(text))
        {
            return "a condition, but the limits are read as holding always and for every train";
        }

        if (Remarks.SaysToAdjust(text) && (table == Tables.Braking || table == Tables.Trains || table == Tables.Grades))
        {
            return "a change to the figures, but they are read as they stand";
        }

        if ((table == Tables.Braking || table == Tables.Trains) && Remarks.SaysEmergency(text))
        {
            return "emergency braking, but the figures are read as service braking";
        }

        if (
            table == Tables.Braking
            && !found.Rows.Exists(row => row["Grade"] is { } own && own != found.TitleGrade)
            && !found.LooseFields.Exists(field => field.Column.Content == Content.Grade)
        )
        {
            return UnheededGrade(title, found, isName);
        }

        if (table == Tables.Grades && Caption.SignIn([title]) < 0 && HasNoDescent(found))
        {
            return "a descent, but the grades are read as climbs";
        }

        var namesWay = Remarks.NamesUpOrDown(text) || Caption.Of([title]).Direction is not null;
        return table == Tables.Speeds && namesWay && found.Rows.Exists(row => row["Direction"] is null)
            ? "a direction, but the rows are read as for both"
            : null;
    }

    // A braking table with no grades of its own is for the grade of its title, if that says which way it slopes.
    private static string? UnheededGrade(Cell title, TableSheet found, bool isName)
    {
        if (Remarks.GradeIn(title.Text) is not { } written)
        {
            return Remarks.NamesSlope(title.Text) ? "a slope, but the distances are read as on level track" : null;
        }

        var figure = Figure.ParseGrade(written);
        if (figure?.Value(figure.Mark ?? '.') == 0)
        {
            return null;
        }

        var sign = written[0] is '-' or '+' ? null : Caption.SignIn([title]);
        var isSigned = sign is not null || (written[0] is '-' or '+' && !Remarks.NamesSlope(title.Text));
        var isAlone =
            found.TitleGrade is null
            && Remarks.GradeIn(Figure.Fold(title.Text).Replace(written, "", StringComparison.Ordinal)) is null;
        var isHeader = found.LooseFields.Exists(field =>
            (field.Cell.Row, field.Cell.Column) == (title.Row, title.Column)
        );
        if (isName || isHeader || figure is null || !isSigned || !isAlone)
        {
            return "a grade, but the distances are read as on level track; give a Grade column";
        }

        var cell = title with { Text = sign < 0 ? $"{written} falling" : written };
        found.TitleGrade = new Field(cell, Tables.Braking["Grade"], new Header(cell, new Heading([], [])), found);
        return null;
    }

    private static string? UnheededUnit(Cell title, TableSheet table, List<Unit> units)
    {
        foreach (var unit in Remarks.UnitsIn(title.Text).Intersect(units))
        {
            var figures = table.Figures.FindAll(figure =>
                figure.Column.Measure == unit.Measure && figure.Figure is not null
            );
            var isRead = figures.Exists(figure =>
                figure.Unit == unit || (unit.IsPost && figure.Unit?.System == unit.System)
            );
            var isOneOfTwo = figures.Exists(figure => figure.Unit is null && For(figure.Column, units).Contains(unit));
            if (figures.Count > 0 && (!isRead || isOneOfTwo))
            {
                return $"the unit {unit.Name}, but it is not clear of which column; put each unit in its header";
            }
        }

        return null;
    }

    private void Doubt(Cell title, string what) =>
        Ledger.Doubt(
            InputKind.Title,
            title.Text,
            title.Origin,
            $"it names {what}",
            ColumnMap.Row(Sheet, title.Text, Meaning.Ignore)
        );

    private void DoubtData(SheetRow row)
    {
        if (!IsSettled(row.Cells[0]))
        {
            Ledger.Unread(
                InputKind.Title,
                row.Cells[0].Text,
                row.Cells[0].Origin,
                $"row {row.Number} looks like data, but stands above the header; give each table a sheet of its own",
                ColumnMap.Row(Sheet, row.Cells[0].Text, Meaning.Ignore)
            );
        }
    }
}
