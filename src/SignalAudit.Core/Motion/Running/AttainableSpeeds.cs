using System.Collections.Concurrent;

namespace SignalAudit;

/// <summary>The highest speed that each train can reach under full power, whatever the posted limits.</summary>
public sealed class AttainableSpeeds(Plan plan)
{
    // Any train is at its maximum this far from a buffer.
    private static readonly Length LongestRunUp = Length.FromKilometres(10);

    private readonly ConcurrentDictionary<Train, Lazy<Dictionary<Signal, Speed>>> arrivals = new();
    private readonly ConcurrentDictionary<(Route, Train), SpeedCurve?> curves = new();
    private readonly Lazy<List<Signal>> signals = new(() => RearFirst(plan));

    /// <summary>As the train leaves a signal. Unchecked if it has no maximum speed.</summary>
    public Speed Leaving(Signal signal, Train train)
    {
        var known = arrivals.GetOrAdd(train, _ => new(() => Arrivals(train))).Value;
        return Leaving(signal, train, known);
    }

    /// <summary>At the end of a stretch. Where the data for the run is missing, the train's maximum is the one safe answer.</summary>
    public static Speed After(Stretch stretch, Train train, Speed entry) =>
        SpeedOn(CurveOver(stretch, train, entry), stretch.Length, train);

    /// <summary>So far along a route. It is the train's maximum on a route that another line joins.</summary>
    internal Speed Along(Route route, Length along, Train train)
    {
        if (route.Turnouts.Any(pass => !pass.IsFacing))
        {
            return train.MaxSpeed;
        }

        var curve = curves.GetOrAdd((route, train), _ => CurveOver(route.Stretch, train, Leaving(route.From, train)));
        return SpeedOn(curve, along, train);
    }

    // Null if the train stalls, or the data is missing.
    private static SpeedCurve? CurveOver(Stretch stretch, Train train, Speed entry)
    {
        try
        {
            return PowerRun.CurveOver(stretch, train, entry);
        }
        catch (MissingDataException)
        {
            return null;
        }
    }

    private static Speed SpeedOn(SpeedCurve? curve, Length along, Train train) =>
        curve is null ? train.MaxSpeed : train.Capped(Speed.FromMetresPerSecond(curve.SpeedAt(along.Metres)));

    private static Speed Leaving(Signal signal, Train train, Dictionary<Signal, Speed> known) =>
        signal.StartsFromRest ? Speed.Zero : known.GetValueOrDefault(signal, train.MaxSpeed);

    // Each signal after those in rear of it. A ring is cut somewhere.
    private static List<Signal> RearFirst(Plan plan)
    {
        List<Signal> order = [];
        HashSet<Signal> met = [];
        var byId = plan.Signals.OrderBy(signal => signal.Id, StringComparer.Ordinal);
        var waiting = new Stack<(Signal Signal, bool IsDue)>(byId.Select(signal => (signal, false)));
        while (waiting.TryPop(out var next))
        {
            if (next.IsDue)
            {
                order.Add(next.Signal);
            }
            else if (met.Add(next.Signal))
            {
                waiting.Push((next.Signal, true));
                foreach (var route in next.Signal.RoutesIn)
                {
                    waiting.Push((route.From, false));
                }
            }
        }

        return order;
    }

    private static Speed Arrival(Signal signal, Train train, Dictionary<Signal, Speed> known)
    {
        if (signal.RoutesIn.Count == 0)
        {
            return FromBuffer(signal, train);
        }

        if (HasUnsignalledWayIn(signal))
        {
            return train.MaxSpeed;
        }

        return signal.RoutesIn.Max(route => After(route.Stretch, train, Leaving(route.From, train, known)));
    }

    // A train can also come in by a leg that no route takes.
    private static bool HasUnsignalledWayIn(Signal signal)
    {
        var trailed = signal.RoutesIn.SelectMany(route => route.Turnouts).Where(pass => !pass.IsFacing);
        var legsByTurnout = trailed.GroupBy(pass => pass.Turnout, pass => pass.TakesBranch);
        return legsByTurnout.Any(legs => legs.Distinct().Count() < 2);
    }

    private static Speed FromBuffer(Signal signal, Train train)
    {
        var behind = signal.Place.Behind(LongestRunUp);
        if (behind.Turnouts.Count > 0 || !behind.Start.Reversed.IsAtBuffer)
        {
            return train.MaxSpeed;
        }

        var runUp = Length.Max(behind.Length - train.Length, Length.Zero);
        return After(behind.Last(runUp), train, Speed.Zero);
    }

    // A speed not yet known is the maximum, so every figure is an upper bound. A second round tightens those on a ring.
    private Dictionary<Signal, Speed> Arrivals(Train train)
    {
        Dictionary<Signal, Speed> known = [];
        var hasRing = false;
        foreach (var signal in signals.Value)
        {
            hasRing |= signal.RoutesIn.Any(route => !known.ContainsKey(route.From));
            known[signal] = Arrival(signal, train, known);
        }

        foreach (var signal in hasRing ? signals.Value : [])
        {
            known[signal] = Arrival(signal, train, known);
        }

        return known;
    }
}
