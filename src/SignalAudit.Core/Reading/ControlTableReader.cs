namespace SignalAudit;

/// <summary>Reads the control table, and gives each row its routes once the aspects are known.</summary>
internal sealed class ControlTableReader(
    PlanFields fields,
    Register<Signal> signals,
    Register<Circuit> circuits,
    SwitchNames switches
)
{
    private readonly Register<ControlRow> rowsWithIds = new("row", 0, fields.Faults);

    public static void PermitRoutes(Plan plan)
    {
        foreach (var rows in plan.ControlTable.GroupBy(row => row.Signal))
        {
            rows.Key.Rows = [.. rows];
            var endingAt = rows.Key.Routes.ToLookup(route => route.To);
            foreach (var row in rows)
            {
                Cancellation.ThrowIfRequested();
                row.Routes = [.. (row.To is null ? row.Signal.Routes : endingAt[row.To]).Where(row.Permits)];
            }

            var permits = rows.SelectMany(row => row.Routes, (row, route) => (row, route));
            foreach (var permitting in permits.GroupBy(permit => permit.route, permit => permit.row))
            {
                permitting.Key.Rows = [.. permitting];
            }
        }
    }

    public IReadOnlyList<ControlRow> Read(Node root)
    {
        var nodes = root.List("controlTable");
        var rows = nodes.Select(ReadRow).ToList();

        // A row may list one that comes after it.
        foreach (var (node, row) in nodes.Zip(rows))
        {
            Element[] conflicts = [.. node.List("conflicts").Select(FindConflict).OfType<Element>().Distinct()];
            row?.Conflicts = conflicts;
        }

        return [.. rows.OfType<ControlRow>()];
    }

    private static string BothWays(Element element) =>
        element is Turnout { Lever: { } lever }
            ? $"lever {PlainText.Quote(lever)}"
            : $"{element.ElementKind} {PlainText.Quote(element.Id)}";

    private ControlRow? ReadRow(Node node, int index)
    {
        Cancellation.ThrowIfRequested();
        var signal = signals.Find(node["signal"]);
        var to = node.Optional("to") is { } end ? signals.Find(end) : null;
        var listedCircuits = circuits.FindAll(node.Optional("circuits"));
        var settings = ReadSwitches(node);
        var stated = new ControlRowKeys(node, fields);
        var ownId = node.Optional("id")?.Text;

        ControlRow? row = null;
        if (signal is not null)
        {
            var id = ownId ?? FormattableString.Invariant($"{index + 1} ({signal})");
            row = new ControlRow(fields.Source(node, "row", index, id), signal, settings)
            {
                To = to,
                HasOwnId = ownId is not null,
                Circuits = listedCircuits ?? [],
                Traffic = stated.Traffic,
                IsDerived = stated.Derived,
                StatesSwitches = (node.Optional("normal") ?? node.Optional("reverse")) is not null,
                StatesCircuits = listedCircuits is not null,
            };
        }

        if (ownId is not null)
        {
            rowsWithIds.Add(node, ownId, row);
        }

        return row;
    }

    private SwitchSetting[] ReadSwitches(Node row)
    {
        Element[] normal = [.. row.List("normal").SelectMany(switches.Find).Distinct()];
        List<SwitchSetting> settings = [.. normal.Select(element => new SwitchSetting(element, SwitchPosition.Normal))];
        foreach (var name in row.List("reverse"))
        {
            var moved = switches.Find(name).ToList();
            if (moved.Find(normal.Contains) is { } both)
            {
                fields.Faults.Add(
                    name,
                    $"{BothWays(both)} cannot lie both normal and reverse; take it out of one list"
                );
                continue;
            }

            settings.AddRange(moved.Select(element => new SwitchSetting(element, SwitchPosition.Reverse)));
        }

        return [.. settings.Distinct()];
    }

    private Element? FindConflict(Node reference)
    {
        var name = reference.Text;
        var isSignal = signals.Has(name, out var signal);
        var isRow = rowsWithIds.Has(name, out var row);
        if (!isSignal && !isRow)
        {
            var known = signals.Ids.Union(rowsWithIds.Ids);
            fields.Faults.Add(() =>
                reference.Fault($"there is no signal or row {PlainText.Quote(name)}{Spelling.Hint(name, known)}")
            );
        }
        else if (signal is not null && row is not null && row.Signal != signal)
        {
            var what = $"both a signal and a row of signal {PlainText.Quote(row.Signal.Id)}";
            fields.Faults.Add(reference, $"{PlainText.Quote(name)} is {what}; give that row another \"id\"");
        }

        return (Element?)signal ?? row;
    }
}
