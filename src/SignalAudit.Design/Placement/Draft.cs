using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>A copy of a plan that signals are being added to, as JSON and as a model.</summary>
internal sealed class Draft(SourceText original, TurnoutSpeeds? turnoutSpeeds)
{
    private const int MostChartPasses = 12;

    private readonly HashSet<string> added = new(StringComparer.Ordinal);
    private readonly HashSet<string> concerned = new(StringComparer.Ordinal);
    private Plan? plan;

    public JsonObject Json { get; } = PlanJson.Parse(original);
    public SourceText Text => SourceText.Of(original.File, PlanJson.Write(Json));
    public Plan Plan => plan ??= PlanReader.Read(Text, turnoutSpeeds);

    private JsonArray Signals => Json["signals"]!.AsArray();

    public bool IsNew(Signal signal) => added.Contains(signal.Id);

    /// <summary>Whether an element is a new signal, or one on a service's path or leading to a new one.</summary>
    public bool Concerns(Element? element) => element is Signal && concerned.Contains(element.Id);

    public JsonObject NodeOf(Signal signal) => Signals[signal.Index]!.AsObject();

    public void Set(Signal signal, string key, JsonNode value) => (NodeOf(signal)[key], plan) = (value, null);

    public void Apply(IEnumerable<Remedy> remedies)
    {
        foreach (var edit in remedies.SelectMany(remedy => remedy.Edits))
        {
            var keys = edit.Path.Split('/')[1..];
            keys[..^1]
                .Aggregate((JsonNode)Json, (node, key) =>
                    node is JsonArray list ? list[int.Parse(key, provider: null)]! : node[key]!
                )[keys[^1]] = JsonNode.Parse(edit.Json);
            plan = null;
        }
    }

    /// <summary>Adds the new signals of some corridors of the present plan, and gives every route that they make a chart.</summary>
    public void Add(IReadOnlyList<(Corridor Corridor, List<Site> Sites)> layouts)
    {
        var before = Plan;
        HashSet<string> ids = [.. before.Signals.Select(signal => signal.Id)];
        var number = 0;
        foreach (var (corridor, sites) in layouts)
        {
            concerned.UnionWith(
                corridor.Routes.Take(corridor.Own).SelectMany(route => new[] { route.From.Id, route.To!.Id })
            );
            foreach (var (site, next) in sites.Zip(sites.Skip(1).Append(null)))
            {
                var node = site.Signal is { } signal ? NodeOf(signal) : null;
                if (!site.IsFixed)
                {
                    var id = "";
                    while (!ids.Add(id = FormattableString.Invariant($"A{++number}"))) { }

                    Signals.Add(node = NewSignal(id, corridor.PlaceAt(site.Along)));
                    added.Add(id);
                }

                if (
                    node is not null
                    && next?.Trip > site.Overlap
                    && (site.At < corridor.Starts[corridor.Own].Metres || !site.IsFixed || !next.IsFixed)
                )
                {
                    node["overlap"] = Notation.Round(before.Notation.Number(Length.FromMetres(next.Trip)), 3);
                }
            }
        }

        Chart(Reroute(before));
    }

    private static JsonObject NewSignal(string id, Place place) =>
        new()
        {
            ["id"] = id,
            ["track"] = place.Track.Id,
            ["at"] = Written(place.At, place.Track.PlanNotation),
            ["direction"] = place.Direction.Word(),
            ["aspects"] = "three-aspect",
        };

    // In the plan's own notation, wherever that is exact.
    private static JsonNode Written(Position at, Notation notation) =>
        notation.Style != PositionStyle.Plain && PositionText.Parse(notation.Write(at), notation.Units) == at
            ? (JsonNode)notation.Write(at)
            : Notation.Round(notation.Number(at), 6);

    private static IEnumerable<(string, bool)> Legs(Route route) =>
        route.Turnouts.Select(pass => (pass.Turnout.Id, pass.TakesBranch));

    // A signal's entries name the ends and the turnouts of routes that may now be cut short. Each part keeps the chart of the whole.
    private HashSet<string> Reroute(Plan before)
    {
        var entries = before.Signals.Select(signal => NodeOf(signal)["routes"]?.DeepClone()).ToList();
        foreach (var signal in before.Signals.Where(signal => entries[signal.Index] is not null))
        {
            NodeOf(signal)["routes"] = new JsonArray();
        }

        plan = null;
        HashSet<string> cut = [];
        foreach (var (old, signal) in before.Signals.Zip(Plan.Signals))
        {
            if (entries[old.Index] is { } own)
            {
                NodeOf(signal)["routes"] = own;
            }

            if (signal.Routes.Any(route => route.To?.Index >= before.Signals.Count))
            {
                cut.Add(signal.Id);
                var wholes = signal.Routes.ToDictionary(
                    route => route,
                    route =>
                        old.Routes.First(whole =>
                            Legs(whole).Take(route.Turnouts.Count).SequenceEqual(Legs(route))
                        ).Entry
                );
                if (!ChartWriter.StillHolds(NodeOf(signal), wholes))
                {
                    ChartWriter.Write(NodeOf(signal), signal, route => wholes[route], (_, chart) => chart);
                }
            }
        }

        concerned.UnionWith(added.Concat(cut));
        plan = null;
        return cut;
    }

    // What a signal shows bears on the signal in rear, so this goes round until nothing changes.
    private void Chart(HashSet<string> cut)
    {
        HashSet<string> changed = [];
        bool Bears(Signal? next) => next is not null && (Concerns(next) || changed.Contains(next.Id));
        for (var pass = 0; pass < MostChartPasses && (pass == 0 || plan is null); pass++)
        {
            var signals = Plan.Signals;
            foreach (
                var signal in signals.Where(signal => Concerns(signal) || signal.Routes.Any(route => Bears(route.To)))
            )
            {
                var charts = signal
                    .Routes.Where(route =>
                        IsNew(signal)
                        || (route.IsSignalled && (Bears(route.To) || (Concerns(signal) && route.Turnouts.Count > 0)))
                    )
                    .Select(route => (route, Choice: new AspectChoice(route)))
                    .Select(pair =>
                        (
                            pair.route,
                            Map: pair.Choice.Nexts.ToDictionary(
                                next => next,
                                next =>
                                    IsNew(signal)
                                        ? pair.Choice.Best(next)
                                        : pair.Choice.Kept(next, !cut.Contains(signal.Id))
                            )
                        )
                    )
                    .Where(pair => pair.Map.Any(entry => pair.route.Chart.KnownBefore(entry.Key) != entry.Value))
                    .ToDictionary();
                if (charts.Count > 0)
                {
                    ChartWriter.Write(
                        NodeOf(signal),
                        signal,
                        route => route.Entry,
                        (route, chart) =>
                            charts.TryGetValue(route, out var map) ? ChartWriter.Of(map, route, chart) : chart
                    );
                    changed.Add(signal.Id);
                    plan = null;
                }
            }
        }
    }
}
