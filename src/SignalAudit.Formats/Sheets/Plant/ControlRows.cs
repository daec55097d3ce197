using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads the control table, but for its conflicts, which <see cref="ConflictLists"/> adds.</summary>
internal sealed partial class ControlRows(Workbook book, Lines lines, PlanNames names, CellReader cells)
{
    private static readonly string[] ListKeys = ["normal", "reverse", "circuits", "conflicts"];
    private static readonly string[] TitlesOfRoute = ["Signal", "Route", "To", "Switches", "Normal", "Reverse"];

    private readonly List<DraftRow> rows = [];

    private Dictionary<string, JsonObject> Signals =>
        field ??= cells
            .Draft.Plan.Objects("signals")
            .DistinctBy(signal => signal.Text("id"))
            .ToDictionary(signal => signal.Text("id") ?? "");

    public void Read()
    {
        foreach (var sheet in book.Sheets.Where(sheet => sheet.Table == Tables.ControlTable))
        {
            ReadSheet(sheet);
        }

        GiveIds();
        new ConflictLists(book, rows, names, cells).Read();
        foreach (var row in rows.Where(row => !row.HasFault))
        {
            cells.Draft.Plan.ListAt("controlTable").Add(cells.Draft.Later.Mark(row.Json, row.Origin));
        }
    }

    private static bool RunsOn(Row line) =>
        !line.Owner.HasMore
        && Array.TrueForAll(TitlesOfRoute, title => line[title] is null)
        && !MatrixColumns.In(line, Tables.ControlTable["Switches"]).Any();

    private void ReadSheet(TableSheet sheet)
    {
        DraftRow? above = null;
        string? place = null;
        foreach (var line in sheet.Rows)
        {
            var faultsBefore = cells.FaultCount;
            place = names.PlaceOf(line) ?? (names.Signals.Find(line["Signal"]?.Text ?? "").Count > 1 ? place : null);
            above = above is not null && RunsOn(line) ? above : Begin(line, above, place);
            if (above is not null)
            {
                above.Lines.Add(line);
                ReadLists(line, above);
                above.HasFault |= cells.FaultCount > faultsBefore;
            }
        }
    }

    private DraftRow? Begin(Row line, DraftRow? above, string? place)
    {
        if (SignalOf(line, above, place) is not { } signal)
        {
            return null;
        }

        var json = cells.Element(line);
        foreach (var key in ListKeys.Where(key => line[FormatReader.Capitalised(key)] is not null))
        {
            json.Remove(key);
        }

        var label = json.Text("id");
        place = line.Owner.HasMore ? null : place ?? names.PlaceOfSignal(signal);
        var row = new DraftRow(json, signal, place, line.Origin) { Label = label };
        json["signal"] = signal;
        ReadEnd(line["To"], row);
        ReadTraffic(line, row);
        MoveLocking(line, row);
        rows.Add(row);
        return row;
    }

    private string? SignalOf(Row line, DraftRow? above, string? place)
    {
        if (line["Signal"] is { } field)
        {
            return cells.Text(field) is { } name ? names.Signals.One(field, name, place, cells) : null;
        }

        // A lone cell is more likely a heading than a route.
        if (above is null || line.Owner.HasMore || line.Cells.Cells.Count == 1)
        {
            cells.RefuseEmpty(line, "Signal");
            return null;
        }

        cells.Draft.Assume($"In {line.Owner.Sheet.Name}, a row with no signal is for that of the row above.");
        return above.Signal;
    }

    // With no signal to end at, a row permits every route that its switches do.
    private void ReadEnd(Field? field, DraftRow row)
    {
        if (field is null || row.Json.Text("to") is not { } name)
        {
            return;
        }

        row.Json.Remove("to");
        if (
            names.Signals.Knows(name, row.Place)
            || !(ExactRoutes.NamesNoSignal(name) || lines.IsTrack(To().Replace(name, "")))
        )
        {
            row.Json.Put("to", names.Signals.One(field, name, row.Place, cells));
        }
        else if (!ExactRoutes.NamesNoSignal(name))
        {
            cells.Draft.Assume(
                $"In {field.Cell.Sheet.Name}, a row that leads to a track is told by its switches alone."
            );
        }
    }

