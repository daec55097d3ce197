namespace SignalAudit.Formats;

/// <summary>
/// The control table that the track calls for, beside the plan's own if it has one; and each interlocking's matrix of
/// conflicts.
/// </summary>
internal sealed class DerivedSheets(Plan plan)
{
    public const string TableName = "Derived control table";

    private const string MatrixName = "Derived conflicts";
    private const int WidestMatrix = 250;

    private readonly DerivedTable table = DerivedTable.Of(plan);

    /// <summary>None for a plan with no route that needs a row.</summary>
    /// <param name="spareCells">A workbook with more than these could not be read back.</param>
    public IEnumerable<OutSheet> Within(long spareCells)
    {
        if (table.Rows.Count == 0)
        {
            yield break;
        }

        (string Name, IEnumerable<string?[]> Rows)[] sheets =
        [
            (TableName, plan.ControlTable.Count == 0 ? TableRows() : ComparedRows()),
            (MatrixName, MatrixRows()),
        ];
        foreach (var (name, rows) in sheets)
        {
            var sheet = Sealed(name, rows);
            sheet =
                sheet.FilledCells <= spareCells
                    ? sheet
                    : Sealed(
                        name,
                        [
                            ["It is too large for this workbook."],
                        ]
                    );
            spareCells -= sheet.FilledCells;
            yield return sheet;
        }
    }

    private static OutSheet Sealed(string name, IEnumerable<string?[]> rows)
    {
        List<object?[]> cells =
        [
            .. rows.Select(row => row.Select(object? (text) => DerivedSeal.Plain(text)).ToArray()),
        ];
        return new OutSheet(
            name,
            [],
            [
                [DerivedSeal.TitleOver(cells)],
                .. cells,
            ]
        )
        {
            HeaderRow = 2,
        };
    }

    private static string Listed<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static string IdsOf(IEnumerable<Element> elements) => Listed(elements.Select(element => element.Id));

    private static string? MarkOf(Separation separation) =>
        separation switch
        {
            Separation.Entry => "X",
            Separation.Switch => "S",
            Separation.Traffic => "T",
            Separation.SameSignal => "-",
            _ => null,
        };

    private string Settings(IEnumerable<SwitchSetting> settings) =>
        Listed(settings.Select(setting => SwitchText.Of(table.NameOf(setting.Switch), setting.Position)).Distinct());

    private string?[] CellsOf(DerivedRow? row) =>
        row is null
            ? new string?[8]
            :
            [
                row.Id,
                row.Route.From.Id,
                row.Route.To?.Id,
                Settings(row.Switches),
                IdsOf(row.Circuits),
                Listed(row.Conflicts),
                row.Traffic,
                "yes",
            ];

    private static string?[] Headers =>
        ["Route", "Signal", "To", "Switches", "Circuits", "Conflicts", "Traffic", "Derived"];

    private IEnumerable<string?[]> TableRows() => table.Rows.Select(CellsOf).Prepend(Headers);

    private IEnumerable<string?[]> ComparedRows()
    {
        yield return
        [
            .. Headers,
            "Plan's row",
            "Plan's switches",
            "Plan's circuits",
            "Plan's conflicts",
            "Plan's traffic",
            "Plan lacks",
            "Plan adds",
        ];
        foreach (var row in plan.Signals.SelectMany(signal => ComparedRow.Of(signal, table)))
        {
            string?[] own = row.Own is { } given
                ? [given.Id, Settings(given.Switches), IdsOf(given.Circuits), IdsOf(given.Conflicts), given.Traffic]
                : new string?[5];
            yield return [.. CellsOf(row.Derived), .. own, Lacked(row), Added(row)];
        }
    }

    private string Lacked(ComparedRow row) =>
        row.Own is null
            ? "a row for this route"
            : Parts(
                ("switches", Settings(row.LackedSwitches)),
                ("circuits", IdsOf(row.LackedCircuits)),
                ("conflicts", Listed(row.LackedConflicts)),
                ("traffic against", Listed(row.LackedTraffic))
            );

    private string Added(ComparedRow row) =>
        row.Derived is null
            ? "a row for no route that needs one"
            : Parts(
                ("switches", Settings(row.ExtraSwitches)),
                ("circuits", IdsOf(row.ExtraCircuits)),
                ("conflicts", IdsOf(row.ExtraConflicts))
            );

    private static string Parts(params (string What, string List)[] parts) =>
        string.Join("; ", parts.Where(part => part.List.Length > 0).Select(part => $"{part.What} {part.List}"));

    private IEnumerable<string?[]> MatrixRows()
    {
        yield return ["X: each row lists the other", "S: a switch parts them", "T: traffic locking", "-: one signal"];
        foreach (var matrix in ConflictMatrix.Of(Plant.In(plan), table))
        {
            yield return [];
            if (matrix.Columns.Count > WidestMatrix)
            {
                yield return [matrix.Plant.Title, $"It has too many routes for a matrix; see {TableName}."];
                continue;
            }

            yield return [matrix.Plant.Title, .. matrix.Columns.Select(column => column.Id)];
            foreach (var row in matrix.Rows)
            {
                yield return [row.Id, .. matrix.Columns.Select(column => MarkOf(matrix.Between(row, column)))];
            }
        }
    }
}
