namespace SignalAudit;

/// <summary>One way back from a signal at Stop: its approach signals, and the first Clear signal behind them.</summary>
public sealed class SignalApproach
{
    private SignalApproach(Signal signal, Way? warned, Way? firstClear) =>
        (Signal, Warned, FirstClear) = (signal, warned, firstClear);

    public Signal Signal { get; }

    /// <summary>From the farthest approach signal; null if there is none.</summary>
    public Way? Warned { get; }

    /// <summary>From the signal behind the approach signals; null if there is none.</summary>
    public Way? FirstClear { get; }

    /// <summary>Whether the nearest approach signal can show more than one aspect on its route.</summary>
    public bool IsOperative => Warned?.Last.Route.Aspects.Count > 1;

    /// <summary>Whether the farthest approach signal's own chart shows that there are more behind it, off the plan.</summary>
    public bool GoesOnOffPlan =>
        IsOperative
        && Warned!.Route.Chart.KnownBefore(Warned.Aspect) is { Announces: true }
        && Warned.Signal.ApproachIsBeyondPlan;

    /// <summary>One for each way back, and each kind of Stop. A route whose chart does not answer a Stop gives none.</summary>
    public static IReadOnlyList<SignalApproach> To(Signal signal)
    {
        if (signal is { RoutesIn.Count: 0, HasUnchartedRouteIn: false })
        {
            return [new SignalApproach(signal, null, null)];
        }

        return [.. signal.RoutesIn.SelectMany(route => route.WaysIntoStop).SelectMany(way => Behind(way, signal))];
    }

    private static IEnumerable<SignalApproach> Behind(Way nearest, Signal signal)
    {
        if (!StartsAtApproachSignal(nearest))
        {
            yield return new SignalApproach(signal, null, nearest);
            yield break;
        }

        foreach (var back in nearest.TraceBack(StartsAtApproachSignal))
        {
            // A route that would pass a signal twice, as on a ring, leads to no first Clear signal.
            var firstClears = back.Behind.Select(behind => PassesASignalTwice(behind) ? null : behind);
            foreach (var firstClear in firstClears.Distinct().DefaultIfEmpty())
            {
                yield return new SignalApproach(signal, back.Way, firstClear);
            }
        }
    }

    private static bool StartsAtApproachSignal(Way way)
    {
        var hasDropped = !way.Aspect.IsSignalled && way.Route.Aspects.Count > 1;
        return way.Aspect.Announces || hasDropped;
    }

    private static bool PassesASignalTwice(Way way) =>
        way.Signal == way.Last.Route.To || way.Ahead!.Steps.Any(step => step.Signal == way.Signal);
}
