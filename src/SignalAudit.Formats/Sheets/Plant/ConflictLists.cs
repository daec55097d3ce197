using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Gives the control table its conflicts: from its own column, from a column of Conflicting Signals beside a signal's
/// locking, or from a matrix. A signal that is given conflicts and has no row gets one, for all its routes.
/// </summary>
internal sealed class ConflictLists(Workbook book, List<DraftRow> rows, PlanNames names, CellReader cells)
{
    public const string Setting = "Conflict matrix";
    public const string Half = "half";

    private readonly Dictionary<string, List<DraftRow>> bySignal = rows.GroupBy(row => row.Signal)
        .ToDictionary(own => own.Key, own => own.ToList());

    private readonly ILookup<string, DraftRow> byId = rows.Where(row => row.Json.Text("id") is not null)
        .ToLookup(row => row.Json.Text("id")!);

    private readonly NameIndex routes = RoutesOf(rows);
    private readonly Dictionary<(Header, string, string?), string?> known = [];

    private NameIndex Either => field ??= new("signal or route", [.. names.Signals.Ids.Union(routes.Ids)], []);

    /// <summary>Whether a cell of a matrix has a mark. One that is neither a mark nor a blank is a fault.</summary>
    public static bool IsMarked(Field field, CellReader cells)
    {
        var text = Figure.Fold(field.Text);
        var isMarked = text switch
        {
            "•" or "●" or "✓" or "✔" or "×" or "✗" or "*" or "c" => true,
            "." or "·" or "\\" or "=" or "o" => false,
            _ => NameList.SaysNone(text) ? false : CellWords.Flag(text),
        };
        if (isMarked is null)
        {
            cells.Refuse(field, "is no mark; write X, or leave it empty");
        }

        return isMarked == true && !cells.IsFlawed(field);
    }

    public void Read()
    {
        foreach (var row in rows.ToList())
        {
            row.Lines.ForEach(line => Add([row], line["Conflicts"], MarkedIn(line, row.Place), row.Place));
        }

        var listing = book.Sheets.Where(sheet => sheet.Table == Tables.Locking || sheet.Table == Tables.Signals);
        foreach (var sheet in listing.Where(sheet => sheet.Rows.Exists(line => line["Conflicts"] is not null)))
        {
            sheet.Rows.ForEach(ReadBesideSignal);
        }

        book.Sheets.FindAll(sheet => sheet.Table == Tables.Conflicts).ForEach(ReadMatrix);
        ForgetFaultyRows();
    }

    private static NameIndex RoutesOf(List<DraftRow> rows)
    {
        var labelled = rows.Where(row => row.Label is not null)
            .Select(row => (Row: row, Id: row.Json.Text("id")!))
            .ToList();
        var aliases = labelled.SelectMany(entry =>
            new[]
            {
                entry.Row.Label!,
                $"{entry.Row.Place} {entry.Row.Label}",
                $"{entry.Row.Signal} {entry.Row.Label}",
            }.Select(name => (name, entry.Id))
        );
        return new("route", labelled.ConvertAll(entry => entry.Id), aliases);
    }

    private IEnumerable<Field> MarkedIn(Row line, string? place) =>
        MatrixColumns
            .In(line, Tables.ControlTable["Switches"])
            .Where(field =>
                SwitchCell.PositionIn(field.Text) is null && !names.Circuits.Knows(field.Header.Said, place)
            )
            .Where(field => IsMarked(field, cells))
            .Select(MatrixColumns.NameOver);

    /// <summary>The id of the signal or the row that a name means. Null, with a fault, if there is not just one.</summary>
    private string? Find(Field field, string name, string? place)
    {
        var key = (field.Header, name, place);
        return known.GetValueOrDefault(key) ?? (known[key] = LookUp(field, name, place));
    }

    private string? LookUp(Field field, string name, string? place)
    {
        var signals = names.Signals.Find(name, place);
        var labelled = routes.Find($"{place} {name}") is [var local] ? [local] : routes.Find(name);
        var words = field.Header.Heading.Words;
        List<string> found =
            signals.Count > 0 && words.Any(word => word is "signal" or "signals") ? signals
            : labelled.Count > 0 && words.Any(word => word is "route" or "routes") ? labelled
            : [.. signals.Union(labelled)];
        if (found is [var only])
        {
            return only;
        }

        // A route that bears its own signal's name is that signal's.
        if (signals is [var signal] && labelled.TrueForAll(id => byId[id].All(row => row.Signal == signal)))
        {
            return signal;
        }

        if (found.Count == 0)
        {
            return Either.One(field, name, place, cells);
        }

        cells.Refuse(field, $"names {PlainText.Quote(name)}, which is any of {Wording.Few(found)}; say which");
        return null;
    }

