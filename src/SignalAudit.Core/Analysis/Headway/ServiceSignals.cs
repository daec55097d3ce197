namespace SignalAudit;

/// <summary>The signals of a service's path: the speeds that they demand, and how far ahead a train restricts each.</summary>
internal sealed class ServiceSignals(ServicePath path)
{
    public RunPath Path => path.Track;

    /// <summary>The last of the service's own routes that shows nothing but Stop, if there is one.</summary>
    public Route? NeverClears =>
        path.Routes.Take(path.Own).Where((_, index) => path.Best[index].IsStop).LastOrDefault();

    public IEnumerable<Restriction> Speeds => Enumerable.Range(0, path.Routes.Count).SelectMany(path.AspectSpeeds);

    /// <summary>How far the head must run for the tail to clear every control.</summary>
    public Length RunNeeded
    {
        get
        {
            var fullControls = Controls.Along(path, _ => null).Max(control => control?.End + Train.Length);
            return Length.Max(fullControls ?? Length.Zero, TimedReach());
        }
    }

    private Train Train => path.Service.Train;

    /// <summary>The control of each of the service's own signals that has one, by the index of its route.</summary>
    public IEnumerable<(int Route, Control Control)> ControlsUnder(SpeedCurve run) =>
        Controls
            .Along(path, route => TimedOut(route, run))
            .Index()
            .Where(found => found.Item is not null)
            .Select(found => (found.Index, found.Item!.Value));

    public Signal SignalOf(int route) => path.Routes[route].From;

    public Length StartOf(int route) => path.Starts[route];

    /// <summary>For signalling like that of one signal, whose control ends on the plan.</summary>
    public CriticalSpeed? CriticalSpeedAt(int route, Control control)
    {
        var spacing = (path.BlockEnd(control.By) - route) / (double)Math.Max(1, control.By - route);

        // An overlap counts as its share of a braking distance, and as one at most.
        var braking = (control.End!.Value - control.Overlap - StartOf(route)) / spacing;
        return CriticalSpeed.Of(Train, SignalOf(route), spacing + Math.Min(1, control.Overlap / braking));
    }

    // A shortened control may end on the plan where the full one runs off it.
    private Length TimedReach()
    {
        var farthest = path.Stretch.Length + (path.Stretch.End.IsAtBuffer ? Length.Zero : Train.Length);
        var reach = Length.Zero;
        for (var i = 0; i < path.Decided; i++)
        {
            if (path.Routes[i].From.StationTime is { } timer)
            {
                reach = Length.Max(reach, path.Starts[path.BlockEnd(i)] + timer.Overlap + Train.Length);
            }
        }

        return Length.Min(reach, farthest);
    }

    private Clearing? TimedOut(int route, SpeedCurve run)
    {
        if (path.Routes[route].From.StationTime is not { } timer)
        {
            return null;
        }

        var timed = route - (timer.Clearing == Clearing.TwoBlock ? 2 : 1);
        if (timed < 0)
        {
            return null;
        }

        var (section, end) = (timer.SectionOf(path.Routes[timed]), path.Starts[timed + 1]);
        var taken = run.Passes(end.Metres) - run.Passes((end - section).Metres);
        return taken >= (section / timer.Speed).Seconds - 1e-5 ? timer.Clearing : null;
    }
}
