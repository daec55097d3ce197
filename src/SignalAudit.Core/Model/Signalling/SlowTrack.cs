namespace SignalAudit;

/// <summary>Track on which every train is slow enough to be stopped on sight.</summary>
internal static class SlowTrack
{
    private static readonly Speed Limit = Speed.FromMph(20);

    /// <summary>Null if an unknown limit could decide it.</summary>
    public static bool? IsAt(Signal signal, out MissingDataException? unknown)
    {
        unknown = null;
        foreach (var train in FasterTrains(signal))
        {
            try
            {
                if (signal.LimitFor(train) > Limit)
                {
                    return false;
                }
            }
            catch (MissingDataException missing)
            {
                unknown ??= missing;
            }
        }

        return unknown is null ? true : null;
    }

    /// <summary>At its signal, and all along it. Unchecked if an unknown limit could decide it.</summary>
    public static bool IsAllAlong(Route route)
    {
        var trains = FasterTrains(route.From).ToList();
        var isFastSomewhere = trains.Exists(train =>
            route.Stretch.KnownLimitsFor(train).Any(step => step.Value > Limit)
        );
        if (isFastSomewhere || !route.From.IsSlow)
        {
            return false;
        }

        return trains.TrueForAll(train => route.Stretch.LimitsFor(train).All(step => step.Value <= Limit));
    }

    // A train that cannot run faster needs no limit to be known.
    private static IEnumerable<Train> FasterTrains(Signal signal) =>
        signal.Track.Plan.Trains.Where(train => !(train.KnownMaxSpeed <= Limit));
}
