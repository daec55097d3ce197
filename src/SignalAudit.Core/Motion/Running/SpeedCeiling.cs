namespace SignalAudit;

/// <summary>A speed that binds a train while any of it is between two places, in metres along a run.</summary>
internal readonly record struct Restriction(double From, double To, double Speed);

/// <summary>The lowest of the restrictions under a train, as its head goes forward.</summary>
internal sealed class SpeedCeiling(IReadOnlyList<Restriction> restrictions, double trainLength)
{
    // Sums of lengths may miss a restriction's end by a hair.
    private const double Hair = 1e-7;

    private readonly Queue<Restriction> ahead = new(restrictions.OrderBy(restriction => restriction.From));

    // Where the head is when each lets go, the lowest speed first.
    private readonly PriorityQueue<double, double> holding = new();

    /// <summary>The places of the head at which a restriction takes hold or lets go.</summary>
    public IEnumerable<double> Changes =>
        restrictions.SelectMany(restriction => new[] { restriction.From, restriction.To + trainLength });

    /// <summary>The speed allowed just after a place, which must not be behind the one asked before.</summary>
    public double After(double head)
    {
        while (ahead.TryPeek(out var next) && next.From <= head + Hair)
        {
            holding.Enqueue(ahead.Dequeue().To + trainLength, next.Speed);
        }

        while (holding.Peek() <= head + Hair)
        {
            holding.Dequeue();
        }

        return holding.TryPeek(out _, out var speed) ? speed : 0;
    }
}
