namespace SignalAudit;

/// <summary>The routes that a service takes and runs on by, and the best aspect that each signal shows for them.</summary>
internal sealed class ServicePath
{
    private readonly List<Route> routes;
    private readonly List<Length> starts = [Length.Zero];

    /// <param name="service">The service.</param>
    /// <param name="leastBeyond">How many routes to follow past its last signal, at least.</param>
    public ServicePath(Service service, int leastBeyond = 1)
    {
        Service = service;
        routes = Itinerary.Of(service);
        Own = routes.Count;
        routes.ForEach(route => starts.Add(starts[^1] + route.Length));

        var (train, plan) = (service.Train, service.From.Track.Plan);
        for (var more = leastBeyond; RunOn(more) && !IsSettled() && routes.Count < Own + plan.Signals.Count;)
        {
            more = routes.Count - Own;
        }

        var farthest =
            Enumerable.Range(0, routes.Count).Max(i => starts[i + 1] + routes[i].From.Overlap)
            + train.Length
            + train.Braking.Reach(train.TopSpeed) * 2;
        Decided = routes.Count;
        while (starts[^1] < farthest && routes.Count < Limits.RunSteps && RunOn(1)) { }

        Stretch = new Stretch(routes.SelectMany(route => route.Stretch.Segments));
        var best = new Aspect[routes.Count + 1];
        best[^1] = BestAtEnd(routes[^1], plan.Rulebook);
        for (var i = routes.Count - 1; i >= 0; i--)
        {
            best[i] = routes[i].Chart.Before(best[i + 1]);
        }

        Best = best;
    }

    public Service Service { get; }
    public IReadOnlyList<Route> Routes => routes;

    /// <summary>How many of the routes lie between the service's two signals.</summary>
    public int Own { get; }

    /// <summary>How many routes it takes to settle the aspects of the service's own signals.</summary>
    public int Decided { get; }

    /// <summary>The distance to the start of each route, and to the end of the last.</summary>
    public IReadOnlyList<Length> Starts => starts;

    /// <summary>What each route's signal shows with no train ahead.</summary>
    public IReadOnlyList<Aspect> Best { get; }

    public Stretch Stretch { get; }

    /// <summary>The route that starts where the block of a route's signal ends: a block runs through distant signals.</summary>
    public int BlockEnd(int route)
    {
        while (route < routes.Count - 1 && routes[route].To!.Kind == SignalKind.Distant)
        {
            route++;
        }

        return route + 1;
    }

    /// <summary>The place so far along, or the nearer end.</summary>
    public Place PlaceAt(double metres) =>
        metres < 0
            ? Stretch.Start.Behind(Length.FromMetres(-metres)).Start
            : Stretch.PlaceAt(Length.Min(Length.FromMetres(metres), Stretch.Length));

    // The path is long enough for this to make no difference to the service's own signals.
    private static Aspect BestAtEnd(Route last, Rulebook rulebook)
    {
        if (last.End == RouteEnd.Buffer)
        {
            return rulebook.Stop;
        }

        var answered = last.Chart.Answers(rulebook.Clear) ? null : last.NextAspects.FirstOrDefault(last.Chart.Answers);
        return answered ?? rulebook.Clear;
    }

    private bool RunOn(int count)
    {
        for (; count > 0; count--)
        {
            if (Itinerary.After(routes[^1]) is not { } next)
            {
                return false;
            }

            routes.Add(next);
            starts.Add(starts[^1] + next.Length);
        }

        return true;
    }

    // Whether nothing beyond the last route can change the aspect of the service's last signal but one.
    private bool IsSettled()
    {
        var shown = routes[^1].NextSet;
        for (var i = routes.Count - 1; i >= Own - 1; i--)
        {
            shown = routes[i].Chart.Before(shown);
        }

        return UInt128.IsPow2(shown) && routes[^1].To is not { Kind: SignalKind.Distant };
    }
}
