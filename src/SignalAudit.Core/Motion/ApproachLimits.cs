using System.Globalization;

namespace SignalAudit;

/// <summary>How fast a train may be coming when a signal comes into view.</summary>
public static class ApproachLimits
{
    /// <summary>
    /// The limit just in rear of the signal, or a higher one behind that if a train which slows for the lower is not yet
    /// down to it where it would have to brake for the signal. Unchecked if the plan gives no sighting distance.
    /// </summary>
    public static Speed ApproachLimitFor(this Signal signal, Train train) =>
        signal.ApproachLimitFor(train, signal.Sighting);

    /// <summary>The same, if the signal could be seen from so far.</summary>
    public static Speed ApproachLimitFor(this Signal signal, Train train, Length sighting)
    {
        var atSignal = signal.Place.Behind(Length.Zero);
        var limit = signal.Place.LimitBehindFor(train);
        while (limit != train.KnownMaxSpeed)
        {
            if (train.Braking.StoppingDistance(limit, atSignal.GradeOverLast(sighting, train)) is not { } stopping)
            {
                break;
            }

            // A train that slows for a limit is braking already, so the delay is left out.
            var reach = Length.Max(stopping - limit * train.Braking.Delay, Length.Zero);
            var waysIn = WaysIn.Along(atSignal, reach, way => LimitsOf(way, train));
            var highest = waysIn.SelectMany(way => way.LimitsFor(train)).Select(step => step.Value).Append(limit).Max();
            if (highest == limit)
            {
                break;
            }

            limit = highest;
        }

        return limit;
    }

    private static string LimitsOf(Stretch way, Train train) =>
        string.Join(
            ' ',
            way.KnownLimitsFor(train)
                .Select(step => string.Create(CultureInfo.InvariantCulture, $"{step.To.Micrometres}:{step.Value?.Kmh}"))
        );
}
