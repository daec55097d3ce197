namespace SignalAudit;

/// <summary>Where a service's train stands with its head, and for how long.</summary>
public sealed record ServiceStop(Track Track, Position At, Duration Dwell)
{
    public string? Name { get; init; }
}

/// <summary>Trains that follow one another at a headway, from one signal to another or from one circuit to another.</summary>
public sealed class Service : Element
{
    internal Service(ElementSource source, Plan plan, Train train, Element first, Element last)
        : base(source) => (Plan, Train, First, Last) = (plan, train, first, last);

    public Train Train { get; }

    /// <summary>Its first signal or circuit.</summary>
    public Element First { get; }

    /// <summary>Its last, of the same kind.</summary>
    public Element Last { get; }

    /// <summary>Its first signal. Unchecked if it names circuits.</summary>
    public Signal From => First as Signal ?? throw NamesNoSignal();

    /// <summary>Its last signal. Unchecked if it names circuits.</summary>
    public Signal To => Last as Signal ?? throw NamesNoSignal();

    /// <summary>The turnouts whose branch it takes.</summary>
    public IReadOnlyList<Turnout> Via { get; internal init; } = [];

    /// <summary>The highest speed that it runs at, if that is below the limits.</summary>
    public Speed? Speed { get; internal init; }

    public IReadOnlyList<ServiceStop> Stops { get; internal init; } = [];
    public Duration Headway { get; internal init; }

    internal Plan Plan { get; }

    /// <summary>Runs its train along its path. Unchecked if the path is not clear from the plan, or data for the run is missing.</summary>
    public ServiceRun Run() => new(this);

    private MissingDataException NamesNoSignal() =>
        new($"{Label} names circuits as its \"from\" and \"to\", and no signals");
}
