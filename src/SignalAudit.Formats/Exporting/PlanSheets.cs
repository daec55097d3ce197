using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Takes a plan apart into its tables. Each value is removed as it finds a column, and whatever is left goes under
/// More.
/// </summary>
internal sealed partial class PlanSheets
{
    private const int CellsOfTheGuide = 2000;

    private readonly string file;
    private readonly UnitSystem units;
    private readonly PropertyColumns properties = new();
    private readonly Dictionary<Table, List<OutRow>> rows = Tables.Written.ToDictionary(
        table => table,
        _ => new List<OutRow>()
    );

    public PlanSheets(JsonObject plan, string file)
    {
        (this.file, units) = (file, EnumWords<UnitSystem>.Parse(plan.Text("units")!));
        Take(plan, "trains").ForEach(AddTrain);
        Take(plan, "tracks").ForEach(AddTrack);
        Take(plan, "joins").ForEach(join => Add(Tables.Joins, join));
        Take(plan, "turnouts").ForEach(turnout => Add(Tables.Turnouts, WithoutLocking(turnout, "Turnout")));
        Take(plan, "circuits").ForEach(AddCircuit);
        Take(plan, "signals").ForEach(AddSignal);
        Take(plan, "features").ForEach(feature => Add(Tables.Features, feature));
        Take(plan, "services").ForEach(AddService);
        AddMasts(plan);
        AddConformity(plan);
        foreach (var table in Tables.Written.Where(table => table.IsList))
        {
            Take(plan, table.Path).ForEach(element => Add(table, element));
        }

        All = [Settings(plan), .. Tables.Written.Select(SheetOf), .. properties.ColumnsSheet()];
        RefuseTooManyCells();
    }

    public List<OutSheet> All { get; }

    // An empty list stays, since it may not mean what no list does.
    private static List<JsonObject> Take(JsonObject owner, string path)
    {
        var items = owner.Objects(path).ToList();
        if (items.Count > 0)
        {
            owner.Drop(path);
        }

        return items;
    }

    /// <summary>How many more cells the workbook may fill, and still be read.</summary>
    public long SpareCells => ImportLimits.Cells - CellsOfTheGuide - All.Sum(sheet => sheet.FilledCells);

    private void RefuseTooManyCells()
    {
        if (SpareCells < 0)
        {
            var why = ImportLimits.Over(ImportLimits.Cells, "filled cells");
            throw new InputException(file, null, $"the workbook could not be read back: {why}");
        }
    }

    private void AddTrain(JsonObject train)
    {
        Take(train, "braking.points").ForEach(point => Add(Tables.Braking, point, ("Train", train["id"])));

        AddStages(train);

        // The model is told by the columns.
        train.Drop("braking.model");

        Add(Tables.Trains, train);
    }

    private void AddTrack(JsonObject track)
    {
        foreach (var table in new[] { Tables.Speeds, Tables.Grades, Tables.Curves })
        {
            Take(track, table.Name.ToLowerInvariant()).ForEach(range => Add(table, range, ("Track", track["id"])));
        }

        Add(Tables.Tracks, track);
    }

    private void AddCircuit(JsonObject circuit)
    {
        var added = Take(circuit, "spans").ConvertAll(span => Add(Tables.Circuits, span, ("Circuit", circuit["id"])));
        circuit.Remove("id");
        if (CellText.Of(circuit["name"], Tables.Circuits["Name"]) is { } name)
        {
            added[0]["Name"] = [name];
            circuit.Remove("name");
        }

        properties.Take(Tables.Circuits, circuit, added[0]);
        added[0]["Circuit more"] = [.. CellText.More(circuit)];
    }

    private void AddSignal(JsonObject signal)
    {
        if (signal["aspects"] is JsonObject { Count: > 0 } chart)
        {
            signal.Remove("aspects");
            AddChart(signal, null, [], chart);
        }

        // A chart with no lines has no row to stand in, so such a signal's routes stay under More.
        var hasRows = signal.Objects("routes").All(route => route["aspects"] is not JsonObject { Count: 0 });
        foreach (var (index, route) in (hasRows ? Take(signal, "routes") : []).Index())
        {
            route.Remove("aspects", out var aspects);
            AddChart(signal, Wording.Digits(index + 1), route, aspects!);
        }

        Add(Tables.Signals, WithoutLocking(signal, "Signal"));
    }

