namespace SignalAudit;

/// <summary>Finds the routes that a service takes: by the branches in "via", and by others only where they alone lead there.</summary>
internal sealed class Itinerary
{
    private readonly Service service;
    private readonly HashSet<Turnout> via;
    private readonly Dictionary<Signal, Arrival> best = [];
    private readonly PriorityQueue<Signal, (int Branches, bool IsLast)> waiting = new();

    private Itinerary(Service service) => (this.service, via) = (service, [.. service.Via]);

    private string Ends => $"from {service.From} to {service.To}";

    /// <summary>From its first signal to its last.</summary>
    public static List<Route> Of(Service service)
    {
        var itinerary = new Itinerary(service);
        itinerary.Search();
        var routes = itinerary.RoutesToLastSignal();
        itinerary.RequireEveryBranch(routes);
        return routes;
    }

    /// <summary>The route by normal legs from the end of another; null where that ends at no signal.</summary>
    public static Route? After(Route route) =>
        route.To?.Routes.FirstOrDefault(next =>
            !next.Turnouts.Any(pass => pass is { IsFacing: true, TakesBranch: true })
        );

    // Dijkstra's search, in which each branch that "via" does not name costs one.
    private void Search()
    {
        HashSet<Signal> left = [service.From];
        Leave(service.From, 0);
        while (waiting.TryDequeue(out var signal, out var cost) && signal != service.To)
        {
            if (left.Add(signal))
            {
                Leave(signal, cost.Branches);
            }
        }
    }

    private void Leave(Signal signal, int branchesSoFar)
    {
        foreach (var route in signal.Routes)
        {
            var facing = route.Turnouts.Where(pass => pass.IsFacing);
            var missesAVia = facing.Any(pass => !pass.TakesBranch && via.Contains(pass.Turnout));
            if (route.To is not { } next || missesAVia)
            {
                continue;
            }

            var branches = branchesSoFar + facing.Count(pass => pass.TakesBranch && !via.Contains(pass.Turnout));
            if (!best.TryGetValue(next, out var known) || branches < known.Branches)
            {
                best[next] = new Arrival(branches, route, IsTied: false);
                waiting.Enqueue(next, (branches, next == service.To));
            }
            else if (branches == known.Branches && branches > 0)
            {
                best[next] = known with { IsTied = true };
            }
        }
    }

    private List<Route> RoutesToLastSignal()
    {
        List<Route> routes = [RouteInto(service.To)];
        while (routes[^1].From != service.From)
        {
            routes.Add(RouteInto(routes[^1].From));
        }

        routes.Reverse();
        return routes;
    }

    private Route RouteInto(Signal signal)
    {
        if (!best.TryGetValue(signal, out var arrival))
        {
            throw new MissingDataException(
                $"no routes lead {Ends}: check \"from\", \"to\" and \"via\" of {service.Label}"
            );
        }

        if (arrival.IsTied)
        {
            throw new MissingDataException($"more than one way leads {Ends}: add \"via\" to {service.Label}");
        }

        return arrival.By;
    }

    private void RequireEveryBranch(List<Route> routes)
    {
        var taken = routes
            .SelectMany(route => route.Turnouts)
            .Where(pass => pass.TakesBranch)
            .Select(pass => pass.Turnout);
        if (service.Via.Except(taken).FirstOrDefault() is { } missed)
        {
            throw new MissingDataException(
                $"the way {Ends} does not take the branch of {missed}: check \"via\" of {service.Label}"
            );
        }
    }

    private readonly record struct Arrival(int Branches, Route By, bool IsTied);
}
