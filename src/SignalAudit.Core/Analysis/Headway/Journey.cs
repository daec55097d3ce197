namespace SignalAudit;

/// <summary>Gathers the stops and the speeds that bind a service along its path, and runs its train under them.</summary>
internal sealed class Journey(RunPath path)
{
    // In m/s². Any train gains speed faster than this, so a limit farther back than that takes no longer holds it down.
    private const double SlowestGain = 0.02;

    private readonly Train train = path.Service.Train;

    public ServiceStops Stops { get; } = new(path.Service, path.Stretch);

    private Speed Cruise => Speed.Min(train.TopSpeed, path.Service.Speed ?? train.TopSpeed);

    /// <summary>Throws <see cref="ObstacleException"/> if the train stalls or cannot stop.</summary>
    /// <param name="needed">How far the head must run. Past the plan's edge, the last limit and grade go on.</param>
    /// <param name="signalled">The speeds that signals demand.</param>
    public SpeedCurve Run(double needed, IEnumerable<Restriction> signalled)
    {
        var within = Length.Min(Length.FromMetres(needed), path.Stretch.Length);
        var seen = Length.Min(within + path.LookAhead, path.Stretch.Length);
        var known = SpeedsKnownTo(within, seen);
        List<Restriction> demands = [.. signalled];

        // An unknown speed beyond the run is no matter if even a stop there would cost nothing.
        // Otherwise driving up to it says what is missing.
        if (known < seen && DriveShortOf(known, needed, demands) is { } curve)
        {
            return curve;
        }

        return Drive(seen, needed, demands, stopsThere: path.Stretch.End.IsAtBuffer && seen == path.Stretch.Length);
    }

    // Where the run begins, in metres from the first signal: at the last stop, or the farthest limit that may still hold it down.
    private double Start()
    {
        var stopsBehind = Stops.Halts.Where(halt => halt.At <= 0).ToList();
        if (stopsBehind.Count > 0)
        {
            return stopsBehind[^1].At;
        }

        var entry = Speed.Min(Cruise, path.Stretch.Start.LimitBehindFor(train));
        var runUp = Length.FromMetres(Math.Pow(entry.MetresPerSecond, 2) / (2 * SlowestGain));
        var behind = path.Stretch.Start.Behind(runUp + train.Length);
        var known = behind.KnownLimitsFor(train).Reverse().TakeWhile(limit => limit.Value is not null);
        var farthest = known.LastOrDefault(limit => limit.Value < entry);
        var back = behind.Length - farthest.To;
        return farthest.Value is not null && back > train.Length ? -back.Metres : 0;
    }

    private Length SpeedsKnownTo(Length from, Length to)
    {
        var limitsKnownTo = from + path.Stretch.Part(from, to).LengthWithLimitsFor(train);
        var unknownTurnouts = path.BindingTurnouts.Where(pass =>
            pass.At > from && pass.Turnout.KnownSpeedFor(train) is null
        );
        return unknownTurnouts.Select(pass => pass.At - new Length(1)).Append(limitsKnownTo).Min();
    }

    // Null if a stop at that place would slow the run, or might.
    private SpeedCurve? DriveShortOf(Length known, double needed, List<Restriction> signalled)
    {
        var free = Drive(known, needed, signalled, stopsThere: false);
        try
        {
            var stopping = Drive(known, needed, signalled, stopsThere: true);
            return stopping.SpeedAt(needed) >= free.SpeedAt(needed) - 1e-6 ? free : null;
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
        List<Restriction> restrictions =
        [
            new(start, double.PositiveInfinity, Cruise.MetresPerSecond),
            .. signalled.Where(restriction => restriction.From <= seen.Metres),
            .. TrackLimits(rear, seen, end),
            .. TurnoutSpeeds(seen),
        ];

        List<Halt> halts = [.. Stops.Halts.Where(halt => halt.At >= start && halt.At <= end)];
        if (stopsThere)
        {
            var place = path.Stretch.PlaceAt(seen);
            halts.Add(new Halt(seen.Metres, new ServiceStop(place.Track, place.At, Duration.Zero)));
        }

        var terrain = new Terrain(path.Stretch, rear.Length + path.LookAhead);
        return new Driver(train, terrain).Run(start, needed, restrictions, halts);
    }

    // The last one goes on to the end of the run.
    private IEnumerable<Restriction> TrackLimits(Stretch rear, Length seen, double end)
    {
        var track = rear.Then(path.Stretch.Part(Length.Zero, seen));
        foreach (var (limit, from, to) in track.LimitsFor(train))
        {
            var ends = to == track.Length ? end : (to - rear.Length).Metres;
            yield return new Restriction((from - rear.Length).Metres, ends, limit.MetresPerSecond);
        }
    }

    private IEnumerable<Restriction> TurnoutSpeeds(Length seen)
    {
        foreach (var (turnout, at) in path.BindingTurnouts.Where(pass => pass.At <= seen))
        {
            yield return new Restriction(at.Metres, at.Metres, turnout.SpeedFor(train).MetresPerSecond);
        }
    }
}
