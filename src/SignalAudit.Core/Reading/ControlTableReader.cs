namespace SignalAudit;

/// <summary>Reads the control table.</summary>
internal sealed class ControlTableReader(
    PlanFields fields,
    Register<Signal> signals,
    Register<Circuit> circuits,
    SwitchNames switches
)
{
    private readonly Register<ControlRow> rowsWithIds = new("row", 0, fields.Faults);

    // The switches of the row that is being read.
    private readonly Dictionary<Element, SwitchPosition> listed = [];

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
        List<SwitchSetting> settings = [];
        listed.Clear();
        foreach (var name in row.List("normal"))
        {
            List(name, SwitchPosition.Normal, settings);
        }

        foreach (var name in row.List("reverse"))
        {
            List(name, SwitchPosition.Reverse, settings);
        }

        return [.. settings];
    }

    private void List(Node name, SwitchPosition position, List<SwitchSetting> settings)
    {
        foreach (var element in switches.Find(name))
        {
            if (listed.TryAdd(element, position))
            {
                settings.Add(new SwitchSetting(element, position));
            }
            else if (listed[element] != position)
            {
                fields.Faults.Add(
                    name,
                    $"{BothWays(element)} cannot lie both normal and reverse; take it out of one list"
                );
                return;
            }
        }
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
