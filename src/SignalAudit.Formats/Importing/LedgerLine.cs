using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A line of the ledger, before it is saved in the plan.</summary>
internal sealed record LedgerLine(LedgerState State, InputKind Kind, string Name, Origin Origin)
{
    public string? Key { get; init; }
    public string? Why { get; init; }
    public IReadOnlyList<SettlingRow> Settling { get; init; } = [];

    public InputPart Part => new(Kind, Name, Origin.Sheet);
    public bool IsOpen => State is LedgerState.Unread or LedgerState.Doubt;
    public string Description => LedgerWords.Sentence(State, Part, Key, Why);

    public JsonObject ToJson(string planFile)
    {
        var json = new JsonObject
        {
            ["state"] = State.Word(),
            ["kind"] = Kind.Word(),
            ["name"] = PlainText.OneLine(Name),
        };
        json.Put("key", Key);
        json.Put("why", Why is null ? null : PlainText.OneLine(Why));
        json.Put("file", LedgerPaths.Relative(Origin.File, planFile));
        json.Put("sheet", Origin.Sheet);
        json.Put("line", Math.Max(1, Origin.Line));
        json.Put("column", Math.Max(1, Origin.Column));
        foreach (var row in Settling)
        {
            var cells = new JsonObject(
                row.Cells.Select(cell => KeyValuePair.Create(cell.Header, (JsonNode?)cell.Text))
            );
            json.ListAt("settle").Add((JsonNode)new JsonObject { ["table"] = row.Table, ["cells"] = cells });
        }

        return json;
    }
}
