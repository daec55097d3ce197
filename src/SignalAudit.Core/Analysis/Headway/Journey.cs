namespace SignalAudit;

/// <summary>Gathers the stops and the speeds that bind a service along its path, and runs its train under them.</summary>
internal sealed class Journey
{
    // In m/s². Any train gains speed faster than this, so a limit farther back than it takes no longer holds one down.
    private const double SlowestGain = 0.02;

    private readonly ServicePath path;
    private readonly Train train;
    private readonly List<Halt> halts = [];
    private readonly List<ServiceStop> stopsBeyond = [];

    public Journey(ServicePath path)
    {
        (this.path, train) = (path, path.Service.Train);
        var segments = SegmentsByTrack(path.Stretch.Segments);
        foreach (var stop in path.Service.Stops)
        {
            // On a ring it stops each time round; on a balloon loop, only on the way out.
            var passes = Passes(segments, stop).ToList();
            halts.AddRange(
                passes
                    .Where(pass => pass.Direction == passes[0].Direction)
                    .Select(pass => new Halt(pass.At.Metres, stop))
                    .Distinct()
            );
            if (passes.Count == 0 && Find(path.Stretch.End, stop) is not null)
            {
                stopsBeyond.Add(stop);
            }
            else if (passes.Count == 0)
            {
                halts.Add(
                    new Halt(
                        -Find(path.Stretch.Start.Reversed, stop)?.Metres
                            ?? throw new MissingDataException(
                                $"the stop at {stop.Track.PlanNotation.Write(stop.At)} on {stop.Track} is not on the way from {path.Service.From} to {path.Service.To}: "
                                    + $"check \"stops\" and \"via\" of {path.Service.Label}"
                            ),
                        stop
                    )
                );
            }
        }

        halts.Sort((a, b) => a.At.CompareTo(b.At));
    }

    public IReadOnlyList<Halt> Halts => halts;

    /// <summary>The stops that lie farther on than the path was followed.</summary>
    public IReadOnlyList<ServiceStop> StopsBeyond => stopsBeyond;

    private Speed Cruise => Speed.Min(train.TopSpeed, path.Service.Speed ?? train.TopSpeed);
    private Length LookAhead => train.Braking.Reach(train.TopSpeed) * 2;

    private IEnumerable<(Turnout Turnout, Length At)> BindingTurnouts =>
        path.Routes.SelectMany(
            (route, i) =>
                route
                    .Turnouts.Where(pass => pass.IsBound)
                    .Select(pass => (pass.Turnout, path.Starts[i] + pass.Distance))
        );

    /// <summary>The speeds that the signals demand at their best: from each signal through its turnouts, or all the way on sight.</summary>
    public IEnumerable<Restriction> AspectSpeeds(int route)
    {
        var (over, aspect, at) = (path.Routes[route], path.Best[route], path.Starts[route].Metres);
        if (!aspect.IsStop && aspect.Speed?.For(train, over) is { } speed)
        {
            var through = aspect.IsOnSight
                ? over.Length
                : over.Turnouts.Select(pass => pass.Distance).DefaultIfEmpty().Max();
            yield return new Restriction(at, at + through.Metres, speed.MetresPerSecond);
        }

        if (route > 0 && path.Best[route - 1].Next is { IsStop: false } told && told.For(train, over) is { } announced)
        {
            yield return new Restriction(at, at, announced.MetresPerSecond);
        }
    }

    /// <summary>Throws <see cref="ObstacleException"/> if the train stalls or cannot stop.</summary>
    /// <param name="needed">How far the head must run. Past the plan's edge, the last limit and grade go on.</param>
    /// <param name="signalled">The speeds that signals demand.</param>
    public SpeedCurve Run(double needed, IEnumerable<Restriction> signalled)
    {
        var within = Length.Min(Length.FromMetres(needed), path.Stretch.Length);
        var seen = Length.Min(within + LookAhead, path.Stretch.Length);
        var known = SpeedsKnownTo(within, seen);
        List<Restriction> demands = [.. signalled];

        // An unknown speed beyond the run is no matter if even a stop there would cost nothing. Otherwise driving up to it says what is missing.
        return (known < seen ? DriveShortOf(known, needed, demands) : null)
            ?? Drive(seen, needed, demands, stopsThere: path.Stretch.End.IsAtBuffer && seen == path.Stretch.Length);
    }

