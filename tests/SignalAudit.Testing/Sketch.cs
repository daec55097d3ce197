using System.Globalization;
using System.Text.Json.Nodes;

namespace SignalAudit.Testing;

/// <summary>
/// Builds a small plan. It starts as level track "main", 100,000 ft long and good for 50 mph, with a 1,000 ft freight train
/// that stops as the Santa Fe's did: 1,800 ft from 20 mph, 3,340 from 30, 5,500 from 40 and 8,600 from 50.
/// Further keys are given as JSON members, in single quotes.
/// </summary>
internal sealed class Sketch
{
    public const string SantaFe =
        "'model': 'table', 'points': [{'speed': 20, 'distance': 1800}, {'speed': 30, 'distance': 3340}, {'speed': 40, 'distance': 5500}, {'speed': 50, 'distance': 8600}]";

    private readonly JsonObject plan = Members(
        "'formatVersion': 1, 'name': 'Sketch', 'units': 'us', 'standard': {'rulebook': 'aar'}, 'signals': []"
    );

    public Sketch() => Train("freight", $"'maxSpeed': 50, 'braking': {{{SantaFe}}}").Track("main", 0, 100_000);

    public string Json => PlanJson.Write(plan);

    /// <summary>The same railway, with every track's positions running the other way.</summary>
    public string MirroredJson => PlanJson.Write(Mirror.Of(plan));

    public Plan Read() => Audits.Read(Json);

    /// <summary>Sets keys of the plan itself.</summary>
    public Sketch With(string keys) => Merge(plan, keys);

    public Sketch Standard(string keys) => Merge(plan["standard"].AsObject(), keys);

    /// <summary>Sets keys of an element that is there already; null takes a key out.</summary>
    public Sketch Set(string id, string keys) =>
        Merge(
            plan.Select(list => list.Value)
                .OfType<JsonArray>()
                .SelectMany(list => list)
                .OfType<JsonObject>()
                .First(element => (string)element["id"] == id),
            keys
        );

    public Sketch Train(string id, string keys) =>
        Add("trains", $"'id': '{id}', 'class': '{id}', 'length': 1000", keys);

    public Sketch Track(string id, double from, double to, string keys = "") =>
        Add("tracks", $"'id': '{id}', 'from': {from}, 'to': {to}, 'speed': 50, 'grade': 0", keys);

    /// <summary>Joins two ends, each written as "main.to".</summary>
    public Sketch Join(string a, string b) => Add("joins", $"'a': {End(a)}, 'b': {End(b)}", "");

    /// <summary>A No. 20 power turnout on main, whose branch is an end such as "siding.from".</summary>
    public Sketch Turnout(string id, double at, string facing, string branch, string keys = "") =>
        Add(
            "turnouts",
            $"'id': '{id}', 'track': 'main', 'at': {at}, 'facing': '{facing}', 'branch': {End(branch)}, 'number': 20",
            keys
        );

    /// <summary>A three-aspect signal on main, for trains going up.</summary>
    public Sketch Signal(string id, double at, string keys = "") =>
        Add(
            "signals",
            $"'id': '{id}', 'track': 'main', 'at': {at}, 'direction': 'up', 'aspects': 'three-aspect'",
            keys
        );

    public Sketch Circuit(string id, double from, double to, string track = "main") =>
        Add("circuits", $"'id': '{id}', 'spans': [{{'track': '{track}', 'from': {from}, 'to': {to}}}]", "");

    public Sketch Feature(string id, string kind, double at, string keys = "") =>
        Add("features", $"'id': '{id}', 'kind': '{kind}', 'track': 'main', 'at': {at}", keys);

    private static string End(string end) =>
        $"{{'track': '{end[..end.LastIndexOf('.')]}', 'end': '{end.Split('.')[^1]}'}}";

    private static JsonObject Members(string keys) => JsonNode.Parse($"{{{keys.Replace('\'', '"')}}}").AsObject();

    private Sketch Add(string list, FormattableString usual, string keys)
    {
        var element = Members(usual.ToString(CultureInfo.InvariantCulture));
        (plan[list] ??= new JsonArray()).AsArray().Add(element);
        return Merge(element, keys);
    }

    private Sketch Merge(JsonObject into, string keys)
    {
        foreach (var (key, value) in Members(keys))
        {
            into.Remove(key);
            if (value is not null)
            {
                into[key] = value.DeepClone();
            }
        }

        return this;
    }
}
