namespace SignalAudit;

/// <summary>Brings the end of a run down to a speed, by the train's braking distance, in SI units.</summary>
internal sealed class Slowing(Train train, Terrain terrain)
{
    // Why the last room that did not fit could not be judged, if it could not.
    private MissingDataException? missing;

    /// <param name="curve">The run so far.</param>
    /// <param name="target">The speed at its end.</param>
    /// <param name="needed">How far the run must be right.</param>
    public void BringDown(SpeedCurve curve, double target, double needed)
    {
        if (curve.EndSpeed <= target + 1e-9)
        {
            return;
        }

        missing = null;
        if (CanBrakeAfter(needed, curve, target))
        {
            curve.Brake(needed, needed, curve.SpeedAt(needed), target);
            return;
        }

        var room = LeastRoom(curve, target);
        var applied = curve.End - room;
        var speed = curve.SpeedAt(applied);
        var inDelay = train.Braking.MetresInDelay(speed);
        var takesHold = applied + (inDelay < room ? inDelay : room / 2);
        curve.Brake(applied, takesHold, Math.Max(speed, target), target);
    }

    // Missing data is no matter if it lies well beyond any stopping distance from the part that counts.
    private bool CanBrakeAfter(double needed, SpeedCurve curve, double target)
    {
        var room = curve.End - needed;
        return room > 0 && (Fits(room, curve, target) || (missing is not null && room > 2 * LevelStop(curve.EndSpeed)));
    }

    // From the last place whose braking distance, on the grade from there, ends at the end of the curve.
    private double LeastRoom(SpeedCurve curve, double target)
    {
        var (tooShort, enough) = (0.0, 1.0);
        while (!Fits(enough, curve, target))
        {
            if (enough > curve.End - curve.Start + 100 * LevelStop(curve.EndSpeed) + 1000)
            {
                var what = target == 0 ? "cannot stop on the grade" : "cannot slow on the grade";
                throw missing ?? (Exception)new ObstacleException(curve.End, what, "run a train with better brakes");
            }

            (tooShort, enough) = (enough, enough * 1.25);
        }

        var least = Bisection.FirstThatHolds(tooShort, enough, 1e-5, room => Fits(room, curve, target));
        return missing is null ? least : throw missing;
    }

    private bool Fits(double room, SpeedCurve curve, double target)
    {
        var applied = curve.End - room;
        try
        {
            var (from, to) = (Speed.FromMetresPerSecond(curve.SpeedAt(applied)), Speed.FromMetresPerSecond(target));
            var run = train.Braking.Over(terrain.Ground(applied, curve.End, train), from, to);
            if (run.Distance?.Metres <= room)
            {
                return true;
            }

            missing = null;
        }
        catch (MissingDataException unknown)
        {
            // A steep pitch at the very end may be off the table, though the whole braking distance is not.
            missing = unknown;
        }

        return false;
    }

    private double LevelStop(double speed) => train.Braking.Reach(Speed.FromMetresPerSecond(speed)).Metres;
}
