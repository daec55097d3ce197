namespace SignalAudit;

/// <summary>Where the head stops, in metres along a run.</summary>
internal readonly record struct Halt(double At, ServiceStop Stop);

/// <summary>Why a run cannot be made, and where.</summary>
internal sealed class ObstacleException(double at, string what, string advice) : Exception(what)
{
    public double At => at;
    public string Advice => advice;
}

/// <summary>Drives a train as fast as its power, its brakes and the restrictions let it, in SI units.</summary>
internal sealed class Driver(Train train, Terrain terrain)
{
    private readonly Traction traction = new(train, terrain);
    private readonly Slowing slowing = new(train, terrain);

    /// <param name="start">Where it enters at speed, unless it stops there.</param>
    /// <param name="needed">How far the run must be right. Beyond that, only what the train must brake for sooner counts.</param>
    /// <param name="restrictions">They must cover the whole run.</param>
    /// <param name="halts">Its stops.</param>
    public SpeedCurve Run(
        double start,
        double needed,
        IReadOnlyList<Restriction> restrictions,
        IReadOnlyList<Halt> halts
    )
    {
        var ceiling = new SpeedCeiling(restrictions, train.Length.Metres);
        var dwells = halts.ToLookup(halt => halt.At, halt => halt.Stop.Dwell.Seconds);
        var most = ceiling.After(start);
        var curve = new SpeedCurve(start, dwells.Contains(start) ? 0 : most);

        var marks = ceiling.Changes.Concat(halts.Select(halt => halt.At)).Append(needed);
        foreach (var mark in marks.Where(mark => mark > start && double.IsFinite(mark)).Distinct().Order())
        {
            RunOn(curve, mark, most, isPowered: mark <= needed);
            most = ceiling.After(mark);
            slowing.BringDown(curve, dwells.Contains(mark) ? 0 : most, needed);
            curve.Wait(dwells[mark].Sum());
            if (mark >= needed && curve.EndSpeed == 0)
            {
                break;
            }
        }

        // Its brakes let it go no faster than a stand there.
        if (curve.FirstStandstill() is { } place && place < needed)
        {
            throw new ObstacleException(
                place,
                "cannot be held at any speed",
                "ease the grade, or run a train with better brakes"
            );
        }

        return curve;
    }

    private void RunOn(SpeedCurve curve, double to, double most, bool isPowered)
    {
        if (!isPowered || to - curve.End < 1e-6)
        {
            curve.Add(to, curve.EndSpeed);
            return;
        }

        if (!traction.Drive(curve, to, most))
        {
            const string Advice = "ease the grade, move a stop or a low limit off it, or run a train with more power";
            throw new ObstacleException(curve.End, "stalls", Advice);
        }
    }
}
