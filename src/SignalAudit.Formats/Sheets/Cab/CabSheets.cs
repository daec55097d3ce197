using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads all that the sheets say of cab signals and lamps.</summary>
internal sealed class CabSheets(Workbook book, Lines lines, DescribedRows rows, PlanNames names, CellReader cells)
{
    private JsonObject Plan => cells.Draft.Plan;

    public void Read(AspectCharts charts)
    {
        var codes = new CabCodes(book, rows, charts.Aspects, cells);
        codes.Read();
        foreach (var chart in charts.All)
        {
            chart.Lines.ForEach(line => ReadCode(line["Shows"]!, line["Cab code"], chart.Owner, "codes"));
        }

        foreach (var row in book.Rows(Tables.Masts).Where(row => row["Aspect"] is not null))
        {
            ReadCode(row["Aspect"]!, row["Cab code"], Plan, "cab.aspectCodes");
        }

        new ChangePoints(rows, codes, charts.Aspects, names, cells).Read(book);
        foreach (var row in book.Rows(Tables.ControlLines))
        {
            ReadControlLines(row, codes);
        }

        new Masts(charts.Aspects, cells).Read(book, charts.All);
        var isCoded = book.Rows(Tables.Aspects).Concat(book.Rows(Tables.Masts)).Any(row => row["Cab code"] is not null);
        var hasMaps =
            Plan.Find("cab.aspectCodes") is not null
            || Plan.Objects("signals").Any(signal => signal.ContainsKey("codes"));
        codes.Finish(signalsHaveCodes: isCoded || hasMaps);

        void ReadCode(Field shown, Field? field, JsonObject owner, string path)
        {
            if (codes.Find(field) is { } code && charts.Aspects.For(field!, shown) is { } aspect)
            {
                codes.Put(owner.ObjectAt(path), aspect, code, field!);
            }
        }
    }

    // A matrix has a column for each code, with the last circuit that must be clear in each cell.
    private static IEnumerable<(Field Code, Field Through)> LinesIn(Row row) =>
        row.Owner.MatrixHeaders.Count == 0
            ? [(row["Code"]!, row["Through"]!)]
            : MatrixColumns
                .In(row, Tables.ControlLines["Through"])
                .Select(field => (MatrixColumns.NameOver(field), field));

    private void ReadControlLines(Row row, CabCodes codes)
    {
        string[] optional = row.Owner.MatrixHeaders.Count > 0 ? ["Code", "Through"] : [];
        if (
            !cells.IsWhole(row, optional)
            || CircuitIn(row["Circuit"]!) is not { } circuit
            || DirectionOf(row, circuit) is not { } direction
        )
        {
            return;
        }

        foreach (var (code, through) in LinesIn(row))
        {
            var isBlank = NameList.SaysNone(through.Text) && !names.Circuits.Knows(through.Text);
            if (isBlank || (codes.Find(code), CircuitIn(through)) is not ({ } id, { } last))
            {
                continue;
            }

            var line = cells.Element(row);
            (line["circuit"], line["direction"], line["code"], line["through"]) = (circuit, direction, id, last);
            rows.Add(row, line);
        }
    }

    private string? CircuitIn(Field field) =>
        cells.Text(field) is { } name ? names.Circuits.One(field, name, null, cells) : null;

    private Dictionary<string, string> FirstTracks =>
        field ??= Plan.Objects("circuits")
            .DistinctBy(circuit => circuit.Text("id"))
            .ToDictionary(
                circuit => circuit.Text("id") ?? "",
                circuit => circuit.Objects("spans").FirstOrDefault()?.Text("track") ?? ""
            );

    private string? DirectionOf(Row row, string circuit)
    {
        if (row["Direction"] is { } field)
        {
            var (line, leg) = lines.WithId(FirstTracks[circuit]) ?? (lines.All[0], null);
            return lines.OneDirection(field, line, leg ?? line.Legs[0]);
        }

        if (cells.Conventions.Stated.Direction is { } stated)
        {
            cells.Draft.Assume($"A control line with no direction is for trains going {stated}.");
            return stated;
        }

        var why = "a control line has no direction; give a Direction column, or one direction for all";
        cells.Draft.Ledger.Unread(
            InputKind.Sheet,
            row.Owner.Sheet.Name,
            row.Owner.Sheet.Start,
            why,
            SettlingRow.Setting("Direction", "up")
        );
        return null;
    }
}
