using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>The row of a control table that the track calls for, for one route.</summary>
public sealed class DerivedRow
{
    private readonly DerivedTable table;

    internal DerivedRow(DerivedTable table, string id, Route route)
    {
        this.table = table;
        Id = id;
        Route = route;
        Switches = RouteNeeds.Switches(route);
    }

    /// <summary>The signal's id, and the route's number where the signal has several: 2E/1.</summary>
    public string Id { get; }

    public Route Route { get; }
    public IReadOnlyList<SwitchSetting> Switches { get; }
    public IReadOnlyList<Circuit> Circuits => field ??= [.. RouteNeeds.Circuits(Route).Select(need => need.Circuit)];

    /// <summary>Every row of another signal whose route conflicts with this one.</summary>
    public IReadOnlyList<DerivedRow> Conflicting => table.RowsOf(table.Conflicts.Conflicting(Route));

    /// <summary>Those of them that the row must list, since no switch keeps them apart.</summary>
    public IReadOnlyList<DerivedRow> Conflicts => [.. Conflicting.Where(other => LeverAgainst(other) is null)];

    /// <summary>The rows that lead head-on into this one. They share its <see cref="Traffic"/>.</summary>
    public IReadOnlyList<DerivedRow> Opposing => table.RowsOf(table.Conflicts.Opposing(Route));

    /// <summary>Null where no row opposes it.</summary>
    public string? Traffic => table.TrafficOf(this);

    private Dictionary<string, SwitchPosition> Levers =>
        field ??= Switches
            .Where(setting => setting.Switch is Turnout)
            .DistinctBy(setting => NameOf(setting.Switch))
            .ToDictionary(setting => NameOf(setting.Switch), setting => setting.Position);

    /// <summary>The switches in one position, as a table writes them: by lever, where they have one.</summary>
    public IReadOnlyList<string> Names(SwitchPosition position) =>
        [
            .. Switches
                .Where(setting => setting.Position == position)
                .Select(setting => NameOf(setting.Switch))
                .Distinct(),
        ];

    /// <summary>A lever or turnout that the two rows need in opposite positions; null if there is none.</summary>
    public string? LeverAgainst(DerivedRow other) =>
        Levers.FirstOrDefault(mine => other.Levers.TryGetValue(mine.Key, out var theirs) && theirs != mine.Value).Key;

    public override string ToString() => Id;

    /// <summary>As a plan's "controlTable" holds it, marked as derived.</summary>
    internal JsonObject ToJson()
    {
        var json = new JsonObject { ["id"] = Id, ["signal"] = Route.From.Id };
        if (Route.To is { } to)
        {
            json["to"] = to.Id;
        }

        (string Key, IEnumerable<string> Names)[] lists =
        [
            ("normal", Names(SwitchPosition.Normal)),
            ("reverse", Names(SwitchPosition.Reverse)),
            ("circuits", Circuits.Select(circuit => circuit.Id)),
            ("conflicts", Conflicts.Select(row => row.Id)),
        ];
        foreach (var (key, names) in lists.Where(list => list.Names.Any()))
        {
            json[key] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
        }

        if (Traffic is { } traffic)
        {
            json["traffic"] = traffic;
        }

        json["derived"] = true;
        return json;
    }

    private string NameOf(Element element) => table.NameOf(element);
}
