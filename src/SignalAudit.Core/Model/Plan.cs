namespace SignalAudit;

/// <summary>A track-and-signal plan that has been validated, with its routes and aspects worked out.</summary>
public sealed class Plan : Element
{
    internal Plan(ElementSource source)
        : base(source) => Source = source.Text;

    public string? Description { get; internal init; }
    public string? Revision { get; internal init; }

    /// <summary>Null if the plan has none.</summary>
    public TitleBlock? TitleBlock { get; internal init; }

    /// <summary>The timetable direction of trains going up, on tracks that state none; null if the plan does not say.</summary>
    public CompassPoint? Up { get; internal init; }

    public Notation Notation => PlanNotation;

    /// <summary>What was assumed in making the plan.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>What became of each part of the files that the plan was made from. Empty for one written by hand.</summary>
    public IReadOnlyList<LedgerEntry> Ledger { get; internal init; } = [];

    public Standard Standard { get; internal init; } = null!;
    public Rulebook Rulebook => Standard.Rulebook;
    public IReadOnlyList<Train> Trains { get; internal init; } = [];
    public IReadOnlyList<Track> Tracks { get; internal set; } = [];
    public IReadOnlyList<Turnout> Turnouts { get; internal set; } = [];
    public IReadOnlyList<Circuit> Circuits { get; internal set; } = [];
    public IReadOnlyList<Signal> Signals { get; internal set; } = [];
    public IReadOnlyList<Mast> Masts { get; internal set; } = [];
    public CabSystem Cab { get; internal set; } = new([]);
    public IReadOnlyList<Feature> Features { get; internal set; } = [];
    public IReadOnlyList<Service> Services { get; internal set; } = [];
    public IReadOnlyList<Diamond> Diamonds { get; internal set; } = [];
    public IReadOnlyList<Derail> Derails { get; internal set; } = [];

    /// <summary>Those that the plan names.</summary>
    public IReadOnlyList<Interlocking> Interlockings { get; internal set; } = [];

    public IReadOnlyList<ControlRow> ControlTable { get; internal set; } = [];

    /// <summary>Every route of every signal, those that never clear included.</summary>
    public IEnumerable<Route> Routes => Signals.SelectMany(signal => signal.Routes);

    internal SourceText Source { get; }
    internal WayBudget WayBudget => WayBudget.For(this);
}
