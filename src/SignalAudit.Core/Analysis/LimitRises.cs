namespace SignalAudit;

/// <summary>Where a train may speed up. A limit holds until the tail clears it.</summary>
public static class LimitRises
{
    /// <summary>The limit at the start of a stretch, or the highest that the train is allowed farther on. Unchecked if one is unknown.</summary>
    public static Speed HighestLimitFor(this Stretch stretch, Train train)
    {
        var limits = stretch.LimitsFor(train);
        var atStart = stretch.Start.LimitFor(train);
        return limits.All(limit => limit.Value <= atStart) ? atStart : HighestKnown(stretch, train);
    }

    /// <summary>The same, of the limits that are known.</summary>
    internal static Speed HighestKnown(Stretch stretch, Train train) =>
        Along(stretch, train).Select(rise => rise.Value).Append(stretch.Start.LimitFor(train)).Max();

    /// <summary>What the train is allowed each time that its tail enters a new limit, from its tail to its head.</summary>
    internal static IEnumerable<Along<Speed>> Along(Stretch stretch, Train train)
    {
        var limits = stretch.KnownLimitsFor(train);
        for (var i = 0; i < limits.Count; i++)
        {
            var (tail, head) = (limits[i].From, limits[i].From + train.Length);
            var underTrain = limits.Skip(i).TakeWhile(limit => limit.From <= head);
            if (head < stretch.Length && underTrain.Min(limit => limit.Value) is { } allowed)
            {
                yield return new Along<Speed>(allowed, tail, head);
            }
        }
    }
}
