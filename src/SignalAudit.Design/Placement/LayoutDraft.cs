using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>A copy of a plan that signals are being added to, as JSON and as a model.</summary>
internal sealed class LayoutDraft(SourceText original, TurnoutSpeeds? turnoutSpeeds)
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
        JsonPatch.Apply(Json, remedies.SelectMany(remedy => remedy.Edits));
        plan = null;
    }

    /// <summary>Adds the new signals of some corridors of the present plan, and gives every route that they make a chart.</summary>
    public void Add(IReadOnlyList<(Corridor Corridor, List<Site> Sites)> layouts)
    {
        var before = Plan;
        HashSet<string> taken = [.. before.Signals.Select(signal => signal.Id)];
        using var freeIds = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => FormattableString.Invariant($"A{number}"))
            .Where(taken.Add)
            .GetEnumerator();
        foreach (var (corridor, sites) in layouts)
        {
            concerned.UnionWith(
                corridor.Routes.Take(corridor.Own).SelectMany(route => new[] { route.From.Id, route.To!.Id })
            );
            foreach (var (site, next) in sites.Zip(sites.Skip(1).Append(null)))
            {
                var node = site.Signal is { } signal ? NodeOf(signal) : null;
                if (!site.IsFixed && freeIds.MoveNext())
                {
                    node = NewSignal(freeIds.Current, corridor.PlaceAt(site.Along));
                    Signals.Add(node);
                    added.Add(freeIds.Current);
                }

                var isOurBlock =
                    site.At < corridor.Starts[corridor.Own].Metres || !site.IsFixed || next is { IsFixed: false };
                if (node is not null && isOurBlock && next?.Trip > site.Overlap)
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
            ["at"] = Remedy.Written(place.At, place.Track.PlanNotation),
            ["direction"] = place.Direction.Word(),
            ["aspects"] = "three-aspect",
        };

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
                Route WholeOf(Route part) =>
                    old.Routes.First(whole => Legs(whole).Take(part.Turnouts.Count).SequenceEqual(Legs(part)));
                var wholes = signal.Routes.ToDictionary(route => route, route => WholeOf(route).Entry);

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
            foreach (
                var signal in Plan.Signals.Where(signal =>
                    Concerns(signal) || signal.Routes.Any(route => Bears(route.To))
                )
            )
            {
                bool MayChange(Route route) =>
                    IsNew(signal)
                    || (route.IsSignalled && (Bears(route.To) || (Concerns(signal) && route.Turnouts.Count > 0)));
                if (Rechart(signal, signal.Routes.Where(MayChange), isAsItWas: !cut.Contains(signal.Id)))
                {
                    changed.Add(signal.Id);
                    plan = null;
                }
            }
        }
    }

    // Says whether any chart changed.
    private bool Rechart(Signal signal, IEnumerable<Route> routes, bool isAsItWas)
    {
        Dictionary<Route, Dictionary<Aspect, Aspect>> charts = [];
        foreach (var route in routes)
        {
            var choice = new AspectChoice(route);
            var shown = choice.Nexts.ToDictionary(
                next => next,
                next => IsNew(signal) ? choice.Best(next) : choice.Kept(next, isAsItWas)
            );
            if (shown.Any(entry => route.Chart.KnownBefore(entry.Key) != entry.Value))
            {
                charts[route] = shown;
            }
        }

        JsonNode NewChart(Route route, JsonNode old) =>
            charts.TryGetValue(route, out var shown) ? ChartWriter.Of(shown, route, old) : old;
        if (charts.Count > 0)
        {
            ChartWriter.Write(NodeOf(signal), signal, route => route.Entry, NewChart);
        }

        return charts.Count > 0;
    }
}
