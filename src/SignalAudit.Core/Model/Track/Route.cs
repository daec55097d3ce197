namespace SignalAudit;

public enum RouteEnd
{
    Signal,
    Buffer,
    OpenEnd,
}

/// <summary>A turnout on a route.</summary>
/// <param name="Turnout">The turnout.</param>
/// <param name="Distance">From the route's signal.</param>
/// <param name="TakesBranch">Whether the route uses the branch, and not the normal leg.</param>
/// <param name="IsFacing">Whether the train meets the points first.</param>
public readonly record struct TurnoutPass(Turnout Turnout, Length Distance, bool TakesBranch, bool IsFacing)
{
    /// <summary>Whether the turnout's speed holds: on the branch, and on both legs of an equilateral.</summary>
    public bool IsBound => TakesBranch || Turnout.Design == TurnoutDesign.Equilateral;
}

/// <summary>The way from a signal to the next one facing the same way, a buffer or an open end.</summary>
public sealed class Route
{
    internal Route(Signal from, Signal? to, Stretch stretch, TurnoutPass[] turnouts) =>
        (From, To, Stretch, Turnouts) = (from, to, stretch, turnouts);

    public Signal From { get; }

    /// <summary>The next signal; null at a buffer or an open end.</summary>
    public Signal? To { get; }

    public RouteEnd End =>
        To is not null ? RouteEnd.Signal
        : Stretch.End.IsAtBuffer ? RouteEnd.Buffer
        : RouteEnd.OpenEnd;

    /// <summary>The next signal, or else the track whose end the route reaches.</summary>
    public Element Target => (Element?)To ?? Stretch.End.Track;

    public Stretch Stretch { get; }
    public Length Length => Stretch.Length;

    /// <summary>In running order.</summary>
    public IReadOnlyList<TurnoutPass> Turnouts { get; }

    /// <summary>The chart that holds on this route.</summary>
    public Chart Chart { get; internal set; } = null!;

    /// <summary>What the end of the route can show. A buffer is a Stop; an open end may be Stop or Clear.</summary>
    public IReadOnlyList<Aspect> NextAspects => Rulebook.Set(NextSet);

    /// <summary>What the chart makes of those. The signal's own Stop, for a train in its block, is not among them.</summary>
    public IReadOnlyList<Aspect> Aspects => Rulebook.Set(Shown);

    /// <summary>Whether the signal ever shows anything but Stop for this route.</summary>
    public bool Clears => (Shown & ~Rulebook.Stops) != 0;

    /// <summary>Whether it ever shows better than Restricting.</summary>
    public bool IsSignalled => (Shown & Rulebook.Signalled) != 0;

    /// <summary>The entry of the signal's "routes" that gave the chart; -1 for its "aspects".</summary>
    internal int Entry { get; set; } = -1;

    internal UInt128 Shown { get; set; }
    internal UInt128 NextSet => To?.Shown ?? Rulebook.Stop.Bit | (End == RouteEnd.OpenEnd ? Rulebook.Clear.Bit : 0);
    private Rulebook Rulebook => From.Track.Plan.Rulebook;

    /// <summary>The lowest speed of the turnouts that bind the route; null if none does.</summary>
    public Speed? TurnoutSpeedFor(Train train) =>
        Turnouts.Where(pass => pass.IsBound).Min(pass => (Speed?)pass.Turnout.SpeedFor(train));

    public override string ToString()
    {
        var via = string.Join(", ", Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id));
        return $"{From} to {To?.Id ?? $"the end of {Target}"}{(via.Length == 0 ? "" : $" via {via}")}";
    }
}
