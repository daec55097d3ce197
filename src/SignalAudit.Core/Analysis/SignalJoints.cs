namespace SignalAudit;

/// <summary>One end of one span of a circuit.</summary>
internal readonly record struct CircuitEnd(Circuit Circuit, int Span, bool IsLow, Position At);

/// <summary>The insulated joint at a signal, and what else stands at it.</summary>
internal static class SignalJoints
{
    /// <summary>A joint this near a signal is that signal's.</summary>
    public static Length Reach => RouteNeeds.JointPastSignal;

    public static bool IsAt(Place place)
    {
        var justBeyondReach = Reach + Length.FromMetres(0.001);
        var around = place.Behind(justBeyondReach).Then(place.Ahead(justBeyondReach));
        var spans = around.Circuits;
        var covered = spans.Aggregate(Length.Zero, (sum, span) => sum + span.To - span.From);
        return spans.Count > 0 && (covered < around.Length || spans.Any(span => span.Value != spans[0].Value));
    }

    /// <summary>Whether the joint lies wholly on the signal's track. One at a track's end is part of the layout.</summary>
    public static bool CanMove(Signal signal)
    {
        var (low, high) = (signal.Track.EndAhead(Direction.Down).At, signal.Track.EndAhead(Direction.Up).At);
        return signal.At - low > Reach && high - signal.At > Reach;
    }

    public static IEnumerable<CircuitEnd> EndsAt(Signal signal)
    {
        var near = signal.Track.Circuits.Within(signal.At - Reach, signal.At + Reach);
        foreach (var circuit in near.Select(met => met.Element).Distinct())
        {
            foreach (var (index, span) in circuit.Spans.Index().Where(span => span.Item.Track == signal.Track))
            {
                CircuitEnd[] ends =
                [
                    new(circuit, index, IsLow: true, span.Low),
                    new(circuit, index, IsLow: false, span.High),
                ];
                foreach (var end in ends.Where(end => (end.At - signal.At).Abs() <= Reach))
                {
                    yield return end;
                }
            }
        }
    }

    /// <summary>The signals for the other direction that share the joint.</summary>
    public static IEnumerable<Signal> BackToBackWith(Signal signal) =>
        signal
            .Track.Signals.Within(signal.At - 2 * Reach, signal.At + 2 * Reach)
            .Select(met => met.Element)
            .Where(other => other.Direction != signal.Direction);
}
