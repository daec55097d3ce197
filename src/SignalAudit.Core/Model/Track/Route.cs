namespace SignalAudit;

public enum RouteEnd
{
    Signal,
    Buffer,
    OpenEnd,

    /// <summary>It would pass a turnout a second time, and is followed no farther.</summary>
    CutShort,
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

    /// <summary>How the turnout lies for the move; null where a spring turnout is trailed, which any position allows.</summary>
    public SwitchPosition? Position
    {
        get
        {
            if (Turnout.Operation == TurnoutOperation.Spring && !IsFacing)
            {
                return null;
            }

            return TakesBranch ? SwitchPosition.Reverse : SwitchPosition.Normal;
        }
    }
}

/// <summary>The way from a signal to the next one facing the same way, a buffer or an open end.</summary>
public sealed class Route
{
    internal Route(Signal from, Signal? to, RouteEnd end, Stretch stretch, TurnoutPass[] turnouts)
    {
        (From, To, End, Stretch, Turnouts) = (from, to, end, stretch, turnouts);
        Rulebook = from.Track.Plan.Rulebook;
    }

    /// <summary>Such as "2R to 4R via 1": its ends, and each turnout whose branch it takes.</summary>
    public string Id => ToString();

    /// <summary>Those of the entry in its signal's "routes" that gives its chart.</summary>
    public Properties Properties => new(this, EntryProperties, From.PlanNotation);

    public Signal From { get; }

    /// <summary>The next signal; null where the route ends at none.</summary>
    public Signal? To { get; }

    public RouteEnd End { get; }

    /// <summary>Whether nothing is known of what comes after it: it reaches an open end, or is cut short.</summary>
    public bool IsOpenEnded => End is RouteEnd.OpenEnd or RouteEnd.CutShort;

    /// <summary>Whether a train may have to stop at its end: at a buffer, or a signal that can show Stop.</summary>
    public bool EndsAtStop => End == RouteEnd.Buffer || To is { CanShowStop: true };

    /// <summary>The signal's overlap, where a train may run on into it: only past an automatic signal.</summary>
    public Length OverlapPastStop => To is { Kind: SignalKind.Automatic } ? From.Overlap : Length.Zero;

    /// <summary>The next signal, or else the track whose end the route reaches.</summary>
    public Element Target => (Element?)To ?? Stretch.End.Track;

    public Stretch Stretch { get; }
    public Length Length => Stretch.Length;

    /// <summary>In running order.</summary>
    public IReadOnlyList<TurnoutPass> Turnouts { get; }

    /// <summary>In running order. One at the very place of the next signal lies beyond that signal.</summary>
    public IReadOnlyList<DiamondPass> Diamonds =>
        From.Track.Plan.Diamonds.Count == 0
            ? []
            : field ??= [.. DiamondsMet().Where(pass => IsBeforeEnd(pass.Distance))];

    /// <summary>The same, for derails.</summary>
    public IReadOnlyList<Along<Derail>> Derails =>
        From.Track.Plan.Derails.Count == 0 ? [] : [.. Stretch.Derails.Where(met => IsBeforeEnd(met.From))];

    /// <summary>The rows of the control table that permit it.</summary>
    public IReadOnlyList<ControlRow> Rows { get; internal set; } = [];

    /// <summary>The chart that holds on this route; empty if the plan gives it none.</summary>
    public Chart Chart { get; internal set; } = null!;

    /// <summary>What the end of the route can show. A buffer is a Stop; an open end, or a route cut short, may be Stop or Clear.</summary>
    public IReadOnlyList<Aspect> NextAspects => Rulebook.Set(NextSet);

    /// <summary>What the chart makes of those. The signal's own Stop, for a train in its block, is not among them.</summary>
    public IReadOnlyList<Aspect> Aspects => Rulebook.Set(Shown);

    /// <summary>Whether the signal ever shows anything but Stop for this route.</summary>
    public bool Clears => (Shown & ~Rulebook.Stops) != 0;

    /// <summary>Whether it ever shows better than Restricting.</summary>
    public bool IsSignalled => (Shown & Rulebook.Signalled) != 0;

    /// <summary>Whether every train's limit is 20 mph or less, at its signal and all along it. Unchecked if an unknown limit could decide it.</summary>
    public bool IsSlow => SlowTrack.IsAllAlong(this);

    /// <summary>The way over it before each aspect that its end can show, and its chart answers.</summary>
    public IEnumerable<Way> Ways => WaysBefore(Rulebook.Set(NextSet));

    /// <summary>Those that end at a Stop. Several kinds of Stop that the chart answers alike give one.</summary>
    public IEnumerable<Way> WaysIntoStop
    {
        get
        {
            var ways = EndsAtStop ? WaysBefore(Rulebook.Set(NextSet & Rulebook.Stops)) : [];
            return ways.Count < 2 ? ways : ways.DistinctBy(way => way.Aspect);
        }
    }

    /// <summary>The entry of the signal's "routes" that gave the chart; -1 for its "aspects".</summary>
    internal int Entry { get; set; } = -1;

    internal System.Text.Json.JsonElement EntryProperties { get; set; }

    /// <summary>The cab codes of that entry.</summary>
    internal IReadOnlyDictionary<Aspect, CabCode> OwnCodes { get; set; } = ByAspect.None<CabCode>();

    internal UInt128 Shown { get; set; }
    internal UInt128 NextSet => To?.Shown ?? Rulebook.Stop.Bit | (IsOpenEnded ? Rulebook.Clear.Bit : 0);
    private Rulebook Rulebook { get; }

    /// <summary>The cab code beyond the signal under an aspect: the route's, the signal's or the plan's, if any.</summary>
    public CabCode? CodeFor(Aspect shown) =>
        OwnCodes.EntryFor(shown) ?? From.Codes.EntryFor(shown) ?? From.Track.Plan.Cab.AspectCodes.EntryFor(shown);

    /// <summary>The lowest speed of the turnouts that bind the route; null if none does.</summary>
    public Speed? TurnoutSpeedFor(Train train) =>
        Turnouts.Where(pass => pass.IsBound).Min(pass => (Speed?)pass.Turnout.SpeedFor(train));

    public override string ToString()
    {
        var via = string.Join(", ", Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id));
        var end = To?.Id ?? (End == RouteEnd.CutShort ? $"a loop on {Target}" : $"the end of {Target}");
        return via.Length == 0 ? $"{From} to {end}" : $"{From} to {end} via {via}";
    }

    private bool IsBeforeEnd(Length distance) => To is null || distance < Length;

    private IEnumerable<DiamondPass> DiamondsMet()
    {
        List<DiamondPass> met = [];
        var run = Length.Zero;
        foreach (var segment in Stretch.Segments)
        {
            foreach (var (at, _, diamond) in segment.Track.Diamonds.Within(segment.Low, segment.High))
            {
                var place = new Place(segment.Track, at, segment.Direction);
                met.Add(new DiamondPass(diamond, run + (at - segment.Start).Abs(), place));
            }

            run += segment.Length;
        }

        return met.OrderBy(pass => pass.Distance);
    }

    private List<Way> WaysBefore(Aspect[] nextAspects)
    {
        List<Way> ways = new(nextAspects.Length);
        foreach (var next in nextAspects)
        {
            if (Chart.Answers(next))
            {
                ways.Add(Way.Over(this, next));
            }
        }

        return ways;
    }
}
