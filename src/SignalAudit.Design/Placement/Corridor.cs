namespace SignalAudit;

/// <summary>A run of routes that is laid out as one: the paths of services that follow or overlap one another, and the blocks just beyond.</summary>
internal sealed class Corridor
{
    // A four-aspect signal is restricted by a train in the third block.
    private const int BlocksBeyond = 3;

    private readonly List<Route> routes;
    private readonly List<Length> starts = [Length.Zero];

    private Corridor(List<Route> own, List<Service> services, Func<Signal, bool> isPlaced)
    {
        (routes, Own, Services) = (own, own.Count, services);
        HashSet<Route> met = [.. own];
        Distinct = Own;
        for (var blocks = 0; blocks < BlocksBeyond && Itinerary.After(routes[^1]) is { IsOpenEnded: false } next;)
        {
            IsRing |= !met.Add(next);
            if (IsRing && !isPlaced(next.To!))
            {
                break;
            }

            routes.Add(next);
            Distinct += IsRing ? 0 : 1;
            blocks += next.To is { CanShowStop: false } && !IsRing ? 0 : 1;
        }

        routes.ForEach(route => starts.Add(starts[^1] + route.Length));
        Stretch = new Stretch(routes.SelectMany(route => route.Stretch.Segments));
    }

    public IReadOnlyList<Service> Services { get; }
    public IReadOnlyList<Route> Routes => routes;

    /// <summary>The distance to the start of each route, and to the end of the last.</summary>
    public IReadOnlyList<Length> Starts => starts;

    /// <summary>How many of the routes the services themselves take.</summary>
    public int Own { get; }

    /// <summary>How many routes there are before a ring repeats.</summary>
    public int Distinct { get; }

    public bool IsRing { get; }
    public Stretch Stretch { get; }
    public Plan Plan => routes[0].From.Track.Plan;

    /// <summary>The signals and turnouts by which a new signal here could affect another corridor.</summary>
    public IEnumerable<Element> Touches =>
        routes.SelectMany(route =>
            route.Turnouts.Select(pass => (Element)pass.Turnout).Append(route.From).Append(route.Target)
        );

    /// <summary>The longest first.</summary>
    public static List<Corridor> Of(IEnumerable<Service> services, Func<Signal, bool> isPlaced)
    {
        List<Run> runs = [.. services.Select(service => new Run(Itinerary.Of(service), [service]))];
        var starting = runs.ToLookup(run => run.Routes[0].From);
        foreach (var run in runs.OrderByDescending(run => run.Routes.Count))
        {
            for (var i = 0; i <= run.Routes.Count && run.Services.Count > 0; i++)
            {
                var signal = i < run.Routes.Count ? run.Routes[i].From : run.Routes[^1].To!;
                foreach (var other in starting[signal].Where(other => other != run))
                {
                    run.TakeIn(other, i);
                }
            }
        }

        var corridors = runs.Where(run => run.Services.Count > 0)
            .Select(run => new Corridor(run.Routes, run.Services, isPlaced));
        return [.. corridors.OrderByDescending(corridor => corridor.Starts[corridor.Own])];
    }

    /// <summary>The route that a place so far along lies on, or starts.</summary>
    public int RouteAt(Length along)
    {
        var found = starts.BinarySearch(along);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, routes.Count - 1);
    }

    public Place PlaceAt(Length along)
    {
        var index = RouteAt(along);
        return routes[index].Stretch.PlaceAt(along - starts[index]);
    }

    /// <summary>A path and its services. One that has been taken into another has no services left.</summary>
    private sealed record Run(List<Route> Routes, List<Service> Services)
    {
        /// <summary>Takes in a path that starts at one of this one's signals, if it never parts from it or comes round to it.</summary>
        public void TakeIn(Run other, int at)
        {
            var shared = Math.Min(other.Routes.Count, Routes.Count - at);
            var further = other.Routes.Skip(shared).ToList();
            var follows = other.Routes.Take(shared).SequenceEqual(Routes.Skip(at).Take(shared));
            if (other.Services.Count > 0 && follows && !further.Intersect(Routes).Any())
            {
                Routes.AddRange(further);
                Services.AddRange(other.Services);
                other.Services.Clear();
            }
        }
    }
}
