namespace SignalAudit;

/// <summary>A chain of routes that a train runs on by, with no controlled signal between them to hold it.</summary>
internal sealed class RunOn(Route last, RunOn? before)
{
    public Route Last => last;

    /// <summary>From the first route's signal to the end of the last.</summary>
    public Stretch Stretch
    {
        get
        {
            Stack<Route> routes = [];
            for (var run = this; run is not null; run = run.Before)
            {
                routes.Push(run.Last);
            }

            return new Stretch(routes.SelectMany(route => route.Stretch.Segments));
        }
    }

    private RunOn? Before => before;

    /// <summary>All the track of the route, and of those that a train runs on by.</summary>
    public static IEnumerable<Segment> Segments(Route route) =>
        route.To is null || ControlledSignals.CanHoldTrains(route.To)
            ? route.Stretch.Segments
            : From(route).SelectMany(run => run.Last.Stretch.Segments);

    /// <summary>The route itself, and one chain to each route beyond it, the nearest first.</summary>
    public static List<RunOn> From(Route route)
    {
        List<RunOn> runs = [new RunOn(route, null)];
        HashSet<Signal> passed = [route.From];
        for (var index = 0; index < runs.Count; index++)
        {
            var run = runs[index];
            if (run.Last.To is { } next && passed.Add(next) && !ControlledSignals.CanHoldTrains(next))
            {
                runs.AddRange(next.Routes.Where(onward => onward.Clears).Select(onward => new RunOn(onward, run)));
            }
        }

        return runs;
    }
}