    private void AddChart(JsonObject signal, string? label, JsonObject route, JsonNode chart)
    {
        var entries = chart is JsonObject map
            ? map.Select(entry => ((string?)entry.Key, entry.Value))
            : [(null, chart)];
        var codes = TakeCodesShown(route, chart);
        foreach (var (next, shows) in entries)
        {
            (string, JsonNode?)[] cells =
            [
                ("Signal", signal["id"]),
                ("Route", label),
                ("Next", next),
                ("Shows", shows),
                ("Cab code", codes.GetValueOrDefault(shows.AsText() ?? "")),
            ];
            Add(Tables.Aspects, route, cells);
            route = [];
        }
    }

    private void AddService(JsonObject service)
    {
        Take(service, "stops").ForEach(stop => Add(Tables.Stops, stop, ("Service", service["id"])));
        Add(Tables.Services, service);
    }

    private JsonObject WithoutLocking(JsonObject owner, string title)
    {
        if (owner.Remove("locking", out var locking))
        {
            Add(Tables.Locking, locking!.AsObject(), (title, owner["id"]));
        }

        return owner;
    }

    private OutRow Add(Table table, JsonObject element, params (string Title, JsonNode? Value)[] given)
    {
        OutRow row = [];
        foreach (var column in table.Columns.Where(column => !column.IsExtra && column.Content != Content.More))
        {
            var value = column.Key is null
                ? Array.Find(given, entry => entry.Title == column.Title).Value
                : element.Find(column.Key) ?? (column.MayBeBoth ? "both" : null);
            if (CellText.Of(value, column) is { } cell)
            {
                row[column.Title] = [cell];
                element.Drop(column.Key ?? "");
            }
            else if (value is not null && (column.IsRequired || column.Key is null))
            {
                throw new InputException(
                    file,
                    null,
                    $"{PlainText.Quote(value.ToString())} is too long for a cell of the {table.Name} sheet"
                );
            }
        }

        // A column beside a span is the whole circuit's.
        if (table.HasProperties && table != Tables.Circuits)
        {
            properties.Take(table, element, row);
        }

        row["More"] = [.. CellText.More(element)];
        rows[table].Add(row);
        return row;
    }

    private OutSheet SheetOf(Table table)
    {
        List<(Column Column, int Part)> columns = [];
        foreach (var column in table.Columns.Where(column => !column.IsExtra))
        {
            var width = rows[table].Select(row => row.GetValueOrDefault(column.Title)?.Count ?? 0).Append(1).Max();
            columns.AddRange(Enumerable.Range(0, width).Select(part => (column, part)));
        }

        var kept = properties.Of(table);
        object?[] Cells(OutRow row) =>
            [
                .. columns.Select(entry => row.GetValueOrDefault(entry.Column.Title)?.ElementAtOrDefault(entry.Part)),
                .. kept.Select(key => PropertyColumns.CellIn(row, key)),
            ];
        object?[] headers = [.. columns.Select(entry => Header(entry.Column)), .. kept];
        return new(table.Name, columns.ConvertAll(entry => entry.Column), [headers, .. rows[table].Select(Cells)]);
    }

    private OutSheet Settings(JsonObject plan)
    {
        object?[] headers = ["Setting", "Value", "Note"];
        var sheet = new OutSheet(Tables.Settings.Name, [], [headers]);
        plan.Remove("formatVersion");
        foreach (var column in Tables.Settings.Columns)
        {
            foreach (var (index, value) in TakeSetting(plan, column).DefaultIfEmpty().Index())
            {
                sheet.Columns.Add(column);
                sheet.Rows.Add([Header(column), value, index == 0 ? Guide.Note(column) : null]);
            }
        }

        return sheet;
    }

    // A cell for each of the setting's rows. None if it is not set, or if it does not fit and so stays for More.
    private static List<object?> TakeSetting(JsonObject plan, Column column)
    {
        if (column.Content == Content.More)
        {
            return [.. CellText.More(plan)];
        }

        var key = column.Title == "Assumption" ? "assumptions" : column.Key;
        if (key is null || plan.Find(key) is not { } value)
        {
            return [];
        }

        List<JsonNode?> values = key == "assumptions" ? [.. value.AsArray()] : [value];
        var cells = values.ConvertAll(item => CellText.Of(item, column));
        if (cells.Count == 0 || cells.Contains(null))
        {
            return [];
        }

        plan.Drop(key);
        return cells;
    }

    private string Header(Column column) =>
        column switch
        {
            { Measure: { } measure } => $"{column.Title} ({Unit.Of(measure, units).Name})",
            { Content: Content.Height } => $"{column.Title} ({(units == UnitSystem.Us ? "in" : "mm")})",
            { Format.Quantity: QuantityKind.Percent } => $"{column.Title} (%)",
            _ => column.Title,
        };
}
