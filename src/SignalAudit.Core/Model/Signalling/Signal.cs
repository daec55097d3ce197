using System.Runtime.CompilerServices;

namespace SignalAudit;

public enum SignalKind
{
    Automatic,
    Home,
    Dwarf,

    /// <summary>Cannot show Stop.</summary>
    Distant,
}

/// <summary>A wayside signal.</summary>
public sealed class Signal : Element
{
    // Boxed, since rules run in parallel and a bool? can be read half written.
    private StrongBox<bool>? isAtEdge;

    internal Signal(ElementSource source, Place place)
        : base(source) => Place = place;

    public Place Place { get; }
    public Track Track => Place.Track;
    public Position At => Place.At;
    public Direction Direction => Place.Direction;
    public SignalKind Kind { get; internal init; }

    /// <summary>Every signal can but a distant one. So a block runs through a distant signal.</summary>
    public bool CanShowStop => Kind != SignalKind.Distant;

    /// <summary>The chart of the routes that have none of their own; empty if the plan gives none.</summary>
    public Chart Chart { get; internal set; } = null!;

    /// <summary>The cab codes that it names itself, by aspect. <see cref="Route.CodeFor"/> gives the one sent.</summary>
    public IReadOnlyDictionary<Aspect, CabCode> Codes { get; internal init; } = ByAspect.None<CabCode>();

    /// <summary>Null where the plan names none.</summary>
    public Mast? Mast { get; internal init; }

    /// <summary>The routes that it governs, the straightest first.</summary>
    public IReadOnlyList<Route> Routes { get; internal set; } = [];

    /// <summary>The routes that end here. One that never clears enters no signal.</summary>
    public IReadOnlyList<Route> RoutesIn { get; internal set; } = [];

    /// <summary>Its rows of the control table.</summary>
    public IReadOnlyList<ControlRow> Rows { get; internal set; } = [];

    /// <summary>The named interlockings that list it.</summary>
    public IReadOnlyList<Interlocking> Interlockings { get; internal set; } = [];

    /// <summary>Whether a route ends here that may clear for all we know, since its chart has gaps.</summary>
    public bool HasUnchartedRouteIn { get; internal set; }

    /// <summary>Whether it shows better than Restricting over a power turnout.</summary>
    public bool GovernsPowerTurnout =>
        Routes.Any(route =>
            route.IsSignalled && route.Turnouts.Any(pass => pass.Turnout.Operation == TurnoutOperation.Power)
        );

    /// <summary>Whether it needs approach or time locking: a home or dwarf signal that does not state "none", or any but a distant one that governs a power turnout.</summary>
    public bool NeedsLocking
    {
        get
        {
            var isInterlocked = Kind is SignalKind.Home or SignalKind.Dwarf && Locking?.Type != LockingType.None;
            return isInterlocked || (CanShowStop && GovernsPowerTurnout);
        }
    }

    /// <summary>All that it can show.</summary>
    public IReadOnlyList<Aspect> Aspects => Track.Plan.Rulebook.Set(Shown);

    /// <summary>The signal also stays at Stop for a train this far past the next signal.</summary>
    public Length Overlap { get; internal init; }

    /// <summary>Whether a train that passes it at Stop is tripped into emergency braking.</summary>
    public bool HasTrainStop { get; internal init; }

    /// <summary>Whether every train stops here before it goes on, as at the leaving end of a station.</summary>
    public bool StartsFromRest { get; internal init; }

    /// <summary>Null unless a timer shortens its overlap.</summary>
    public StationTime? StationTime { get; internal set; }

    /// <summary>How far in rear it can be seen. Unchecked if the plan does not say.</summary>
    public Length Sighting =>
        KnownSighting
        ?? throw new MissingDataException(
            $"no sighting distance for {Label}: add \"sighting\" to it, or to \"standard\""
        );

    /// <summary>Null where the plan states none.</summary>
    public Locking? Locking { get; internal set; }

    /// <summary>Whether it is the first signal out of a yard or station.</summary>
    public bool LeavesYard { get; internal init; }

    /// <summary>Whether every train's limit here is 20 mph or less. Unchecked if an unknown limit could decide it.</summary>
    public bool IsSlow => SlowTrack.IsAt(this, out var unknown) ?? throw unknown!;

    /// <summary>The same, but null if an unknown limit could decide it.</summary>
    public bool? KnownIsSlow => SlowTrack.IsAt(this, out _);

    /// <summary>Whether no route enters it, and the track behind reaches an open end without meeting a signal that faces its way.</summary>
    public bool IsAtEdge => RoutesIn.Count == 0 && (isAtEdge ??= new(TrackBehindIsOpen())).Value;

    /// <summary>Whether its approach signals lie off the plan: it is at the edge, and not slow.</summary>
    public bool ApproachIsBeyondPlan => IsAtEdge && !IsSlow;

    internal Length? KnownSighting { get; init; }
    internal UInt128 Shown { get; set; }

    /// <summary>The train's limit at the signal.</summary>
    public Speed LimitFor(Train train) => Place.LimitFor(train);

    private bool TrackBehindIsOpen()
    {
        HashSet<TrackEnd> passed = [];
        var end = Track.EndAhead(Direction.Opposite());
        foreach (var segment in Place.Reversed.StraightOn())
        {
            var isOwnTrack = passed.Count == 0;
            var signals = segment.Track.Signals.Within(segment.Low, segment.High).Select(met => met.Element);
            var meetsASignal = signals.Any(signal =>
                signal.Direction != segment.Direction && !(isOwnTrack && signal == this)
            );
            end = segment.Track.EndAhead(segment.Direction);
            if (meetsASignal || !passed.Add(end))
            {
                return false;
            }
        }

        return end.IsOpen;
    }
}
