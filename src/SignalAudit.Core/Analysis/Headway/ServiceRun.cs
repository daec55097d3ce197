namespace SignalAudit;

/// <summary>
/// A service's train run along its path, and the time for which it keeps each signal from its best aspect, or each
/// circuit from the code that the next train needs.
/// </summary>
public sealed class ServiceRun
{
    private readonly Service service;
    private readonly ServiceSignals? signals;
    private readonly Journey journey;
    private readonly SpeedCurve curve = null!;
    private readonly Dictionary<BlockingTime, (int Route, Control Control)> controls = [];
    private readonly List<Signal> signalsLeftOut = [];
    private readonly List<Circuit> circuitsLeftOut = [];
    private readonly (string What, string Advice)? obstacle;

    internal ServiceRun(Service service)
    {
        this.service = service;
        signals = service.First is Signal ? new ServiceSignals(new ServicePath(service)) : null;
        var (path, circuits) = PathAndCircuits();
        journey = new Journey(path);
        Stretch = path.Stretch.Part(Length.Zero, path.Own);
        if (signals?.NeverClears is { } route)
        {
            obstacle = (
                $"{route.From} never clears for the route {route}",
                "give the route a chart, or change the service's \"via\""
            );
            return;
        }

        var needed = Length.Max(path.Own, Length.Max(signals?.RunNeeded ?? default, circuits?.RunNeeded ?? default));
        try
        {
            curve = journey.Run(
                needed.Metres,
                [.. signals?.Speeds ?? [], .. circuits?.Speeds(needed + path.LookAhead) ?? []]
            );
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

        List<BlockingTime> blocks = [.. TimeSignals().Concat(TimeCircuits(circuits)).OrderBy(block => block.At)];
        var drawn = path.Stretch.Part(Length.Zero, Length.Min(needed, path.Stretch.Length));
        Diagram = new TimeDistance(Train, drawn, curve.Trace(0, needed.Metres), blocks);
        Limiting = Diagram.Limiting;
        Time = SinceStart(curve.Reaches(Stretch.Length.Metres));
        StopsLeftOut = [.. FindStopsLeftOut(blocks).Select(stop => (journey.Stops.NameOf(stop), stop))];
    }

    /// <summary>The track from the service's first signal or circuit to its last.</summary>
    public Stretch Stretch { get; }

    /// <summary>A failure if the train stalls, cannot stop, or meets a signal that never clears. Then there is no diagram.</summary>
    public Finding? Obstacle => obstacle is var (what, advice) ? Finding.Fail(what).Fix(advice) : null;

    /// <summary>From leaving the first signal to reaching the last.</summary>
    public Duration Time { get; }

    public TimeDistance? Diagram { get; }

    /// <summary>The longest blocking time, which is the minimum headway; null if no signal's is known.</summary>
    public BlockingTime? Limiting { get; }

    /// <summary>The signals whose control runs off the plan, or up to a buffer.</summary>
    public IReadOnlyList<Signal> LeftOut => signalsLeftOut;

    /// <summary>The circuits whose line runs up to a buffer, and those at the end that have no code to move by.</summary>
    public IReadOnlyList<Circuit> CircuitsLeftOut => circuitsLeftOut;

    /// <summary>The stops that could hold a following train, and that no blocking time includes, as at a terminal.</summary>
    public IReadOnlyList<(string Name, ServiceStop Stop)> StopsLeftOut { get; } = [];

    /// <summary>For signalling like that of the limiting signal; null where a circuit limits.</summary>
    public CriticalSpeed? CriticalSpeed =>
        Limiting is not null && controls.TryGetValue(Limiting, out var found)
            ? signals!.CriticalSpeedAt(found.Route, found.Control)
            : null;

    private Train Train => service.Train;
    private Standard Standard => service.Plan.Standard;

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
        var control = block.Line is null ? controls[block].Control : throw BlockingTime.NoSignal(block.Subject);
        return (signals!.SignalOf(control.By), control.Overlap, control.IsShortened);
    }

    // Control lines count wherever the service's own track has them, whether it names signals or circuits.
    private (RunPath Path, CodedCircuits? Circuits) PathAndCircuits()
    {
        if (signals is null)
        {
            var way = new CircuitItinerary(service, (Circuit)service.First, (Circuit)service.Last).Path();
            var circuits = new CodedCircuits(way);
            circuits.RequireUnbrokenCodes();
            return (way, circuits);
        }

        var (routes, cab) = (signals.Path, service.Plan.Cab);
        var own = routes.Stretch.Part(Length.Zero, routes.Own);
        if (cab.ControlLines.Count == 0 || !own.Circuits.Any(span => cab.LinesOf(span.Value).Any()))
        {
            return (routes, null);
        }

        var longer = routes.Stretch.Then(routes.Stretch.End.Ahead(ControlLineTrack.Longest));
        var path = RunPath.Over(service, longer, routes.Own);
        return (path, new CodedCircuits(path));
    }

    private Duration SinceStart(double time) => Duration.FromSeconds(time - curve.Passes(0));

    private List<BlockingTime> TimeSignals()
    {
        List<BlockingTime> blocks = [];
        foreach (var (route, control) in signals?.ControlsUnder(curve) ?? [])
        {
            var (signal, at) = (signals!.SignalOf(route), signals.StartOf(route));
            if (control.End is not { } end)
            {
                signalsLeftOut.Add(signal);
                continue;
            }

            blocks.Add(new BlockingTime(signal, at, end, Seen(at), Cleared(end)));
            controls[blocks[^1]] = (route, control);
        }

        return blocks;
    }

    private List<BlockingTime> TimeCircuits(CodedCircuits? circuits)
    {
        List<BlockingTime> blocks = [];
        foreach (var (pass, line, lineEnd) in circuits?.LinesNeeded(curve) ?? [])
        {
            if (lineEnd is not { } end)
            {
                circuitsLeftOut.Add(pass.Circuit);
                continue;
            }

            blocks.Add(
                new BlockingTime(null!, pass.From, end, Seen(pass.From), Cleared(end))
                {
                    Line = line,
                    Entry = pass.Entry,
                }
            );
        }

        // Where the service names signals, they govern the circuits that have no code.
        circuitsLeftOut.AddRange(signals is null ? circuits!.LastWithNoCode : []);
        return blocks;
    }

    private Duration Seen(Length at) => SinceStart(curve.Passes(at.Metres)) - Standard.IdentificationTime;

    private Duration Cleared(Length end) =>
        SinceStart(curve.Reaches((end + Train.Length).Metres)) + Standard.EquipmentTime;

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
        return halt.Stop.Dwell + Duration.FromSeconds(drawingClear) + signalling <= service.Headway;
    }
}
