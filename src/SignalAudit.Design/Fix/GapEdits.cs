namespace SignalAudit;

/// <summary>Closes a short gap between track circuits.</summary>
internal static class GapEdits
{
    // A longer gap calls for a circuit of its own, which is the engineer's to lay out.
    private static readonly Length Longest = Length.FromFeet(500);
    private static readonly Length Hair = Length.FromMetres(0.001);

    /// <summary>Runs the circuits on over the first gap of a stretch, so that they meet at a signal if one is there.</summary>
    public static Remedy? Close(Stretch? stretch)
    {
        if (stretch is null || FirstGap(stretch) is not { } gap || gap.Length > Longest)
        {
            return null;
        }

        // A frog or a structure may be why the track has no circuit.
        if (gap.Turnouts.Count + gap.Diamonds.Count + gap.Features.Count > 0)
        {
            return null;
        }

        var signals = gap.Signals.Concat(OpposedSignals.On(gap)).Select(met => met.From);
        var joint = signals.Append(gap.Length).Min();
        (Circuit? Circuit, Stretch Over)[] sides =
        [
            (CircuitAhead(gap.Start.Reversed), gap.Part(Length.Zero, joint)),
            (CircuitAhead(gap.End), gap.Part(joint, gap.Length).Reversed),
        ];
        var extensions = Array.FindAll(sides, side => side.Over.Length > Length.Zero);
        return Array.TrueForAll(extensions, side => side.Circuit is not null)
            ? Remedy.ExtendCircuits([.. extensions.Select(side => (side.Circuit!, side.Over))])
            : null;
    }

    private static Stretch? FirstGap(Stretch stretch)
    {
        var covered = Length.Zero;
        foreach (var span in stretch.Circuits)
        {
            if (span.From > covered)
            {
                return stretch.Part(covered, span.From);
            }

            covered = Length.Max(covered, span.To);
        }

        return covered < stretch.Length ? stretch.Part(covered, stretch.Length) : null;
    }

    private static Circuit? CircuitAhead(Place place) =>
        place.Ahead(Hair).Circuits is [var span, ..] ? span.Value : null;
}
