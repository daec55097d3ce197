namespace SignalAudit;

/// <summary>A train under full power on some terrain, in SI units.</summary>
internal sealed class Traction
{
    // A train that has come down to this, and is not gaining, has stalled.
    private const double Crawl = 0.02;

    private readonly Train train;
    private readonly Terrain terrain;
    private readonly double[] speeds;
    private readonly double[] rates;
    private readonly double[] kinks;
    private readonly double longestStep = 2;

    public Traction(Train train, Terrain terrain)
    {
        (this.train, this.terrain) = (train, terrain);
        speeds = [.. train.Acceleration.Select(point => point.Speed.MetresPerSecond)];
        rates = [.. train.Acceleration.Select(point => point.Rate.MetresPerSecondSquared)];
        kinks = [.. terrain.Kinks(train.Length.Metres).Distinct().Order()];

        // Where the rate falls steeply with speed, a long step would overshoot the balancing speed.
        for (var i = 1; i < speeds.Length; i++)
        {
            longestStep = Math.Clamp(
                0.25 * (speeds[i] - speeds[i - 1]) / Math.Abs(rates[i] - rates[i - 1]),
                0.1,
                longestStep
            );
        }
    }

    /// <summary>Runs the curve on to a place, at no more than a speed. False if the train stalls, and the curve then ends where it does.</summary>
    public bool Drive(SpeedCurve curve, double to, double most)
    {
        if (speeds.Length == 0)
        {
            HoldSpeed(curve, to, most);
            return true;
        }

        while (curve.End < to)
        {
            if (!Step(curve, Math.Min(to, KinkAfter(curve.End)), most))
            {
                return false;
            }

            if (curve.Count > Limits.RunSteps)
            {
                var limit = Wording.Count(Limits.RunSteps, "step");
                throw new InputException([
                    train.Fault($"running it takes over the limit of {limit}; split the service"),
                ]);
            }
        }

        return true;
    }

    // A train with no acceleration is taken to keep whatever speed it has.
    private void HoldSpeed(SpeedCurve curve, double to, double most)
    {
        if (curve.EndSpeed < most - 1e-9)
        {
            throw new MissingDataException(
                $"{train.Label} must gain speed, and has no acceleration: add \"acceleration\" to it"
            );
        }

        curve.Add(to, most);
    }

    private double KinkAfter(double place)
    {
        var found = Array.BinarySearch(kinks, place);
        var next = found < 0 ? ~found : found + 1;
        return next < kinks.Length ? kinks[next] : double.PositiveInfinity;
    }

    // One midpoint step in v², which is exact for an even rate.
    private bool Step(SpeedCurve curve, double to, double most)
    {
        var (x, v) = (curve.End, curve.EndSpeed);
        var rate = Rate(v, x);
        if (v >= most - 1e-9 && rate >= 0)
        {
            // It holds its speed for as long as it has power to spare, which changes evenly up to the next kink.
            var spare = Rate(v, to);
            var holds = spare >= 0 ? to : x + (to - x) * rate / (rate - spare);
            if (holds == to || holds > x + 1e-3)
            {
                curve.Add(holds, most);
                return true;
            }
        }

        if (v < Crawl && rate < 1e-4)
        {
            return false;
        }

        var time = Math.Clamp((0.05 + v / 20) / Math.Abs(rate), 0.01, longestStep);
        var end = Math.Min(to, x + Math.Max(1e-4, time * (v + Math.Max(rate, 0) * time / 2)));
        var step = end - x;
        rate = Rate(Math.Min(most, Math.Sqrt(Math.Max(0, v * v + rate * step))), x + step / 2);
        var square = v * v + 2 * rate * step;
        if (square <= 0)
        {
            return false;
        }

        if (square > most * most && v < most)
        {
            curve.Add(Math.Min(end, x + (most * most - v * v) / (2 * rate)), most);
        }

        curve.Add(end, Math.Min(most, Math.Sqrt(square)));
        return true;
    }

    private double Rate(double speed, double head) => LevelRate(speed) - terrain.Drag(head, train);

    // Linear between the rows of the train's table, and steady beyond its ends.
    private double LevelRate(double speed)
    {
        var found = Array.BinarySearch(speeds, speed);
        var above = found < 0 ? ~found : found;
        if (above == 0 || above == speeds.Length)
        {
            return rates[Math.Min(above, speeds.Length - 1)];
        }

        var share = (speed - speeds[above - 1]) / (speeds[above] - speeds[above - 1]);
        return rates[above - 1] + (rates[above] - rates[above - 1]) * share;
    }
}
