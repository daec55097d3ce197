using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the signals, with their aspect charts and their locking.</summary>
internal sealed class SignalTables(Workbook book, Lines lines, CellReader cells)
{
    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        foreach (var row in book.Rows(Tables.Signals).Where(row => cells.IsWhole(row)))
        {
            Draft.Plan.ListAt("signals").Add(ReadSignal(row));
        }

        var (signals, turnouts) = (new Owners(cells, "signals", "Signal"), new Owners(cells, "turnouts", "Turnout"));
        foreach (
            var rows in book.Rows(Tables.Aspects)
                .Where(row => cells.IsWhole(row))
                .GroupBy(signals.Of)
                .Where(rows => rows.Key is not null)
        )
        {
            ReadCharts(rows.Key!, rows);
        }

        foreach (var row in book.Rows(Tables.Locking).Where(row => cells.IsWhole(row)))
        {
            ReadLocking(row, row["Signal"] is null ? turnouts.Of(row) : signals.Of(row));
        }

        var plain = Draft.Plan.Objects("signals").Where(signal => !signal.ContainsKey("aspects")).ToList();
        plain.ForEach(signal => signal["aspects"] = "three-aspect");
        if (plain.Count > 0)
        {
            Draft.Assume(
                $"No aspects are given for {(plain.Count == Draft.Plan.Objects("signals").Count() ? "any signal" : Wording.Few(plain.Select(signal => signal.Text("id") ?? "")))}, so the scheme is taken as three-aspect."
            );
        }
    }

    private JsonObject ReadSignal(Row row)
    {
        var signal = cells.Element(row);
        var stated = cells.Conventions.Stated.Direction;
        if (row["Direction"] is null && stated is null)
        {
            cells.RefuseEmpty(
                row,
                "Direction",
                "; say up (rising positions) or down for each signal, or give --direction for all"
            );
        }
        else if (row["Direction"] is null)
        {
            Draft.Assume($"A signal with no direction governs trains going {stated}.");
        }

        if (lines.Place(row, signal) is var (line, spot))
        {
            var direction = row["Direction"] is { } field ? lines.Direction(field, line, spot.Leg) : stated;
            signal["direction"] =
                direction == "both"
                    ? cells.Refuse(
                        row["Direction"]!,
                        "is not one direction; give a row, and an id, for the signal in each"
                    )
                    : direction;
        }

        return signal;
    }

    private void ReadCharts(JsonObject signal, IEnumerable<Row> rows)
    {
        foreach (
            var chart in rows.GroupBy(row =>
                (
                    Route: row["Route"]?.Text,
                    Via: row["Route"] is null ? row["Via"]?.Text : null,
                    To: row["Route"] is null ? row["To"]?.Text : null
                )
            )
        )
        {
            var first = chart.First();
            if (chart.Key == default && signal.ContainsKey("aspects"))
            {
                Draft.Refuse(
                    first.Origin,
                    $"signal {PlainText.Quote(signal.Text("id")!)} already has a scheme in the Signals table; empty that cell, or remove these rows"
                );
            }

            var owner = chart.Key == default ? signal : cells.Element(first);
            foreach (
                var field in chart
                    .SelectMany(row => new[] { row["Via"], row["To"] })
                    .Where(field => field is not null && field.Text != first[field.Column]?.Text)
            )
            {
                cells.Refuse(
                    field!,
                    $"differs from row {first.Cells.Number} of the same route; give another route another label"
                );
            }

            owner["aspects"] = ReadChart([.. chart]);
            if (owner != signal)
            {
                signal.ListAt("routes").Add(owner);
            }
        }
    }

    private JsonNode ReadChart(List<Row> rows)
    {
        if (
            rows is [var only]
            && only["Next"] is null
            && CellWords.Among(only["Shows"]!.Text, Tables.Signals["Aspects"].Choices) is { } scheme
        )
        {
            return Draft.Mark<JsonNode>(scheme, only.Origin);
        }

        var chart = Draft.Mark(new JsonObject(), rows[0].Origin);
        foreach (var row in rows.Where(row => !chart.TryAdd(cells.Text(row["Next"]) ?? "*", cells.Value(row["Shows"]))))
        {
            Draft.Refuse(
                row.Origin,
                $"an earlier row of this chart already says what is shown before {PlainText.Quote(row["Next"]?.Text ?? "*")}; keep only one"
            );
        }

        return chart;
    }

    private void ReadLocking(Row row, JsonObject? owner)
    {
        if (row["Signal"] is null == row["Turnout"] is null)
        {
            Draft.Refuse(row.Origin, $"row {row.Cells.Number} must name a signal or a turnout, and not both");
        }
        else if (owner is not null && !owner.TryAdd("locking", cells.Element(row)))
        {
            Draft.Refuse(
                row.Origin,
                $"the locking of {PlainText.Quote(owner.Text("id")!)} is given twice; keep only one"
            );
        }
    }
}
