namespace SignalAudit;

/// <summary>The signals that govern trains coming the other way.</summary>
public static class OpposedSignals
{
    /// <summary>
    /// Those on a stretch, nearest first. One at its very start stands back to back, and opposes nothing.
    /// </summary>
    public static IEnumerable<Along<Signal>> On(Stretch stretch)
    {
        foreach (var met in stretch.Reversed.Signals.Reverse())
        {
            var distance = stretch.Length - met.From;
            if (distance > Length.Zero)
            {
                yield return new Along<Signal>(met.Value, distance, distance);
            }
        }
    }
}
