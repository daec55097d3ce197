namespace SignalAudit;

/// <summary>A speed that binds a train while any of it is between two places, in metres along a run.</summary>
internal readonly record struct Restriction(double From, double To, double Speed);

/// <summary>Where the head stops, in metres along a run.</summary>
internal readonly record struct Halt(double At, ServiceStop Stop);

/// <summary>Why a run cannot be made, and where.</summary>
internal sealed class ObstacleException(double at, string what, string advice) : Exception(what)
{
    public double At => at;
    public string Advice => advice;
}

/// <summary>Drives a train as fast as its power, its brakes and the restrictions let it.</summary>
internal sealed class Driver(Train train, Terrain terrain)
{
    private readonly Traction traction = new(train, terrain);
    private readonly double length = train.Length.Metres;

    /// <param name="start">Where it enters at speed, unless it stops there.</param>
    /// <param name="needed">How far the run must be right. What lies beyond counts only if the train must brake for it sooner.</param>
    /// <param name="restrictions">They must cover the whole run.</param>
    /// <param name="halts">Its stops.</param>
    public SpeedCurve Run(
        double start,
        double needed,
        IReadOnlyList<Restriction> restrictions,
        IReadOnlyList<Halt> halts
    )
    {
        var waiting = new Queue<Restriction>(restrictions.OrderBy(restriction => restriction.From));
        PriorityQueue<double, double> holding = new();
        double MostAfter(double x)
        {
            while (waiting.TryPeek(out var next) && next.From <= x + 1e-7)
            {
                holding.Enqueue(waiting.Dequeue().To + length, next.Speed);
            }

            while (holding.Peek() <= x + 1e-7)
            {
                holding.Dequeue();
            }

            return holding.TryPeek(out _, out var speed) ? speed : 0;
        }

        var dwells = halts.ToLookup(halt => halt.At, halt => halt.Stop.Dwell.Seconds);
        var most = MostAfter(start);
        var curve = new SpeedCurve(start, dwells.Contains(start) ? 0 : most);
        var marks = restrictions
            .SelectMany(restriction => new[] { restriction.From, restriction.To + length })
            .Concat(halts.Select(halt => halt.At))
            .Append(needed);
        foreach (var x in marks.Where(x => x > start && double.IsFinite(x)).Distinct().Order())
        {
            if (x > needed || x - curve.End < 1e-6)
            {
                curve.Add(x, curve.EndSpeed);
            }
            else if (!traction.Drive(curve, x, most))
            {
                throw new ObstacleException(
                    curve.End,
                    "stalls",
                    "ease the grade, move a stop or a low limit off it, or run a train with more power"
                );
            }

            most = MostAfter(x);
            SlowTo(curve, dwells.Contains(x) ? 0 : most, needed);
            curve.Wait(dwells[x].Sum());
            if (x >= needed && curve.EndSpeed == 0)
            {
                break;
            }
        }

        return curve;
    }

    // Finds the last place from which the train's braking distance, on the grade from there, ends at the end of the curve.
    private void SlowTo(SpeedCurve curve, double target, double needed)
    {
        if (curve.EndSpeed <= target + 1e-9)
        {
            return;
        }

        var end = curve.End;
        MissingDataException? missing = null;
        bool Fits(double room)
        {
            try
            {
                var from = Speed.FromMetresPerSecond(curve.SpeedAt(end - room));
                var run = train.Braking.Over(
                    terrain.Ground(end - room, end, train),
                    from,
                    Speed.FromMetresPerSecond(target)
                );
                var fits = run.Distance?.Metres <= room;

                missing = fits ? missing : null;
                return fits;
            }
            catch (MissingDataException unknown)
            {
                // A steep pitch at the very end may be off the table, though the whole braking distance is not.
                missing = unknown;
                return false;
            }
        }

        if (
            end > needed
            && (Fits(end - needed) || (missing is not null && end - needed > 2 * LevelStop(curve.EndSpeed)))
        )
        {
            curve.Brake(needed, needed, curve.SpeedAt(needed), target);
            return;
        }

        var (low, high) = (0.0, 1.0);
        for (; !Fits(high); (low, high) = (high, high * 1.25))
        {
            if (high > end - curve.Start + 100 * LevelStop(curve.EndSpeed) + 1000)
            {
                throw missing
                    ?? (Exception)
                        new ObstacleException(
                            end,
                            target == 0 ? "cannot stop on the grade" : "cannot slow on the grade",
                            "run a train with better brakes"
                        );
            }
        }

        high = Bisection.FirstThatHolds(low, high, 1e-5, Fits);

        var speed = missing is null ? curve.SpeedAt(end - high) : throw missing;
        var held = train.Braking.MetresInDelay(speed);
        curve.Brake(end - high, end - high + (held < high ? held : high / 2), Math.Max(speed, target), target);
    }

    private double LevelStop(double speed) => train.Braking.Reach(Speed.FromMetresPerSecond(speed)).Metres;
}
