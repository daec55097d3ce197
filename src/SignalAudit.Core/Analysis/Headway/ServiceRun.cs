namespace SignalAudit;

/// <summary>A service's train run along its path, and the time for which it keeps each signal from its best aspect.</summary>
public sealed class ServiceRun
{
    private readonly ServicePath path;
    private readonly Journey journey;
    private readonly SpeedCurve curve = null!;
    private readonly Dictionary<BlockingTime, (int Route, Control Control)> controls = [];

    internal ServiceRun(Service service)
    {
        path = new ServicePath(service);
        journey = new Journey(path);
        Stretch = path.Stretch.Part(Length.Zero, path.Starts[path.Own]);
        if (Enumerable.Range(0, path.Own).LastOrDefault(i => path.Best[i].IsStop, -1) is >= 0 and var red)
        {
            Obstacle = Finding
                .Fail($"{path.Routes[red].From} never clears for the route {path.Routes[red]}")
                .Fix("give the route a chart, or change the service's \"via\"");
            return;
        }

        var (train, standard) = (service.Train, service.From.Track.Plan.Standard);
        var needed = Controls.Along(path, _ => null).Max(control => control?.End + train.Length) ?? Length.Zero;
        var hasTimers = path.Routes.Any(route => route.From.StationTime is not null);
        needed = Length.Max(hasTimers ? Length.Max(needed, TimedReach(train)) : needed, Stretch.Length);
        try
        {
            curve = journey.Run(needed.Metres, Enumerable.Range(0, path.Routes.Count).SelectMany(journey.AspectSpeeds));
        }
        catch (ObstacleException obstacle)
        {
            var place = path.PlaceAt(obstacle.At);
            Obstacle = Finding
                .Fail($"{train} {obstacle.Message} at {service.PlanNotation.Write(place.At)} on {place.Track}")
                .Fix(obstacle.Advice);
            return;
        }

        var (zero, found) = (curve.Passes(0), Controls.Along(path, TimedOut));
        List<BlockingTime> blocks = [];
        for (var i = 0; i < path.Own; i++)
        {
            if (found[i] is { End: { } end } control)
            {
                blocks.Add(
                    new BlockingTime(
                        path.Routes[i].From,
                        path.Starts[i],
                        end,
                        Duration.FromSeconds(curve.Passes(path.Starts[i].Metres) - zero) - standard.IdentificationTime,
                        Duration.FromSeconds(curve.Reaches((end + train.Length).Metres) - zero) + standard.EquipmentTime
                    )
                );
                controls[blocks[^1]] = (i, control);
            }
        }

        LeftOut =
        [
            .. Enumerable.Range(0, path.Own).Where(i => found[i] is { End: null }).Select(i => path.Routes[i].From),
        ];
        Time = Duration.FromSeconds(curve.Reaches(Stretch.Length.Metres) - zero);
        Diagram = new TimeDistance(
            train,
            path.Stretch.Part(Length.Zero, Length.Min(needed, path.Stretch.Length)),
            curve.Trace(0, needed.Metres),
            blocks
        );
        Limiting = blocks.Count == 0 ? null : Diagram.Limiting;
        StopsLeftOut = [.. FindStopsLeftOut(blocks).Select(stop => (journey.NameOf(stop), stop))];
    }

    /// <summary>The track from the service's first signal to its last.</summary>
    public Stretch Stretch { get; }

    /// <summary>A failure if the train stalls, cannot stop, or meets a signal that never clears. Then there is no diagram.</summary>
    public Finding? Obstacle { get; }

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

    /// <summary>The stops that fall within a blocking time, each by its station's name.</summary>
    public IReadOnlyList<(string Name, ServiceStop Stop)> StopsDuring(BlockingTime block) =>
        [.. journey.Halts.Where(halt => IsDuring(halt, block)).Select(halt => (journey.NameOf(halt.Stop), halt.Stop))];

    /// <summary>The signal whose Stop is the last to restrict a block's signal, the overlap that counts, and whether a timer has shortened it.</summary>
    public (Signal Signal, Length Overlap, bool IsShortened) ControlOf(BlockingTime block) =>
        controls[block].Control is var control
            ? (path.Routes[control.By].From, control.Overlap, control.IsShortened)
            : default;

    private bool IsDuring(Halt halt, BlockingTime block) =>
        halt.At > block.At.Metres && halt.At < (block.ClearedAt + path.Service.Train.Length).Metres;

    // On a ring a stop is met more than once, and once is enough.
    private IEnumerable<ServiceStop> FindStopsLeftOut(List<BlockingTime> blocks)
    {
        bool IsAccountedFor(Halt halt) =>
            halt.At <= 0 ? LeavesInTime(halt) : blocks.Exists(block => IsDuring(halt, block));

        var onPath = journey
            .Halts.GroupBy(halt => halt.Stop)
            .Where(halts => !halts.Any(IsAccountedFor))
            .Select(halts => halts.Key);
        return onPath.Concat(journey.StopsBeyond).Where(stop => stop.Dwell > Duration.Zero);
    }

    // The signals that hold a stop at or behind the first signal are not the service's. But whatever they are,
    // no train can stand there until the one before has stood and drawn clear.
    private bool LeavesInTime(Halt halt)
    {
        var (service, standard) = (path.Service, path.Service.From.Track.Plan.Standard);
        var drawingClear =
            halt.At < curve.Start ? 0 : curve.Reaches(halt.At + service.Train.Length.Metres) - curve.Passes(halt.At);
        var held =
            halt.Stop.Dwell + Duration.FromSeconds(drawingClear) + standard.EquipmentTime + standard.IdentificationTime;
        return held <= service.Headway;
    }

    // A shortened control may end on the plan where the full one runs off it.
    private Length TimedReach(Train train) =>
        Enumerable
            .Range(0, path.Decided)
            .Where(i => path.Routes[i].From.StationTime is not null)
            .Select(i =>
                Length.Min(
                    path.Starts[path.BlockEnd(i)] + path.Routes[i].From.StationTime!.Overlap + train.Length,
                    path.Stretch.Length + (path.Stretch.End.IsAtBuffer ? Length.Zero : train.Length)
                )
            )
            .DefaultIfEmpty()
            .Max();

    private Clearing? TimedOut(int route)
    {
        if (path.Routes[route].From.StationTime is not { } timer)
        {
            return null;
        }

        bool IsSlowIn(int block)
        {
            var section = block < 0 ? default : timer.SectionOf(path.Routes[block]);
            return block >= 0
                && curve.Passes(path.Starts[block + 1].Metres) - curve.Passes((path.Starts[block + 1] - section).Metres)
                    >= (section / timer.Speed).Seconds - 1e-5;
        }

        return IsSlowIn(route - (timer.Clearing == Clearing.TwoBlock ? 2 : 1)) ? timer.Clearing : null;
    }
}
