namespace SignalAudit;

/// <summary>A circuit carries a code only while the track is clear from it to the far end of another.</summary>
public sealed class ControlLine
{
    internal ControlLine(int index, Circuit circuit, Direction direction, CabCode code, Circuit through) =>
        (Index, Circuit, Direction, Code, Through) = (index, circuit, direction, code, through);

    public Circuit Circuit { get; }

    /// <summary>The direction of travel, on the track of the circuit's first span.</summary>
    public Direction Direction { get; }

    public CabCode Code { get; }

    /// <summary>The last circuit that must be clear.</summary>
    public Circuit Through { get; }

    /// <summary>Its place in the plan's list.</summary>
    internal int Index { get; }

    public override string ToString() => $"code {Code} going {Direction.Word()} through {Through}";
}
