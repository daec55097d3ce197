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

        RunOnUntilSettled(leastBeyond);
        Decided = routes.Count;
        RunOnForBraking();
        Stretch = new Stretch(routes.SelectMany(route => route.Stretch.Segments));
        Best = BestAspects();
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

    /// <summary>The same path, as the train meets it.</summary>
    public RunPath Track => field ??= new RunPath(Service, Stretch, starts[Own], [.. BindingTurnouts]);

    private IEnumerable<(Turnout Turnout, Length At)> BindingTurnouts =>
        routes.SelectMany(
            (route, i) =>
                route.Turnouts.Where(pass => pass.IsBound).Select(pass => (pass.Turnout, starts[i] + pass.Distance))
        );

    private Plan Plan => Service.Plan;

    public SignalBlock BlockOf(int route) => SignalBlock.Along(routes, route);

    /// <summary>The route that starts where the block of a route's signal ends.</summary>
    public int BlockEnd(int route) => route + BlockOf(route).Routes.Count;

    /// <summary>The speeds that a signal demands at its best: through its turnouts, or all the way on sight.</summary>
    public IEnumerable<Restriction> AspectSpeeds(int index)
    {
        var (route, aspect, at) = (Routes[index], Best[index], Starts[index].Metres);
        if (!aspect.IsStop && aspect.Speed?.For(Service.Train, route) is { } speed)
        {
            var lastTurnout = route.Turnouts.Select(pass => pass.Distance).DefaultIfEmpty().Max();
            var through = aspect.IsOnSight ? route.Length : lastTurnout;
            yield return new Restriction(at, at + through.Metres, speed.MetresPerSecond);
        }

        var told = index > 0 ? Best[index - 1].Next : null;
        if (told is { IsStop: false } && told.For(Service.Train, route) is { } announced)
        {
            yield return new Restriction(at, at, announced.MetresPerSecond);
        }
    }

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

    private Aspect[] BestAspects()
    {
        var best = new Aspect[routes.Count + 1];
        best[^1] = BestAtEnd(routes[^1], Plan.Rulebook);
        for (var i = routes.Count - 1; i >= 0; i--)
        {
            best[i] = routes[i].Chart.Before(best[i + 1]);
        }

        return best;
    }

    // Each time twice as far, and round a ring once at most.
    private void RunOnUntilSettled(int leastBeyond)
    {
        var more = leastBeyond;
        while (RunOn(more) && !IsSettled() && routes.Count < Own + Plan.Signals.Count)
        {
            more = routes.Count - Own;
        }
    }

    // Far enough for the tail to clear every control, and for the head to see what it must brake for.
    private void RunOnForBraking()
    {
        var lastControl = Enumerable.Range(0, routes.Count).Max(i => starts[i + 1] + routes[i].From.Overlap);
        var farthest = lastControl + Service.Train.Length + RunPath.LookAheadOf(Service.Train);
        var canGoOn = true;
        while (canGoOn && starts[^1] < farthest && routes.Count < Limits.RunSteps)
        {
            canGoOn = RunOn(1);
        }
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

        return UInt128.IsPow2(shown) && routes[^1].To is not { CanShowStop: false };
    }
}
