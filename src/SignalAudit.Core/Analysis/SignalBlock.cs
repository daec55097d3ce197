namespace SignalAudit;

/// <summary>
/// The track in which a train holds a signal at Stop: its routes up to the next signal that can show Stop, and its
/// overlap beyond that. So a block runs through distant signals.
/// </summary>
public sealed class SignalBlock
{
    private SignalBlock(IReadOnlyList<Route> routes) => Routes = routes;

    /// <summary>In running order. There is one at least.</summary>
    public IReadOnlyList<Route> Routes { get; }

    public Signal Signal => Routes[0].From;

    /// <summary>The signal that ends it; null where it reaches a buffer, or is followed no farther.</summary>
    public Signal? End => Routes[^1].To is { CanShowStop: true } next ? next : null;

    public Stretch Stretch => new(Routes.SelectMany(route => route.Stretch.Segments));

    /// <summary>How far past its end a train still holds the signal at Stop.</summary>
    public Length Overlap => Signal.Overlap;

    /// <summary>The block and its overlap, by normal legs beyond its end.</summary>
    public Stretch Control => Stretch.Then(Stretch.End.Ahead(Overlap));

    /// <summary>The block ahead of a signal, by the first route of each signal that is signalled.</summary>
    public static SignalBlock Ahead(Signal signal)
    {
        List<Route> routes = [];
        HashSet<Signal> passed = [];
        for (var next = signal; next is not null && passed.Add(next); next = DistantAtEnd(routes[^1]))
        {
            routes.Add(next.Routes.FirstOrDefault(route => route.IsSignalled) ?? next.Routes[0]);
        }

        return new SignalBlock(routes);
    }

    /// <summary>Each block that ends with a route, as the way through it to a Stop.</summary>
    public static IEnumerable<Way> EndingWith(Route route)
    {
        var lastStep = Way.Over(route, route.From.Track.Plan.Rulebook.Stop);
        var ways = lastStep.TraceBack(longer => !longer.Ahead!.Signal.CanShowStop).Select(back => back.Way);
        return ways.Where(way => way.Signal.CanShowStop);
    }

    /// <summary>The block that starts with one route of a path, as far as the path goes.</summary>
    internal static SignalBlock Along(List<Route> path, int first)
    {
        var last = first;
        while (last < path.Count - 1 && DistantAtEnd(path[last]) is not null)
        {
            last++;
        }

        return new SignalBlock(path[first..(last + 1)]);
    }

    private static Signal? DistantAtEnd(Route route) => route.To is { CanShowStop: false } distant ? distant : null;
}
