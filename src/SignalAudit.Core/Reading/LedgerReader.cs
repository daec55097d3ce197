namespace SignalAudit;

/// <summary>Reads a plan's ledger, and gives each line that a waiver could name an id of its own.</summary>
internal static class LedgerReader
{
    public const string Kind = "input";

    public static IReadOnlyList<LedgerEntry> Read(Node root, PlanFields fields)
    {
        var nodes = root.List("ledger");
        var ids = IdsOf(nodes);
        return [.. nodes.Select((node, index) => Read(node, fields.Source(node, Kind, index, ids[index])))];
    }

    private static LedgerEntry Read(Node node, ElementSource source)
    {
        var pointer = FormattableString.Invariant($"/ledger/{source.Index}");
        var (line, column) = LineAndColumn(node);
        var location = new SourceLocation(line, column, pointer, node.Optional("sheet")?.Text);
        var file = LedgerPaths.Resolve(node["file"].Text, source.Text.File);

        // Offset 0 puts it first among the results, since the rest may rest on it.
        return new LedgerEntry(source with { Offset = 0, Elsewhere = (file, location) })
        {
            State = node["state"].Choice<LedgerState>(),
            Part = PartOf(node),
            Why = node.Optional("why")?.Text,
            Key = node.Optional("key")?.Text,
            Settling = [.. node.List("settle").Select(RowOf)],
        };
    }

    // Namesakes all take their place into their ids, so that none inherits another's waiver.
    private static List<string> IdsOf(Node[] nodes)
    {
        var namesakes = nodes.Where(IsOpen).CountBy(node => PartOf(node).Id).ToDictionary();
        Dictionary<string, int> taken = [];
        List<string> ids = [];
        foreach (var node in nodes)
        {
            var id = PartOf(node).Id;
            if (!IsOpen(node))
            {
                ids.Add(id);
                continue;
            }

            if (namesakes[id] > 1)
            {
                var (line, column) = LineAndColumn(node);
                id = FormattableString.Invariant($"{id} at {line}:{column}");
            }

            var count = taken[id] = taken.GetValueOrDefault(id) + 1;
            ids.Add(count == 1 ? id : FormattableString.Invariant($"{id} ({count})"));
        }

        return ids;
    }

    private static bool IsOpen(Node node) =>
        node["state"].Choice<LedgerState>() is LedgerState.Unread or LedgerState.Doubt;

    private static (int Line, int Column) LineAndColumn(Node node) =>
        ((int)(node.Optional("line")?.Number ?? 1), (int)(node.Optional("column")?.Number ?? 1));

    private static InputPart PartOf(Node node) =>
        new(node["kind"].Choice<InputKind>(), node["name"].Text, node.Optional("sheet")?.Text);

    private static SettlingRow RowOf(Node node) =>
        new(node["table"].Text, [.. node["cells"].Members().Select(cell => (cell.Key, cell.Value.Text))]);
}
