namespace SignalAudit;

/// <summary>Where a train's head is, at a time counted from its passing the first signal.</summary>
public readonly record struct RunPoint(Duration Time, Length Distance, Speed Speed);

/// <summary>Turns a run into points that are close enough to be joined by straight lines on a diagram.</summary>
internal static class RunTrace
{
    // In m/s.
    private const double LargestChangeOfSpeed = 0.5;

    public static List<RunPoint> Trace(this SpeedCurve curve, double from, double to)
    {
        var zero = curve.Passes(from);
        RunPoint Point(double place, double time) =>
            new(
                Duration.FromSeconds(time - zero),
                Length.FromMetres(place - from),
                Speed.FromMetresPerSecond(curve.SpeedAt(place))
            );

        List<RunPoint> trace = [Point(from, zero)];
        var last = from;
        foreach (var place in curve.Places.Where(place => place > from + 1e-6 && place < to - 1e-6).Append(to))
        {
            trace.AddRange(Between(curve, last, place).Append(place).Select(at => Point(at, curve.Reaches(at))));
            if (curve.Passes(place) > curve.Reaches(place))
            {
                trace.Add(Point(place, curve.Passes(place)));
            }

            last = place;
        }

        return trace;
    }

    // At even steps of speed. Under an even rate, distance goes by the square of the speed.
    private static IEnumerable<double> Between(SpeedCurve curve, double from, double to)
    {
        var (first, last) = (curve.SpeedAt(from), curve.SpeedAt(to));
        var parts = Math.Ceiling(Math.Abs(last - first) / LargestChangeOfSpeed);
        for (var part = 1; part < parts; part++)
        {
            var speed = first + (last - first) * part / parts;
            yield return from + (to - from) * (speed * speed - first * first) / (last * last - first * first);
        }
    }
}
