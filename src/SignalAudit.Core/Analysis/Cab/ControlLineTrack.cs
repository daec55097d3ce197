namespace SignalAudit;

/// <summary>The track that a control line keeps clear.</summary>
public static class ControlLineTrack
{
    // Far above any braking distance. It also bounds the search for a circuit that cannot be reached.
    internal static readonly Length Longest = Length.FromKilometres(50);

    /// <summary>
    /// From the circuit's leaving end to the far end of its "through", by the shortest way. Unchecked if there is none.
    /// </summary>
    public static Stretch ClearTrack(this ControlLine line) =>
        line.ClearTrackThrough(line.Through)
        ?? throw new MissingDataException(
            $"no way leads {line.Direction.Word()} from {line.Circuit} to {line.Through}: "
                + $"check \"direction\" and \"through\" of its control line for code {line.Code}"
        );

    /// <summary>The same, if the line ran through some circuit; null if no way leads there.</summary>
    public static Stretch? ClearTrackThrough(this ControlLine line, Circuit through)
    {
        var last = CircuitRun.Of(through, Direction.Up);
        var leavingEnds = CircuitRun.Of(line.Circuit, line.Direction).LeavingEnds;
        return ShortestWay.Between(leavingEnds, [.. last.FarEnds, .. last.Reversed.FarEnds], Longest);
    }
}
