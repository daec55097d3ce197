namespace SignalAudit;

/// <summary>Gathers the stops and the speeds that bind a service along its path, and runs its train under them.</summary>
internal sealed class Journey
{
    private readonly ServicePath path;
    private readonly Train train;
    private readonly List<Halt> halts = [];

    public Journey(ServicePath path)
    {
        (this.path, train) = (path, path.Service.Train);
        var segments = SegmentsByTrack(path.Stretch.Segments);
        foreach (var stop in path.Service.Stops)
        {
            // On a ring it stops each time round; on a balloon loop, only on the way out.
            var passes = Passes(segments, stop).ToList();
            halts.AddRange(passes.Where(pass => pass.Direction == passes[0].Direction).Select(pass => new Halt(pass.At.Metres, stop)).Distinct());
            if (passes.Count == 0 && Find(path.Stretch.End, stop) is null)
            {
                halts.Add(new Halt(-Find(path.Stretch.Start.Reversed, stop)?.Metres ?? throw new MissingDataException(
                    $"the stop at {stop.Track.PlanNotation.Write(stop.At)} on {stop.Track} is not on the way from {path.Service.From} to {path.Service.To}: "
                    + $"check \"stops\" and \"via\" of {path.Service.Label}"), stop));
            }
        }

        halts.Sort((a, b) => a.At.CompareTo(b.At));
    }

    public IReadOnlyList<Halt> Halts => halts;

    /// <summary>The speeds that the signals demand at their best: from each signal through its turnouts, or all the way on sight.</summary>
    public IEnumerable<Restriction> AspectSpeeds(int route)
    {
        var (over, aspect, at) = (path.Routes[route], path.Best[route], path.Starts[route].Metres);
        if (!aspect.IsStop && aspect.Speed?.For(train, over) is { } speed)
        {
            var through = aspect.IsOnSight ? over.Length : over.Turnouts.Select(pass => pass.Distance).DefaultIfEmpty().Max();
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
        var start = halts.LastOrDefault(halt => halt.At <= 0).At;
        var reach = train.Braking.Reach(train.MaxSpeed);
        var rear = path.Stretch.Start.Behind(Length.FromMetres(-start) + train.Length);
        var within = Length.Min(Length.FromMetres(needed), path.Stretch.Length);
        var seen = Length.Min(within + reach * 2, path.Stretch.Length);

        List<Restriction> all = [new(start, double.PositiveInfinity, Speed.Min(train.MaxSpeed, path.Service.Speed ?? train.MaxSpeed).MetresPerSecond)];
        all.AddRange(signalled.Where(restriction => restriction.From <= seen.Metres));
        all.AddRange(Limits(rear.Then(path.Stretch.Part(Length.Zero, within)), -rear.Length));
        all[^1] = needed > within.Metres ? all[^1] with { To = needed } : all[^1];
        try
        {
            all.AddRange(Limits(path.Stretch.Part(within, seen), within));
        }
        catch (MissingDataException)
        {
            // The run is over before the head gets there.
        }

        for (var i = 0; i < path.Routes.Count; i++)
        {
            all.AddRange(path.Routes[i].Turnouts.Select(pass => (pass.Turnout, pass.IsBound, At: path.Starts[i] + pass.Distance))
                .Where(pass => pass.IsBound && (pass.At <= within || (pass.At <= seen && pass.Turnout.KnownSpeedFor(train) is not null)))
                .Select(pass => new Restriction(pass.At.Metres, pass.At.Metres, pass.Turnout.SpeedFor(train).MetresPerSecond)));
        }

        List<Halt> stops = [.. halts.Where(halt => halt.At >= start && halt.At <= Math.Max(seen.Metres, needed))];
        if (path.Stretch.End.IsAtBuffer && seen == path.Stretch.Length)
        {
            stops.Add(new Halt(seen.Metres, new ServiceStop(path.Stretch.End.Track, path.Stretch.End.At, Duration.Zero)));
        }

        return new Driver(train, new Terrain(path.Stretch, rear.Length + reach * 2)).Run(start, needed, all, stops);
    }

    /// <summary>A stop in words: its station if the plan has one there, or else its name or its place.</summary>
    public string NameOf(ServiceStop stop)
    {
        var station = stop.Track.Features.Within(stop.At - train.Length, stop.At + train.Length).Where(found => found.Element.Is("station"))
            .OrderBy(found => Length.Max(found.From - stop.At, stop.At - found.To)).Select(found => found.Element).FirstOrDefault();
        return stop.Name ?? station?.Name ?? station?.Id ?? stop.Track.PlanNotation.Write(stop.At);
    }

    private static ILookup<Track, (Segment Segment, Length Start)> SegmentsByTrack(IEnumerable<Segment> segments)
    {
        var run = Length.Zero;
        return segments.Select(segment => (segment, (run += segment.Length) - segment.Length)).ToLookup(pair => pair.segment.Track);
    }

    private static IEnumerable<(Length At, Direction Direction)> Passes(ILookup<Track, (Segment Segment, Length Start)> segments, ServiceStop stop) => segments[stop.Track]
        .Where(on => on.Segment.Low <= stop.At && stop.At <= on.Segment.High).Select(on => (on.Start + (stop.At - on.Segment.Start).Abs(), on.Segment.Direction));

    private static Length? Find(Place from, ServiceStop stop)
    {
        HashSet<Segment> passed = [];
        return Passes(SegmentsByTrack(from.StraightOn().TakeWhile(passed.Add)), stop).Select(pass => (Length?)pass.At).FirstOrDefault();
    }

    private IEnumerable<Restriction> Limits(Stretch stretch, Length start) =>
        stretch.LimitsFor(train).Select(limit => new Restriction((start + limit.From).Metres, (start + limit.To).Metres, limit.Value.MetresPerSecond));
}
