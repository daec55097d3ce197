namespace SignalAudit;

/// <summary>Reads signals, and gives each route its chart once the routes are known.</summary>
internal sealed class SignalReader
{
    private readonly PlanFields fields;
    private readonly Plan plan;
    private readonly LayoutReader layout;
    private readonly ChartReader charts;
    private readonly CabReader cab;
    private readonly Register<Mast> masts;
    private readonly Dictionary<Place, Signal> places = [];
    private readonly Dictionary<Signal, RouteEntry[]> entries = [];

    public SignalReader(PlanFields fields, Plan plan, Node root, LayoutReader layout)
    {
        (this.fields, this.plan, this.layout) = (fields, plan, layout);
        charts = new ChartReader(plan.Rulebook, fields.Faults);
        cab = new CabReader(fields, plan, root, layout);
        masts = fields.Elements(root, "mast", new MastReader(plan.Rulebook, fields.Faults).Read);
        plan.Masts = masts.All;
        Signals = fields.Elements(root, "signal", Read);
        plan.Signals = Signals.All;
        foreach (var entry in entries.Values.SelectMany(all => all))
        {
            entry.To = entry.Node.Optional("to") is { } to ? Signals.Find(to) : null;
        }
    }

    public Register<Signal> Signals { get; }

    public void ChartRoutes()
    {
        foreach (var signal in plan.Signals)
        {
            var own = entries.GetValueOrDefault(signal, []);
            foreach (var route in signal.Routes)
            {
                route.Entry = Array.FindIndex(own, entry => entry.AppliesTo(route));
                route.OwnCodes = route.Entry < 0 ? route.OwnCodes : own[route.Entry].Codes;
                route.EntryProperties = route.Entry < 0 ? default : own[route.Entry].Properties;
                var chart = route.Entry < 0 ? signal.Chart : own[route.Entry].Chart!;
                route.Chart =
                    chart.Diverging is { } diverging && route.Turnouts.Any(pass => pass.IsBound) ? diverging : chart;
                if (route is { To: { } twin } && route.Length == Length.Zero)
                {
                    fields.Faults.Add(() => twin.Fault(SamePlace(signal)));
                }
            }

            foreach (var entry in own.Where(entry => !signal.Routes.Any(entry.AppliesTo)))
            {
                var known =
                    string.Join("; ", signal.Routes.Take(6))
                    + (signal.Routes.Count > 6 ? $"; {signal.Routes.Count} in all" : "");
                fields.Faults.Add(
                    entry.Node,
                    $"the entry applies to no route; check \"via\" and \"to\" against the signal's routes: {(known.Length == 0 ? "none" : known)}"
                );
            }
        }
    }

    private static string SamePlace(Signal other) =>
        $"it stands at the same place as signal {PlainText.Quote(other.Id)}, for the same direction; move or remove one";

    private Signal? Read(Node node, ElementSource source)
    {
        var stated = new SignalKeys(node, fields);
        var kind = stated.Kind;
        var chart = node.Optional("aspects") is { } aspects ? ReadChart(aspects, kind) : charts.Empty;
        if (chart == charts.Empty && node.Optional("routes") is null)
        {
            fields.Faults.Add(node, "it has no chart; add \"aspects\", or \"routes\" with a chart for each");
        }
        if (layout.ReadPlace(node, stated.Direction) is not { } place)
        {
            return null;
        }

        var signal = new Signal(source, place)
        {
            Kind = kind,
            Chart = chart!,
            Codes = cab.CodesOf(node),
            Mast = node.Optional("mast") is { } mast ? masts.Find(mast) : null,
            Overlap = stated.Overlap,
            KnownSighting = stated.Sighting ?? plan.Standard.Sighting,
            LeavesYard = stated.LeavesYard,
            HasTrainStop = kind != SignalKind.Distant && (stated.TrainStop ?? plan.Standard.TrainStops),
            StartsFromRest = stated.StartsFromRest,
        };
        signal.StationTime = node.Optional("stationTime") is { } timer ? ReadStationTime(timer, signal) : null;
        signal.Locking = layout.ReadLocking(node.Optional("locking"), signal);
        if (node.List("routes") is { Length: > 0 } routes)
        {
            entries[signal] =
            [
                .. routes.Select(entry => new RouteEntry(
                    entry,
                    layout.Turnouts.FindAll(entry.Optional("via")) ?? [],
                    ReadChart(entry["aspects"], kind),
                    cab.CodesOf(entry)
                )),
            ];
        }

        if (!places.TryAdd(place, signal))
        {
            fields.Faults.Add(node["at"], SamePlace(places[place]));
        }

        place.Track.Signals.Add(place.At, place.At, signal);
        return signal;
    }

    private StationTime ReadStationTime(Node node, Signal signal)
    {
        var stated = new SignalStationTimeKeys(node, fields);
        if (!signal.HasTrainStop)
        {
            fields.Faults.Add(
                node,
                "only a signal with a train stop can be timed; add \"trainStops\": true to \"standard\", or remove \"stationTime\""
            );
        }
        else if (stated.Overlap > signal.Overlap)
        {
            fields.Faults.Add(
                node["overlap"],
                $"the shortened overlap is longer than the signal's own \"overlap\" of {fields.Notation.Write(signal.Overlap)}; give the signal its full one"
            );
        }

        return new StationTime(stated.Clearing, stated.Speed, stated.Overlap, stated.Section);
    }

    private Chart? ReadChart(Node node, SignalKind kind)
    {
        var chart = charts.Read(node);
        if (
            kind == SignalKind.Distant
            && chart is not null
            && plan.Rulebook.Aspects.Any(next => chart.KnownBefore(next) is { IsStop: true })
        )
        {
            fields.Faults.Add(node, "a distant signal cannot show Stop; change the chart, or the signal's \"kind\"");
        }

        return chart;
    }

    private sealed record RouteEntry(Node Node, Turnout[] Via, Chart? Chart, IReadOnlyDictionary<Aspect, CabCode> Codes)
    {
        public Signal? To { get; set; }

        public System.Text.Json.JsonElement Properties { get; } = Node.Optional("properties")?.Json.Clone() ?? default;

        public bool AppliesTo(Route route) =>
            (To is null || route.To == To)
            && Array.TrueForAll(Via, turnout =>
                route.Turnouts.Any(pass => pass.TakesBranch && pass.Turnout == turnout)
            );
    }
}
