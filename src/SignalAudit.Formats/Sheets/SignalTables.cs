using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the signals, with their aspect charts and their locking.</summary>
internal sealed class SignalTables(Workbook book, Lines lines, CellReader cells)
{
    private readonly ElementIds ids = new(
        [.. book.Rows(Tables.Signals).Where(row => cells.IsWhole(row))],
        "Signal",
        cells
    );
    private readonly AspectCharts charts = new(book, cells);
    private readonly Dictionary<Line, List<Row>> onLine = [];

    public ElementIds Ids => ids;
    public AspectCharts Charts => charts;

    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        ids.Rows.ForEach(row => Draft.Plan.ListAt("signals").Add(ReadSignal(row)));
        var signals = new Owners(cells, "signals", "Signal", ids);
        var turnouts = new Owners(cells, "turnouts", "Turnout", lines.Switches.Ids);
        charts.Read(signals);
        foreach (var row in book.Rows(Tables.Locking).Where(row => cells.IsWhole(row)))
        {
            ReadLocking(row, OwnerOfLocking(row, signals, turnouts));
        }
    }

    /// <summary>Comes once the tracks are written, since a chart's routes are found on them.</summary>
    public void Finish()
    {
        DoubtLoneSignals();
        DoubtRestingAspects();
        var neverClear = book.Settings.Text(ExactRoutes.Setting, cells) == ExactRoutes.NeverClear;
        new ExactRoutes(lines.Switches, ids, cells, neverClear).Write(charts.Exact);

        // A chart that lists every route leaves a gap where it is silent. A workbook of ours may leave one too.
        var isListed = charts.Exact.Count > 0;
        var mayHaveGaps = isListed || !book.HasFirstLayout && Draft.Ledger.IsOfExport;
        var plain = Draft
            .Plan.Objects("signals")
            .Where(signal => !signal.ContainsKey("aspects") && !(mayHaveGaps && signal.ContainsKey("routes")))
            .ToList();
        plain.ForEach(signal => signal["aspects"] = isListed ? new JsonObject() : "three-aspect");
        if (plain.Count > 0 && !isListed)
        {
            var which =
                plain.Count == ids.Rows.Count
                    ? "any signal"
                    : Wording.Few(plain.Select(signal => signal.Text("id") ?? ""));
            var charted = Wording.Few(book.Rows(Tables.Aspects).Select(row => row.Owner.Sheet.Name));
            Draft.Assume(
                $"No aspects are given for {which}{(charted.Length > 0 ? $" in {charted}" : "")}, "
                    + "so the scheme is taken as three-aspect."
            );
        }
    }

    private JsonObject ReadSignal(Row row)
    {
        var only = OnlyAspect(row);
        var signal = cells.ElementWithout(only?.Column, row);
        if (only is not null)
        {
            var shows = charts.Aspects.IdOf(only with { Column = Tables.Aspects["Shows"] });
            var chart = new JsonObject { ["*"] = Draft.Mark<JsonNode>(shows ?? "", only.Cell.Origin) };
            signal["aspects"] = Draft.Mark(chart, only.Cell.Origin);
        }
        signal["id"] = Draft.Mark<JsonNode>(ids.IdOf(row), row["Signal"]!.Cell.Origin);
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
            onLine.TryAdd(line, []);
            onLine[line].Add(row);
        }

        return signal;
    }

    /// <summary>The Aspects cell, if it names one aspect and no scheme, as Restricting does for a dwarf.</summary>
    private Field? OnlyAspect(Row row) =>
        row["Aspects"] is { } field && CellWords.Choice(field) is null && charts.Aspects.IsOne(field.Text)
            ? field
            : null;

    // A column of the aspects shown at rest would leave the signals at Stop for good, and their routes unchecked.
    private void DoubtRestingAspects()
    {
        var given = ids.Rows.FindAll(row => row["Aspects"] is not null);
        var atStop = given.FindAll(row =>
            OnlyAspect(row) is { } only && CellWords.Aspect(only.Text).StartsWith("stop", StringComparison.Ordinal)
        );
        if (atStop.Count > 1 && given.TrueForAll(row => OnlyAspect(row) is not null))
        {
            var header = atStop[0]["Aspects"]!.Header.Cell;
            Draft.Ledger.Doubt(
                InputKind.Column,
                header.Text,
                header.Origin,
                "it may give what each signal shows at rest, but is read as all that it can show; "
                    + "give signals that never clear a row in the Aspects table",
                ColumnMap.Row(header.Sheet, header.Text, Meaning.Property)
            );
        }
    }

    // A slip in a track's name would take a signal off its line, and lengthen the block that it ends.
    private void DoubtLoneSignals()
    {
        foreach (
            var (line, rows) in onLine.Where(pair => onLine.Count > 1 && pair.Key is { Stated: null, HasSwitch: false })
        )
        {
            if (rows is [var only] && only["Track"] is { } field)
            {
                Draft.Ledger.Doubt(
                    InputKind.Cell,
                    field.Cell.Name,
                    field.Cell.Origin,
                    $"track {PlainText.Quote(line.Id)} holds only signal {ids.IdOf(only)}; "
                        + "mend the name, or list the tracks in a Tracks table",
                    [.. lines.All.Where(other => other is { Stated: null, First: not null }).Select(Lines.TracksRow)]
                );
            }
        }
    }

    // A locking sheet lists an electric lock among its signals.
    private JsonObject? OwnerOfLocking(Row row, Owners signals, Owners turnouts)
    {
        if (cells.Text(row["Signal"]) is not { } id)
        {
            return turnouts.Of(row);
        }

        return signals.Find(id) ?? turnouts.Find(id) ?? signals.Of(row);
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
