namespace SignalAudit;

/// <summary>One end of a track, and what lies beyond it: a join, a turnout, a buffer or the edge of the plan.</summary>
internal sealed class TrackEnd(Track track, Direction leaving)
{
    public Track Track { get; } = track;
    public Position At => leaving == Direction.Up ? Track.To : Track.From;
    public string Word => leaving == Direction.Up ? "to" : "from";
    public TrackEnd? Joined { get; set; }

    /// <summary>The turnout whose branch this end is.</summary>
    public Turnout? Turnout { get; set; }

    public bool IsBuffer { get; set; }
    public bool IsOpen => Joined is null && Turnout is null && !IsBuffer;

    /// <summary>Where a train is when it has just come onto the track by this end.</summary>
    public Place Entering => new(Track, At, leaving.Opposite());

    /// <summary>Where a train is when it has just left by this end; null at a buffer or the edge.</summary>
    public Place? Beyond => Joined?.Entering ?? Turnout?.Place.Reversed;
}