    private bool Knows(string name, string? place) =>
        byId.Contains(name) || names.Signals.Knows(name, place) || routes.Knows(name);

    private void Add(List<DraftRow> subjects, Field? list, IEnumerable<Field> marked, string? place)
    {
        var faultsBefore = cells.FaultCount;
        var listed = list is null ? [] : NameList.Of(list, cells, name => Knows(name, place));
        List<string?> ids =
        [
            .. listed.Select(name => Find(list!, name, place)),
            .. marked.Select(over => Find(over, over.Text, place)),
        ];
        foreach (var row in subjects)
        {
            row.HasFault |= cells.FaultCount > faultsBefore;
            if (list is not null || ids.Count > 0)
            {
                row.Add("conflicts", ids.OfType<string>());
            }
        }
    }

    /// <summary>The row of that id, or else all those of that signal.</summary>
    private List<DraftRow> RowsOf(string id, Origin origin)
    {
        if (byId.Contains(id) && !bySignal.ContainsKey(id))
        {
            return [.. byId[id]];
        }

        if (!bySignal.TryGetValue(id, out var own))
        {
            bySignal[id] = own = [new DraftRow(new JsonObject { ["signal"] = id }, id, null, origin)];
            rows.Add(own[0]);
        }

        return own;
    }

    private void ReadBesideSignal(Row line)
    {
        var (list, place) = (line["Conflicts"], names.PlaceOf(line));
        if (list is null && line.Owner.Table == Tables.Signals)
        {
            return;
        }

        if (names.Signals.Find(cells.Text(line["Signal"]) ?? "", place) is [var signal])
        {
            Add(RowsOf(signal, line.Origin), list, [], names.PlaceOfSignal(signal));
        }
        else if (list is not null && !NameList.SaysNone(list.Text))
        {
            cells.Refuse(list, "is in a row that is for no one signal");
        }
    }

    private void ReadMatrix(TableSheet sheet)
    {
        List<(string Side, string Top, Origin Origin)> marks = [];
        List<string> sides = [];
        foreach (var line in sheet.Rows.Where(line => cells.IsWhole(line, "Conflicts")))
        {
            var place = names.PlaceOf(line);
            if (cells.Text(line["Route"]) is not { } name || Find(line["Route"]!, name, place) is not { } id)
            {
                continue;
            }

            var subjects = RowsOf(id, line.Origin);
            place ??= names.PlaceOfSignal(subjects[0].Signal);
            var faultsBefore = cells.FaultCount;
            var marked = MatrixColumns
                .In(line, Tables.Conflicts["Conflicts"])
                .Where(field => field.Header.Said != name && IsMarked(field, cells))
                .Select(MatrixColumns.NameOver)
                .ToList();
            Add(subjects, line["Conflicts"], marked, place);
            subjects.ForEach(row => row.HasFault |= cells.FaultCount > faultsBefore);
            sides.Add(id);
            marks.AddRange(
                marked
                    .Select(over => Find(over, over.Text, place))
                    .OfType<string>()
                    .Select(top => (id, top, line.Origin))
            );
        }

        if (IsHalf(sheet, sides, marks))
        {
            marks.ForEach(mark => RowsOf(mark.Top, mark.Origin).ForEach(row => row.Add("conflicts", [mark.Side])));
        }
    }

    // A matrix may be filled on one side of its diagonal only; but so is a whole one that lacks the other marks.
    private bool IsHalf(TableSheet sheet, List<string> sides, List<(string Side, string Top, Origin Origin)> marks)
    {
        var order = sides.Distinct().Index().ToDictionary(side => side.Item, side => side.Index);
        var halves = marks
            .Where(mark => order.ContainsKey(mark.Top) && mark.Top != mark.Side)
            .Select(mark => order[mark.Top] > order[mark.Side]);
        var said = book.Settings.Text(Setting, cells);
        if (said is not null || halves.Distinct().Count() != 1)
        {
            return said == Half;
        }

        const string Why = "its marks all lie on one side of the diagonal, so each is read as holding both ways";
        cells.Draft.Ledger.Doubt(
            InputKind.Sheet,
            sheet.Sheet.Name,
            sheet.Sheet.Start,
            Why,
            SettlingRow.Setting(Setting, Half)
        );
        return true;
    }

    // A row that is left out is unread, which is said once, at that row.
    private void ForgetFaultyRows()
    {
        var gone = byId.Where(own => own.All(row => row.HasFault) && !bySignal.ContainsKey(own.Key))
            .Select(own => own.Key)
            .ToHashSet();
        foreach (var row in gone.Count > 0 ? rows : [])
        {
            (row.Json["conflicts"] as JsonArray)?.RemoveAll(entry => gone.Contains(entry.AsText() ?? ""));
        }
    }
}
