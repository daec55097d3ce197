namespace SignalAudit;

/// <summary>Reads a service and its stops.</summary>
internal static class ServiceReader
{
    public static Service? Read(
        Node node,
        ElementSource source,
        PlanFields fields,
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
        return
            (trains.Find(node["train"]), signals.Find(node["from"]), signals.Find(node["to"]))
                is not
                ({ } train, { } from, { } to)
            ? null
            : new Service(source, train, from, to)
            {
                Via = via,
                Stops = stops,
                Speed = stated.Speed,
                Headway = stated.Headway,
            };
    }
}
