namespace SignalAudit;

/// <summary>Works out all that each signal can show, by carrying aspects back through the charts until nothing changes.</summary>
internal static class AspectFlow
{
    public static void Run(Plan plan)
    {
        var entering = new List<Route>?[plan.Signals.Count];
        foreach (var signal in plan.Signals)
        {
            signal.Shown = signal.CanShowStop ? plan.Rulebook.Stop.Bit : 0;
            foreach (var route in signal.Routes)
            {
                if (route.To is { } next)
                {
                    (entering[next.Index] ??= []).Add(route);
                }
            }
        }

        // Each change is followed back at once, while the signals near it are still in the processor's cache.
        Stack<Route> waiting = [];
        foreach (var route in plan.Routes)
        {
            waiting.Push(route);
            CarryBack(waiting, entering);
        }

        foreach (var signal in plan.Signals)
        {
            if (entering[signal.Index] is { } routes)
            {
                SetRoutesIn(signal, routes);
            }
        }
    }

    private static void CarryBack(Stack<Route> waiting, List<Route>?[] entering)
    {
        while (waiting.TryPop(out var route))
        {
            route.Shown = route.Chart.Before(route.NextSet);
            if ((route.Shown & ~route.From.Shown) != 0)
            {
                route.From.Shown |= route.Shown;
                entering[route.From.Index]?.ForEach(waiting.Push);
            }
        }
    }

    private static void SetRoutesIn(Signal signal, List<Route> routes)
    {
        var clearing = routes.Where(route => route.Clears).ToArray();
        signal.RoutesIn =
            clearing.Length < 2 ? clearing : [.. clearing.OrderBy(route => route.From.Id, StringComparer.Ordinal)];
        signal.HasUnchartedRouteIn = routes.Exists(route =>
            !route.Clears && !route.NextAspects.All(route.Chart.Answers)
        );
    }
}