    /// <summary>A stop in words: its own name, or else its station's if the plan has one there, or else its place.</summary>
    public string NameOf(ServiceStop stop)
    {
        var station = stop
            .Track.Features.Within(stop.At - train.Length, stop.At + train.Length)
            .Where(found => found.Element.Is("station"))
            .OrderBy(found => Length.Max(found.From - stop.At, stop.At - found.To))
            .Select(found => found.Element)
            .FirstOrDefault();
        return stop.Name ?? station?.Name ?? station?.Id ?? stop.Track.PlanNotation.Write(stop.At);
    }

    private static ILookup<Track, (Segment Segment, Length Start)> SegmentsByTrack(IEnumerable<Segment> segments)
    {
        var run = Length.Zero;
        return segments
            .Select(segment => (segment, (run += segment.Length) - segment.Length))
            .ToLookup(pair => pair.segment.Track);
    }

    private static IEnumerable<(Length At, Direction Direction)> Passes(
        ILookup<Track, (Segment Segment, Length Start)> segments,
        ServiceStop stop
    ) =>
        segments[stop.Track]
            .Where(on => on.Segment.Low <= stop.At && stop.At <= on.Segment.High)
            .Select(on => (on.Start + (stop.At - on.Segment.Start).Abs(), on.Segment.Direction));

    private static Length? Find(Place from, ServiceStop stop)
    {
        HashSet<Segment> passed = [];
        return Passes(SegmentsByTrack(from.StraightOn().TakeWhile(passed.Add)), stop)
            .Select(pass => (Length?)pass.At)
            .FirstOrDefault();
    }

    // Where the run begins, in metres from the first signal: at the last stop, or the farthest limit that may still hold it down.
    private double Start()
    {
        if (halts.FindLastIndex(halt => halt.At <= 0) is >= 0 and var lastStop)
        {
            return halts[lastStop].At;
        }

        var entry = Speed.Min(Cruise, path.Stretch.Start.LimitBehindFor(train));
        var runUp = Length.FromMetres(Math.Pow(entry.MetresPerSecond, 2) / (2 * SlowestGain));
        var behind = path.Stretch.Start.Behind(runUp + train.Length);
        var known = behind.KnownLimitsFor(train).Reverse().TakeWhile(limit => limit.Value is not null);
        var farthest = known.LastOrDefault(limit => limit.Value < entry);
        var back = behind.Length - farthest.To;
        return farthest.Value is not null && back > train.Length ? -back.Metres : 0;
    }

    private Length SpeedsKnownTo(Length from, Length to) =>
        BindingTurnouts
            .Where(pass => pass.At > from && pass.Turnout.KnownSpeedFor(train) is null)
            .Select(pass => pass.At - new Length(1))
            .Append(from + path.Stretch.Part(from, to).LengthWithLimitsFor(train))
            .Min();

    // Null if a stop at that place would slow the run, or might.
    private SpeedCurve? DriveShortOf(Length known, double needed, List<Restriction> signalled)
    {
        var free = Drive(known, needed, signalled, stopsThere: false);
        try
        {
            return Drive(known, needed, signalled, stopsThere: true).SpeedAt(needed) >= free.SpeedAt(needed) - 1e-6
                ? free
                : null;
        }
        catch (Exception e) when (e is MissingDataException or ObstacleException)
        {
            return null;
        }
    }

    private SpeedCurve Drive(Length seen, double needed, List<Restriction> signalled, bool stopsThere)
    {
        var (start, end) = (Start(), Math.Max(seen.Metres, needed));
        var rear = path.Stretch.Start.Behind(Length.FromMetres(-start) + train.Length);
        List<Restriction> all =
        [
            new(start, double.PositiveInfinity, Cruise.MetresPerSecond),
            .. signalled.Where(restriction => restriction.From <= seen.Metres),
            .. rear.Then(path.Stretch.Part(Length.Zero, seen))
                .LimitsFor(train)
                .Select(limit => new Restriction(
                    (limit.From - rear.Length).Metres,
                    (limit.To - rear.Length).Metres,
                    limit.Value.MetresPerSecond
                )),
        ];
        all[^1] = all[^1] with { To = end };
        all.AddRange(
            BindingTurnouts
                .Where(pass => pass.At <= seen)
                .Select(pass => new Restriction(
                    pass.At.Metres,
                    pass.At.Metres,
                    pass.Turnout.SpeedFor(train).MetresPerSecond
                ))
        );

        List<Halt> stops = [.. halts.Where(halt => halt.At >= start && halt.At <= end)];
        if (stopsThere)
        {
            var place = path.Stretch.PlaceAt(seen);
            stops.Add(new Halt(seen.Metres, new ServiceStop(place.Track, place.At, Duration.Zero)));
        }

        return new Driver(train, new Terrain(path.Stretch, rear.Length + LookAhead)).Run(start, needed, all, stops);
    }
}
