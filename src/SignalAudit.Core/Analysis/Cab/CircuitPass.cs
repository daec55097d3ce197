namespace SignalAudit;

/// <summary>A train's run through one circuit.</summary>
/// <param name="Circuit">The circuit.</param>
/// <param name="Entry">Where the head enters it.</param>
/// <param name="From">How far along the train's way that is.</param>
/// <param name="To">How far along the head leaves it.</param>
internal readonly record struct CircuitPass(Circuit Circuit, Place Entry, Length From, Length To)
{
    /// <summary>As a control line states it: on the track of the circuit's first span.</summary>
    public Direction Direction
    {
        get
        {
            var track = Entry.Track;
            var goingUp = CircuitRun.Of(Circuit, Direction.Up).Pieces.First(piece => piece.Start.Track == track);
            return goingUp.Start.Direction == Entry.Direction ? Direction.Up : Direction.Down;
        }
    }

    /// <summary>In running order. Spans of one circuit that follow one another are one pass.</summary>
    public static List<CircuitPass> Along(Stretch stretch)
    {
        List<CircuitPass> passes = [];
        var run = Length.Zero;
        foreach (var segment in stretch.Segments)
        {
            foreach (var (circuit, from, to) in new Stretch([segment]).Circuits)
            {
                if (passes is [.., var last] && last.Circuit == circuit)
                {
                    passes[^1] = last with { To = run + to };
                }
                else
                {
                    var entry = new Place(segment.Track, segment.At(from), segment.Direction);
                    passes.Add(new CircuitPass(circuit, entry, run + from, run + to));
                }
            }

            run += segment.Length;
        }

        return passes;
    }
}
