using System.Collections.Concurrent;

namespace SignalAudit.Rules;

/// <summary>The highest speed that each train can have at each signal under full power, whatever the posted limits.</summary>
internal sealed class AttainableSpeeds(Plan plan) : IAnalysis
{
    private readonly ConcurrentDictionary<Train, Lazy<Dictionary<Signal, Speed>>> arriving = new();
    private readonly Lazy<List<Signal>> order = new(() => RearFirst(plan));

    /// <summary>As it leaves a signal.</summary>
    public Speed Leaving(Signal signal, Train train) =>
        Leaving(signal, train, arriving.GetOrAdd(train, _ => new(() => Flow(train))).Value);

    /// <summary>At the end of a stretch. Where the data for the run is missing, the train's maximum is the one safe answer.</summary>
    public static Speed After(Stretch stretch, Train train, Speed entry)
    {
        try
        {
            return PowerRun.Over(stretch, train, entry) is { Time: not null } run ? run.Speed : train.MaxSpeed;
        }
        catch (MissingDataException)
        {
            return train.MaxSpeed;
        }
    }

    private static Speed Leaving(Signal signal, Train train, Dictionary<Signal, Speed> known) =>
        signal.StartsFromRest ? Speed.Zero : known.GetValueOrDefault(signal, train.MaxSpeed);

    // Each signal after those in rear of it. A ring is cut somewhere.
    private static List<Signal> RearFirst(Plan plan)
    {
        List<Signal> order = [];
        HashSet<Signal> met = [];
        var waiting = new Stack<(Signal Signal, bool IsDue)>(
            plan.Signals.OrderBy(signal => signal.Id, StringComparer.Ordinal).Select(signal => (signal, false))
        );
        while (waiting.TryPop(out var next))
        {
            if (next.IsDue)
            {
                order.Add(next.Signal);
            }
            else if (met.Add(next.Signal))
            {
                waiting.Push((next.Signal, true));
                next.Signal.RoutesIn.ToList().ForEach(route => waiting.Push((route.From, false)));
            }
        }

        return order;
    }

    // A train can also come in by a leg that no route takes.
    private static bool HasUnsignalledWayIn(Signal signal) =>
        signal
            .RoutesIn.SelectMany(route => route.Turnouts)
            .Where(pass => !pass.IsFacing)
            .GroupBy(pass => pass.Turnout, pass => pass.TakesBranch)
            .Any(legs => legs.Distinct().Count() < 2);

    private static Speed FromBuffer(Signal signal, Train train) =>
        signal.Place.Behind(Length.FromKilometres(10)) is { Turnouts.Count: 0 } behind
        && behind.Start.Reversed.IsAtBuffer
            ? After(behind.Last(Length.Max(behind.Length - train.Length, Length.Zero)), train, Speed.Zero)
            : train.MaxSpeed;

    // A speed not yet known is the maximum, so every figure is an upper bound; the second round tightens those on a ring.
    private Dictionary<Signal, Speed> Flow(Train train)
    {
        Dictionary<Signal, Speed> known = [];
        var hasRing = false;
        for (var round = 0; round == 0 || (round == 1 && hasRing); round++)
        {
            foreach (var signal in order.Value)
            {
                hasRing |= signal.RoutesIn.Any(route => !known.ContainsKey(route.From));
                known[signal] =
                    signal.RoutesIn.Count == 0 ? FromBuffer(signal, train)
                    : HasUnsignalledWayIn(signal) ? train.MaxSpeed
                    : signal.RoutesIn.Max(route => After(route.Stretch, train, Leaving(route.From, train, known)));
            }
        }

        return known;
    }
}
