using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A chart, with the rows that it was read from.</summary>
/// <param name="Signal">Its signal.</param>
/// <param name="Owner">The signal again, or the entry of its routes that has the chart.</param>
/// <param name="Lines">Its rows.</param>
internal sealed record ChartRows(JsonObject Signal, JsonObject Owner, List<Row> Lines);

/// <summary>Reads the aspect charts, as lists or as a matrix, and gives each to its signal or its route.</summary>
internal sealed class AspectCharts
{
    private readonly CellReader cells;
    private readonly List<Row> rows;
    private readonly AspectNames aspects;

    public AspectCharts(Workbook book, CellReader cells)
    {
        this.cells = cells;
        rows = [.. book.Rows(Tables.Aspects).SelectMany(Lines).Where(row => cells.IsWhole(row))];
        aspects = new AspectNames(rows, cells);
    }

    /// <summary>
    /// The routes of charts that name them exactly. They are matched to the track once it is written.
    /// </summary>
    public List<ChartedRoute> Exact { get; } = [];

    public List<ChartRows> All { get; } = [];
    public AspectNames Aspects => aspects;

    private PlanDraft Draft => cells.Draft;

    /// <summary>A chart with Switches or Next Signal lists every route. One with Via and To lists exceptions.</summary>
    public static bool IsExact(TableSheet table) =>
        table.Table == Tables.Aspects
        && (
            table.Headers.ContainsKey(table.Table["Switches"]) || table.Headers.ContainsKey(table.Table["Next signal"])
        );

    public void Read(Owners signals)
    {
        foreach (var own in rows.GroupBy(signals.Of).Where(own => own.Key is not null))
        {
            var isExact = own.ToLookup(row => IsExact(row.Owner));
            foreach (
                var chart in isExact[true]
                    .GroupBy(row =>
                        (row["Route"]?.Text, row["Switches"]?.Text, (row["Next signal"] ?? row["To"])?.Text)
                    )
            )
            {
                var entry = EntryOf([.. chart]);
                entry["aspects"] = ReadChart([.. chart]);
                All.Add(new ChartRows(own.Key!, entry, [.. chart]));
                Exact.Add(new ChartedRoute(own.Key!, chart.First(), entry));
            }

            ReadCharts(own.Key!, isExact[false], signals);
        }
    }

    // A matrix has a column for each aspect of the next signal, and so a line of the chart in each cell.
    private static IEnumerable<Row> Lines(Row row)
    {
        var (table, headers) = (Tables.Aspects, row.Owner.AspectHeaders);
        if (headers.Count == 0)
        {
            return [row];
        }

        return from header in headers
               let shown = row.Cells[header.Cell.Column]
               where shown is not null && !Row.SaysUnknown(shown.Text)
               let next = new Field(header.Cell with { Text = header.Said }, table["Next"], header, row.Owner)
               select new Row(row.Owner, row.Cells)
               {
                   Given = [next, new Field(shown, table["Shows"], header, row.Owner)],
               };
    }

    private void ReadCharts(JsonObject signal, IEnumerable<Row> own, Owners signals)
    {
        var charts = own.GroupBy(row =>
            row["Route"] is { } route ? (route.Text, null, null) : ((string?)null, row["Via"]?.Text, row["To"]?.Text)
        );
        foreach (var chart in charts)
        {
            List<Row> lines = [.. chart];
            if (chart.Key == default)
            {
                ReadOwnChart(signal, lines);
                continue;
            }

            RefuseMixedRoutes(lines);
            var entry = EntryOf(lines);
            entry.Put("to", entry.Text("to") is { } to ? signals.Find(to)?.Text("id") : null);
            entry["aspects"] = ReadChart(lines);
            DoubtHidden(signal, entry, lines[0]);
            signal.ListAt("routes").Add(entry);
            All.Add(new ChartRows(signal, entry, lines));
        }
    }

