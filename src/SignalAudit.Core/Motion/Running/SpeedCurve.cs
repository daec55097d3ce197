namespace SignalAudit;

/// <summary>Speed against distance, in SI units. The acceleration is even between two points, so times are exact sums.</summary>
internal sealed class SpeedCurve(double start, double speed)
{
    private readonly List<(double X, double V, double Dwell)> points = [(start, speed, 0)];
    private double[]? arrivals;

    public double Start => start;
    public double End => points[^1].X;
    public double EndSpeed => points[^1].V;
    public int Count => points.Count;
    public IEnumerable<double> Places => points.Select(point => point.X);

    private double[] Arrivals => arrivals ??= AddUpTimes();

    public void Add(double x, double v)
    {
        if (points is [.., var before, var last] && before.V == v && last.V == v && last.Dwell == 0)
        {
            points[^1] = (x, v, 0);
        }
        else if (x > End)
        {
            points.Add((x, v, 0));
        }
    }

    public void Wait(double seconds) => points[^1] = (End, EndSpeed, points[^1].Dwell + seconds);

    /// <summary>Brings the end of the curve down, wherever it is above a braking curve.</summary>
    /// <param name="applied">From here the speed is at most <paramref name="from"/>.</param>
    /// <param name="takesHold">From here it falls at an even rate.</param>
    /// <param name="from">The speed when the brake goes on.</param>
    /// <param name="to">The speed at the end.</param>
    public void Brake(double applied, double takesHold, double from, double to)
    {
        // All is done in squares of speed, which change evenly with distance.
        var end = End;
        double Most(double x) =>
            x <= takesHold ? from * from : to * to + (from * from - to * to) * (end - x) / (end - takesHold);

        applied = Math.Max(applied, start);
        var unbraked = TakeOffFrom(applied, Math.Max(takesHold, applied));
        if (applied == start)
        {
            points[0] = points[0] with { V = Math.Min(points[0].V, Math.Sqrt(Most(start))) };
        }

        var (lastX, lastExcess) = (applied, 0.0);
        foreach (var (x, square) in unbraked)
        {
            var excess = square - Most(x);
            var crossing = excess * lastExcess < 0 ? lastX + (x - lastX) * lastExcess / (lastExcess - excess) : x;
            if (crossing < x)
            {
                Add(crossing, Math.Sqrt(Most(crossing)));
            }

            Add(x, x == end ? to : Math.Sqrt(Math.Min(square, Most(x))));
            (lastX, lastExcess) = (x, excess);
        }
    }

    public double SpeedAt(double x)
    {
        var i = Before(x);
        if (i == points.Count - 1 || x <= points[i].X)
        {
            return points[i].V;
        }

        var (a, b) = (points[i], points[i + 1]);
        return Math.Sqrt(Math.Max(0, a.V * a.V + (b.V * b.V - a.V * a.V) * (x - a.X) / (b.X - a.X)));
    }

    public double FastestBetween(double from, double to)
    {
        var fastest = Math.Max(SpeedAt(from), SpeedAt(to));
        for (var i = Before(from) + 1; i < points.Count && points[i].X < to; i++)
        {
            fastest = Math.Max(fastest, points[i].V);
        }

        return fastest;
    }

    /// <summary>The start of the first length of track over which the speed is nothing, and which no time would cover.</summary>
    public double? FirstStandstill()
    {
        const double Hair = 1e-6;
        for (var i = 1; i < points.Count; i++)
        {
            var (a, b) = (points[i - 1], points[i]);
            if (a.V + b.V < Hair && b.X - a.X > Hair)
            {
                return a.X;
            }
        }

        return null;
    }

    /// <summary>When the head first comes to a place.</summary>
    public double Reaches(double x) => TimeAt(x, afterDwell: false);

    /// <summary>When the head goes on from a place, which is later if it stops just there.</summary>
    public double Passes(double x) => TimeAt(x, afterDwell: true);

    /// <summary>Where the head is at a time; the end of the curve if that is sooner.</summary>
    public double PlaceAt(double time)
    {
        var found = Array.BinarySearch(Arrivals, time);
        var i = Math.Max(0, found < 0 ? ~found - 1 : found);
        var moving = time - Arrivals[i] - points[i].Dwell;
        if (i == points.Count - 1 || moving <= 0)
        {
            return points[i].X;
        }

        var (a, b) = (points[i], points[i + 1]);
        return a.X + moving * (a.V + (b.V * b.V - a.V * a.V) / (4 * (b.X - a.X)) * moving);
    }

    // Removes the points after a place, and gives them back with the two places among them.
    private List<(double X, double Square)> TakeOffFrom(double place, double also)
    {
        var kept = Before(place) + 1;
        var places = points.Skip(kept).Select(point => point.X).Append(place).Append(also).Distinct().Order();
        var taken = places.Select(x => (x, Math.Pow(SpeedAt(x), 2))).ToList();
        points.RemoveRange(kept, points.Count - kept);
        return taken;
    }

    private double TimeAt(double x, bool afterDwell)
    {
        // Sums of lengths in metres may miss a stop by a hair, and a whole dwell hangs on it.
        var i = Before(x + 1e-7);
        var (at, v, dwell) = points[i];
        return x - at <= 1e-7
            ? Arrivals[i] + (afterDwell ? dwell : 0)
            : Arrivals[i] + dwell + 2 * (x - at) / (v + SpeedAt(x));
    }

    private int Before(double x)
    {
        var (low, high) = (0, points.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = points[middle].X <= x ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private double[] AddUpTimes()
    {
        var times = new double[points.Count];
        for (var i = 1; i < times.Length; i++)
        {
            var (a, b) = (points[i - 1], points[i]);
            times[i] = times[i - 1] + a.Dwell + 2 * (b.X - a.X) / Math.Max(a.V + b.V, 1e-6);
        }

        return times;
    }
}
