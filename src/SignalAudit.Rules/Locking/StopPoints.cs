namespace SignalAudit.Rules;

/// <summary>Where every train stands before it comes to a signal: a stated stop point, or a buffer.</summary>
internal static class StopPoints
{
    /// <summary>The distance from the signal back to the nearest one, if that is less than <paramref name="reach"/>.</summary>
    /// <param name="reach">How far to look.</param>
    /// <param name="approach">The way back, which ends at the signal or beyond it.</param>
    /// <param name="beyond">How far beyond the signal it ends.</param>
    /// <param name="locking">The locking that may state a stop point.</param>
    public static Length? Within(Length reach, Stretch approach, Length beyond, Locking? locking)
    {
        var behind = approach.Last(reach + beyond);
        var toSignal = behind.Length - beyond;

        // A train that comes in by another track has not started from the buffer.
        var isJoined = behind.TrailedTurnouts.Any(met => met.From < toSignal);
        var buffer = behind.Start.Reversed.IsAtBuffer && !isJoined ? toSignal : reach;
        var nearest = Length.Min(locking?.StopPoint ?? reach, buffer);
        return nearest < reach ? nearest : null;
    }
}