    // Rows that merely both say "Yes" or "East" are not shown to be locked against each other.
    private void ReadTraffic(Row line, DraftRow row)
    {
        if (line.Owner.HasMore || line["Traffic"] is not { } field)
        {
            return;
        }

        var isFlag = !field.Text.Any(char.IsAsciiDigit) && CellWords.Flag(field.Text) is not null;
        if (NameList.SaysNone(field.Text) || (isFlag && CellWords.Flag(field.Text) == false))
        {
            row.Json.Remove("traffic");
        }
        else if (isFlag || CellWords.Way(field.Text) is not null)
        {
            cells.Refuse(field, "does not name the traffic section; give the rows that oppose each other one name");
        }
    }

    // The plan has one locking for all of a signal's routes.
    private void MoveLocking(Row line, DraftRow row)
    {
        names.PutList(row.Json, line["Approach circuits"], names.Circuits, row.Place);
        names.PutList(row.Json, line["Route circuits"], names.Circuits, row.Place);
        if (!row.Json.Remove("locking", out var given) || given is not JsonObject locking)
        {
            return;
        }

        var signal = Signals[row.Signal];
        if (!signal.ContainsKey("locking"))
        {
            signal["locking"] = cells.Draft.Later.Mark(locking, line.Origin);
        }
        else if (locking.Any(part => !JsonNode.DeepEquals(part.Value, signal.Find($"locking.{part.Key}"))))
        {
            var why = $"it gives signal {row.Signal} another locking than an earlier row; give one for all its routes";
            cells.Draft.Ledger.Unread(InputKind.Row, Wording.Digits(line.Cells.Number), line.Origin, why);
        }
    }

    private void ReadLists(Row line, DraftRow row)
    {
        var switches = new SwitchCell(names.Switches, row.Place, cells);
        (string Title, SwitchPosition? Position)[] columns =
        [
            ("Switches", null),
            ("Normal", SwitchPosition.Normal),
            ("Reverse", SwitchPosition.Reverse),
        ];
        foreach (var (title, headed) in columns.Where(column => line[column.Title] is not null))
        {
            var settings = switches.Read(line[title]!, headed);
            settings.ForEach(setting => row.Add(setting.Position.Word(), [setting.Id]));
            if (settings.Count == 0)
            {
                row.Add((headed ?? SwitchPosition.Normal).Word(), []);
            }
        }

        if (line["Circuits"] is { } circuits)
        {
            row.Add("circuits", names.Circuits.All(circuits, row.Place, cells) ?? []);
        }

        foreach (var field in MatrixColumns.In(line, Tables.ControlTable["Switches"]))
        {
            ReadMatrixCell(field, row);
        }
    }

    // A column may be for one switch, one circuit or one conflicting route.
    private void ReadMatrixCell(Field field, DraftRow row)
    {
        var over = MatrixColumns.NameOver(field);
        if (SwitchCell.PositionIn(field.Text) is { } position && !cells.IsFlawed(field))
        {
            row.Add(position.Word(), names.Switches.One(over, over.Text, row.Place, cells) is { } id ? [id] : []);
        }
        else if (names.Circuits.Knows(over.Text, row.Place) && ConflictLists.IsMarked(field, cells))
        {
            row.Add("circuits", names.Circuits.One(over, over.Text, row.Place, cells) is { } id ? [id] : []);
        }
    }

    // A label that repeats, or that is another signal's name, cannot be an id by itself.
    private void GiveIds()
    {
        var labelled = rows.FindAll(row => row.Label is not null && !row.Lines[0].Owner.HasMore);
        var counts = labelled.CountBy(row => row.Label!).ToDictionary();
        HashSet<string> taken = [];
        foreach (var row in labelled)
        {
            var isOwn = counts[row.Label!] == 1 && (row.Label == row.Signal || !Signals.ContainsKey(row.Label!));
            var id = isOwn ? row.Label! : $"{row.Signal} {row.Label}";
            row.Json["id"] = taken.Add(id) ? id : $"{id} (row {Wording.Digits(row.Origin.Line)})";
        }
    }

    [GeneratedRegex("^to ", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex To();
}
