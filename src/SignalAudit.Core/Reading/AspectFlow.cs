namespace SignalAudit;

/// <summary>Works out all that each signal can show, by carrying aspects back through the charts until nothing changes.</summary>
internal static class AspectFlow
{
    public static void Run(Plan plan)
    {
        var entering = new List<Route>?[plan.Signals.Count];
        foreach (var route in plan.Routes.Where(route => route.To is not null))
        {
            (entering[route.To!.Index] ??= []).Add(route);
        }

        foreach (var signal in plan.Signals.Where(signal => signal.CanShowStop))
        {
            signal.Shown = plan.Rulebook.Stop.Bit;
        }

        var waiting = new Queue<Route>(plan.Routes);
        while (waiting.TryDequeue(out var route))
        {
            route.Shown = route.Chart.Before(route.NextSet);
            if ((route.Shown & ~route.From.Shown) != 0)
            {
                route.From.Shown |= route.Shown;
                entering[route.From.Index]?.ForEach(waiting.Enqueue);
            }
        }

        foreach (var signal in plan.Signals)
        {
            var routes = entering[signal.Index] ?? [];
            Route[] clearing = [.. routes.Where(route => route.Clears)];
            signal.RoutesIn =
                clearing.Length < 2 ? clearing : [.. clearing.OrderBy(route => route.From.Id, StringComparer.Ordinal)];
            signal.HasUnchartedRouteIn = routes.Exists(route =>
                !route.Clears && !route.NextAspects.All(route.Chart.Answers)
            );
        }
    }
}
