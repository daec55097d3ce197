namespace SignalAudit.Rules;

/// <summary>How far circuits run with no gap at all.</summary>
internal static class CircuitReach
{
    /// <summary>Some circuits together, from the start of a stretch.</summary>
    public static Length Along(Stretch stretch, IReadOnlyCollection<Circuit> circuits)
    {
        var reach = Length.Zero;
        foreach (var span in stretch.Circuits)
        {
            if (span.From <= reach && circuits.Contains(span.Value))
            {
                reach = Length.Max(reach, span.To);
            }
        }

        return reach;
    }

    /// <summary>One circuit, on from a place by normal legs.</summary>
    public static Length From(Place place, Circuit circuit) => Along(place.Ahead(circuit.Length), [circuit]);
}
