namespace SignalAudit;

/// <summary>A service's train run along its path, and the time for which it keeps each signal from its best aspect.</summary>
public sealed class ServiceRun
{
    private readonly ServicePath path;
    private readonly Journey journey;
    private readonly SpeedCurve curve = null!;
    private readonly Dictionary<BlockingTime, (int Route, Control Control)> controls = [];
    private readonly (string What, string Advice)? obstacle;

    internal ServiceRun(Service service)
    {
        path = new ServicePath(service);
        journey = new Journey(path);
        Stretch = path.Stretch.Part(Length.Zero, path.Starts[path.Own]);
        if (Enumerable.Range(0, path.Own).LastOrDefault(i => path.Best[i].IsStop, -1) is >= 0 and var atStop)
        {
            var route = path.Routes[atStop];
            obstacle = (
                $"{route.From} never clears for the route {route}",
                "give the route a chart, or change the service's \"via\""
            );
            return;
        }

        var needed = RunNeeded();
        try
        {
            curve = journey.Run(needed.Metres, Enumerable.Range(0, path.Routes.Count).SelectMany(journey.AspectSpeeds));
        }
        catch (ObstacleException met)
        {
            var place = path.PlaceAt(met.At);
            obstacle = (
                $"{Train} {met.Message} at {service.PlanNotation.Write(place.At)} on {place.Track}",
                met.Advice
            );
            return;
        }

        var found = Controls.Along(path, TimedOut);
        var blocks = BlockingTimes(found);
        var drawn = path.Stretch.Part(Length.Zero, Length.Min(needed, path.Stretch.Length));
        Diagram = new TimeDistance(Train, drawn, curve.Trace(0, needed.Metres), blocks);
        Limiting = Diagram.Limiting;
        Time = SinceFirstSignal(curve.Reaches(Stretch.Length.Metres));
        LeftOut =
        [
            .. Enumerable.Range(0, path.Own).Where(i => found[i] is { End: null }).Select(i => path.Routes[i].From),
        ];
        StopsLeftOut = [.. FindStopsLeftOut(blocks).Select(stop => (journey.Stops.NameOf(stop), stop))];
    }

    /// <summary>The track from the service's first signal to its last.</summary>
    public Stretch Stretch { get; }

    /// <summary>A failure if the train stalls, cannot stop, or meets a signal that never clears. Then there is no diagram.</summary>
    public Finding? Obstacle => obstacle is var (what, advice) ? Finding.Fail(what).Fix(advice) : null;

    /// <summary>From leaving the first signal to reaching the last.</summary>
    public Duration Time { get; }

    public TimeDistance? Diagram { get; }

    /// <summary>The longest blocking time, which is the minimum headway; null if no signal's is known.</summary>
    public BlockingTime? Limiting { get; }

    /// <summary>The signals whose control runs off the plan, or up to a buffer.</summary>
    public IReadOnlyList<Signal> LeftOut { get; } = [];

    /// <summary>The stops that could hold a following train, and that no blocking time includes, as at a terminal.</summary>
    public IReadOnlyList<(string Name, ServiceStop Stop)> StopsLeftOut { get; } = [];

    /// <summary>For signalling like that of the limiting signal.</summary>
    public CriticalSpeed? CriticalSpeed
    {
        get
        {
            if (Limiting is null)
            {
                return null;
            }

            var (route, control) = controls[Limiting];
            var spacing = (path.BlockEnd(control.By) - route) / (double)Math.Max(1, control.By - route);

            // An overlap counts as its share of a braking distance, and as one at most.
            var braking = (Limiting.ClearedAt - control.Overlap - Limiting.At) / spacing;
            return CriticalSpeed.Of(
                path.Service.Train,
                Limiting.Signal,
                spacing + Math.Min(1, control.Overlap / braking)
            );
        }
    }

    private Train Train => path.Service.Train;
    private Standard Standard => path.Service.From.Track.Plan.Standard;

    /// <summary>The stops that fall within a blocking time, each by its station's name.</summary>
    public IReadOnlyList<(string Name, ServiceStop Stop)> StopsDuring(BlockingTime block) =>
        [
            .. journey
                .Stops.Halts.Where(halt => IsDuring(halt, block))
                .Select(halt => (journey.Stops.NameOf(halt.Stop), halt.Stop)),
        ];

    /// <summary>The signal whose Stop is the last to restrict a block's signal, the overlap that counts, and whether a timer has shortened it.</summary>
    public (Signal Signal, Length Overlap, bool IsShortened) ControlOf(BlockingTime block)
    {
        var control = controls[block].Control;
        return (path.Routes[control.By].From, control.Overlap, control.IsShortened);
    }

    private Duration SinceFirstSignal(double time) => Duration.FromSeconds(time - curve.Passes(0));

    // Until the tail has cleared every control, and the head has reached the last signal.
    private Length RunNeeded()
    {
        var fullControls = Controls.Along(path, _ => null).Max(control => control?.End + Train.Length) ?? Length.Zero;
        return Length.Max(Length.Max(fullControls, TimedReach()), Stretch.Length);
    }

    private List<BlockingTime> BlockingTimes(Control?[] found)
    {
        List<BlockingTime> blocks = [];
        for (var i = 0; i < path.Own; i++)
        {
            if (found[i] is { End: { } end } control)
            {
                var seen = SinceFirstSignal(curve.Passes(path.Starts[i].Metres)) - Standard.IdentificationTime;
                var cleared = SinceFirstSignal(curve.Reaches((end + Train.Length).Metres)) + Standard.EquipmentTime;
                blocks.Add(new BlockingTime(path.Routes[i].From, path.Starts[i], end, seen, cleared));
                controls[blocks[^1]] = (i, control);
            }
        }

        return blocks;
    }

    private bool IsDuring(Halt halt, BlockingTime block) =>
        halt.At > block.At.Metres && halt.At < (block.ClearedAt + Train.Length).Metres;

    // On a ring a stop is met more than once, and once is enough.
    private IEnumerable<ServiceStop> FindStopsLeftOut(List<BlockingTime> blocks)
    {
        bool IsAccountedFor(Halt halt) =>
            halt.At <= 0 ? LeavesInTime(halt) : blocks.Exists(block => IsDuring(halt, block));

        var onPath = journey
            .Stops.Halts.GroupBy(halt => halt.Stop)
            .Where(halts => !halts.Any(IsAccountedFor))
            .Select(halts => halts.Key);
        return onPath.Concat(journey.Stops.Beyond).Where(stop => stop.Dwell > Duration.Zero);
    }

    // The signals that hold a stop at or behind the first signal are not the service's. But whatever they are,
    // no train can stand there until the one before has stood and drawn clear.
    private bool LeavesInTime(Halt halt)
    {
        var isRun = halt.At >= curve.Start;
        var drawingClear = isRun ? curve.Reaches(halt.At + Train.Length.Metres) - curve.Passes(halt.At) : 0;
        var signalling = Standard.EquipmentTime + Standard.IdentificationTime;
        return halt.Stop.Dwell + Duration.FromSeconds(drawingClear) + signalling <= path.Service.Headway;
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

    private Clearing? TimedOut(int route)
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
        var taken = curve.Passes(end.Metres) - curve.Passes((end - section).Metres);
        return taken >= (section / timer.Speed).Seconds - 1e-5 ? timer.Clearing : null;
    }
}