    private void ReadOwnChart(JsonObject signal, List<Row> lines)
    {
        if (signal.ContainsKey("aspects"))
        {
            Draft.Refuse(
                lines[0].Origin,
                $"signal {PlainText.Quote(signal.Text("id")!)} already has a scheme in the Signals table; "
                    + "empty that cell, or remove these rows"
            );
        }

        signal["aspects"] = ReadChart(lines);
        signal.Merge(PropertiesOf(lines));
        All.Add(new ChartRows(signal, signal, lines));
    }

    private void RefuseMixedRoutes(List<Row> lines)
    {
        var first = lines[0];
        foreach (
            var field in lines
                .SelectMany(row => new[] { row["Via"], row["To"] })
                .OfType<Field>()
                .Where(field => field.Text != first[field.Column]?.Text)
        )
        {
            cells.Refuse(
                field,
                $"differs from row {first.Cells.Number} of the same route; give another route another label"
            );
        }
    }

    // The first entry that applies wins, so a label alone would leave a second chart unchecked.
    private void DoubtHidden(JsonObject signal, JsonObject entry, Row row)
    {
        bool IsSame(JsonObject earlier) =>
            earlier.Text("to") == entry.Text("to") && JsonNode.DeepEquals(earlier["via"], entry["via"]);
        if (!row.Owner.HasMore && signal.Objects("routes").Any(IsSame))
        {
            var why =
                $"nothing tells this route of {signal.Text("id")} from an earlier one; "
                + "give its Switches or its Next Signal";
            Draft.Ledger.Unread(InputKind.Row, Wording.Digits(row.Cells.Number), row.Origin, why);
        }
    }

    private JsonObject EntryOf(List<Row> lines)
    {
        var entry = cells.Element(lines[0]);
        entry.Put("properties", PropertiesOf(lines)["properties"]?.DeepClone());
        if (lines[0].Owner.HasMore)
        {
            cells.Merge(entry, lines[0].All("More"));
        }

        return entry;
    }

    // A value that differs from line to line is kept for each aspect of the next signal.
    private JsonObject PropertiesOf(List<Row> lines)
    {
        var element = new JsonObject();
        foreach (var header in lines[0].Owner.Kept)
        {
            var filled = lines.FindAll(line =>
                line.Owner == lines[0].Owner && line.Cells[header.Cell.Column] is not null
            );
            var values = filled.ConvertAll(line => line.Cells[header.Cell.Column]!);
            if (values.DistinctBy(cell => cell.Text).Count() <= 1)
            {
                KeptColumns.Put(element, header, values.FirstOrDefault());
                continue;
            }

            var byNext = new JsonObject();
            filled
                .Zip(values)
                .ToList()
                .ForEach(pair => byNext[aspects.IdOf(pair.First["Next"]) ?? "*"] = KeptColumns.ValueOf(pair.Second));
            KeptColumns.Put(element, header, byNext);
        }

        return element;
    }

    private JsonNode ReadChart(List<Row> lines)
    {
        if (
            lines is [var only]
            && only["Next"] is null
            && CellWords.Among(only["Shows"]!.Text, Tables.Signals["Aspects"].Choices) is { } scheme
        )
        {
            return Draft.Mark<JsonNode>(scheme, only.Origin);
        }

        var chart = Draft.Mark(new JsonObject(), lines[0].Origin);
        foreach (var row in lines)
        {
            var shows = Draft.Mark<JsonNode>(aspects.IdOf(row["Shows"]) ?? "", row["Shows"]!.Cell.Origin);
            if (!chart.TryAdd(aspects.IdOf(row["Next"]) ?? "*", shows))
            {
                Draft.Refuse(
                    row.Origin,
                    "an earlier row of this chart already says what is shown before "
                        + $"{PlainText.Quote(row["Next"]?.Text ?? "*")}; keep only one"
                );
            }
        }

        return chart;
    }
}
