namespace SignalAudit;

/// <summary>Where a station-time signal's timer runs.</summary>
public enum Clearing
{
    /// <summary>In the block in rear of the signal, so that trains come up under caution aspects.</summary>
    OneBlock,

    /// <summary>In the block behind that, so that the signal in rear clears too. A train that is too fast there is timed again in the next.</summary>
    TwoBlock,
}

/// <summary>A timer that shortens a signal's control once a train has been slow in a timing section.</summary>
public sealed class StationTime
{
    internal StationTime(Clearing clearing, Speed speed, Length overlap, Length? section) =>
        (Clearing, Speed, Overlap, Section) = (clearing, speed, overlap, section);

    public Clearing Clearing { get; }

    /// <summary>The average speed through the section that the timer is set for.</summary>
    public Speed Speed { get; }

    /// <summary>The shortened control, past the next signal.</summary>
    public Length Overlap { get; }

    private Length? Section { get; }

    /// <summary>The length of the timing section in a block: its last part, or all of it.</summary>
    public Length SectionOf(Route block) => Length.Min(Section ?? block.Length, block.Length);
}
