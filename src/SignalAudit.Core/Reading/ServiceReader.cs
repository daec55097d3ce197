namespace SignalAudit;

/// <summary>Reads a service and its stops.</summary>
internal static class ServiceReader
{
    public static Service? Read(
        Node node,
        ElementSource source,
        PlanFields fields,
        Plan plan,
        Register<Train> trains,
        LayoutReader layout,
        Register<Signal> signals
    )
    {
        var stated = new ServiceKeys(node, fields);
        var via = layout.Turnouts.FindAll(node.Optional("via")) ?? [];
        ServiceStop[] stops =
        [
            .. node.List("stops")
                .Select(stop =>
                    layout.ReadPlace(stop, Direction.Up) is { } place
                        ? new ServiceStop(place.Track, place.At, new ServiceStopsKeys(stop, fields).Dwell)
                        {
                            Name = stop.Optional("name")?.Text,
                        }
                        : null
                )
                .OfType<ServiceStop>(),
        ];
        var train = trains.Find(node["train"]);
        var (first, last) = NamesCircuits(node, plan, layout, signals)
            ? Ends(node, layout.Circuits)
            : Ends(node, signals);
        if (train is null || first is null || last is null)
        {
            return null;
        }

        return new Service(source, plan, train, first, last)
        {
            Via = via,
            Stops = stops,
            Speed = stated.Speed,
            Headway = stated.Headway,
        };
    }

    private static (Element? First, Element? Last) Ends<T>(Node node, Register<T> known)
        where T : Element => (known.Find(node["from"]), known.Find(node["to"]));

    // A signal comes first where a circuit has its id. Where neither has it, the fault names the likelier kind.
    private static bool NamesCircuits(Node node, Plan plan, LayoutReader layout, Register<Signal> signals)
    {
        string[] ids = [node["from"].Text, node["to"].Text];
        var (asSignals, asCircuits) = (
            ids.Count(id => signals.Has(id, out _)),
            ids.Count(id => layout.Circuits.Has(id, out _))
        );
        return plan.Cab.IsGiven && (asCircuits > asSignals || !signals.Ids.Any());
    }
}
