namespace SignalAudit.Reports;

/// <summary>The conflict matrix of each interlocking, as far as a report has room for them.</summary>
internal sealed class MatrixTables
{
    private const int MostMatrices = 50;
    private const int MostCells = 60_000;

    private const string Key =
        "Derived from the track. X: each row must list the other. S: a switch keeps them apart. "
        + "T: they meet head-on, and need traffic locking. A dot: routes of one signal.";

    private const string KeyToDifferences =
        " ▲ marks where the plan's row for the route on the left does not keep them apart, "
        + "and \"extra\" where it lists a route that it never meets.";

    private readonly Plan plan;
    private readonly List<Table> shown = [];
    private readonly Dictionary<DerivedRow, Differences> differences = [];

    public MatrixTables(Plan plan, DerivedTable derived, IReadOnlyList<Plant> plants, int widest)
    {
        this.plan = plan;
        var (count, room) = (0, (long)MostCells);
        List<Plant> leftOut = [];
        foreach (var matrix in ConflictMatrix.Of(plants, derived))
        {
            // The rows alone may rule it out, before any conflict is worked out.
            var rows = (long)matrix.Rows.Count;
            if (count == MostMatrices || rows * rows > room || rows * matrix.Columns.Count > room)
            {
                leftOut.Add(matrix.Plant);
                continue;
            }

            count++;
            room -= rows * matrix.Columns.Count;
            var parts = matrix.Columns.Chunk(widest).ToList();
            foreach (var (index, columns) in parts.Index())
            {
                var number = parts.Count == 1 ? $"{count}" : $"{count}.{index + 1}";
                shown.Add(TableOf(matrix, columns, number));
            }
        }

        var names = Wording.Few(leftOut.Take(4).Select(plant => plant.Title));
        LeftOut =
            leftOut.Count == 0
                ? ""
                : $" Cut: there is no room for the matrix of {Wording.Count(leftOut.Count, "interlocking")}, "
                    + $"starting with {names}.";
    }

    public IReadOnlyList<Table> Shown => shown;

    /// <summary>A sentence to add to the control table's note; empty if all are shown.</summary>
    public string LeftOut { get; }

    private static string Letter(Separation separation) =>
        separation switch
        {
            Separation.Entry => "X",
            Separation.Switch => "S",
            Separation.Traffic => "T",
            Separation.SameSignal => "·",
            _ => "",
        };

    private Table TableOf(ConflictMatrix matrix, DerivedRow[] columns, string number) =>
        Table.Of<DerivedRow>(
            $"Conflict matrix {number}",
            matrix.Rows,
            [
                new("Route", row => row.Id) { IsHeadline = true },
                .. columns.Select(other => new Column<DerivedRow>(PlainText.OneLine(other.Id), row =>
                    CellOf(matrix, row, other)
                )),
            ]
        ) with
        {
            Subject = PlainText.OneLine(matrix.Plant.Title),
            Note = plan.ControlTable.Count == 0 ? Key : Key + KeyToDifferences,
            IsMatrix = true,
        };

    private Cell CellOf(ConflictMatrix matrix, DerivedRow row, DerivedRow other)
    {
        var separation = matrix.Between(row, other);
        if (separation == Separation.SameSignal)
        {
            return Letter(separation);
        }

        var (compared, lacked) = DifferencesOf(row);
        if (separation == Separation.None)
        {
            return compared.Exists(own => own.ListsNeedlessly(other.Route)) ? "extra" : "";
        }

        Cell letter = lacked.Contains(other) ? Cell.Toned($"▲{Letter(separation)}", Tone.Bad) : Letter(separation);
        return letter with { Conflict = (row, other) };
    }

    private Differences DifferencesOf(DerivedRow row)
    {
        if (!differences.TryGetValue(row, out var found))
        {
            var rows = plan.ControlTable.Count == 0 ? [] : row.Route.Rows.DefaultIfEmpty();
            List<ComparedRow> compared = [.. rows.Select(own => new ComparedRow(row, own))];
            var lacked = compared.SelectMany(own => own.LackedConflicts.Concat(own.LackedTraffic));
            differences[row] = found = new Differences(compared, [.. lacked]);
        }

        return found;
    }

    private sealed record Differences(List<ComparedRow> Rows, HashSet<DerivedRow> Lacked);
}
