namespace SignalAudit;

/// <summary>Finds the routes that a service takes.</summary>
internal static class Itinerary
{
    /// <summary>From its first signal to its last: by the branches in "via", and by others only where they alone lead there.</summary>
    public static List<Route> Of(Service service)
    {
        HashSet<Turnout> via = [.. service.Via];
        Dictionary<Signal, (int Branches, Route By, bool IsTied)> best = [];
        PriorityQueue<Signal, (int, int)> waiting = new();
        HashSet<Signal> done = [];

        void Leave(Signal signal, int branches)
        {
            foreach (
                var route in signal.Routes.Where(route =>
                    route.To is not null
                    && !route.Turnouts.Any(pass =>
                        pass is { IsFacing: true, TakesBranch: false } && via.Contains(pass.Turnout)
                    )
                )
            )
            {
                var more =
                    branches
                    + route.Turnouts.Count(pass =>
                        pass is { IsFacing: true, TakesBranch: true } && !via.Contains(pass.Turnout)
                    );
                if (!best.TryGetValue(route.To!, out var known) || more < known.Branches)
                {
                    best[route.To!] = (more, route, false);
                    waiting.Enqueue(route.To!, (more, route.To == service.To ? 1 : 0));
                }
                else if (more == known.Branches && more > 0)
                {
                    best[route.To!] = known with { IsTied = true };
                }
            }
        }

        Leave(service.From, 0);
        while (waiting.TryDequeue(out var signal, out var cost) && signal != service.To)
        {
            if (signal != service.From && done.Add(signal))
            {
                Leave(signal, cost.Item1);
            }
        }

        List<Route> routes = [];
        for (var signal = service.To; routes.Count == 0 || signal != service.From; signal = routes[^1].From)
        {
            routes.Add(
                !best.TryGetValue(signal, out var step)
                    ? throw new MissingDataException(
                        $"no routes lead from {service.From} to {service.To}: check \"from\", \"to\" and \"via\" of {service.Label}"
                    )
                : step.IsTied
                    ? throw new MissingDataException(
                        $"more than one way leads from {service.From} to {service.To}: add \"via\" to {service.Label}"
                    )
                : step.By
            );
        }

        via.ExceptWith(
            routes.SelectMany(route => route.Turnouts).Where(pass => pass.TakesBranch).Select(pass => pass.Turnout)
        );
        routes.Reverse();
        return service.Via.FirstOrDefault(via.Contains) is { } missed
            ? throw new MissingDataException(
                $"the way from {service.From} to {service.To} does not take the branch of {missed}: check \"via\" of {service.Label}"
            )
            : routes;
    }

    /// <summary>The route by normal legs from the end of another; null at a buffer, at the plan's edge, and where there is none.</summary>
    public static Route? After(Route route) =>
        route.To?.Routes.FirstOrDefault(next =>
            !next.Turnouts.Any(pass => pass is { IsFacing: true, TakesBranch: true })
        );
}
