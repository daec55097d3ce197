namespace SignalAudit;

/// <summary>The plan's cab signals. Its lists are empty where the plan gives none.</summary>
public sealed class CabSystem
{
    private readonly ILookup<Circuit, ControlLine> linesByCircuit;

    internal CabSystem(IReadOnlyList<ControlLine> controlLines)
    {
        ControlLines = controlLines;
        linesByCircuit = controlLines.ToLookup(line => line.Circuit);
    }

    /// <summary>Whether the plan says anything under "cab".</summary>
    public bool IsGiven { get; internal init; }

    public IReadOnlyList<CabCode> Codes { get; internal init; } = [];

    /// <summary>From a change of code until the train's own braking begins; null if the plan does not say.</summary>
    public Duration? KnownDelay { get; internal init; }

    /// <summary>Whether the trains' braking already holds the delay.</summary>
    public bool DelayInBraking { get; internal init; }

    /// <summary>What a cab distance adds to the delay of a train's braking.</summary>
    public Duration AddedDelay => DelayInBraking ? Duration.Zero : KnownDelay ?? Duration.Zero;

    /// <summary>The code for each aspect, where neither the route nor its signal names one.</summary>
    public IReadOnlyDictionary<Aspect, CabCode> AspectCodes { get; internal init; } = ByAspect.None<CabCode>();

    /// <summary>The codes that may go with each aspect.</summary>
    public IReadOnlyDictionary<Aspect, IReadOnlyList<CabCode>> Conformity { get; internal init; } =
        ByAspect.None<IReadOnlyList<CabCode>>();

    public IReadOnlyList<ChangePoint> ChangePoints { get; internal init; } = [];
    public IReadOnlyList<ControlLine> ControlLines { get; }

    /// <summary>Whether the codes of the control lines must also enforce the track's limits.</summary>
    public bool EnforcesLimits { get; internal init; }

    /// <summary>Whether any aspect is given a code: here, on a signal, or on a route.</summary>
    public bool CodesAnyAspect { get; internal set; }

    /// <summary>The codes that may go with an aspect; null if the table has no entry for it.</summary>
    public IReadOnlyList<CabCode>? CodesAllowedWith(Aspect aspect) => Conformity.EntryFor(aspect);

    /// <summary>The control lines of one circuit, in both directions.</summary>
    public IEnumerable<ControlLine> LinesOf(Circuit circuit) => linesByCircuit[circuit];
}
