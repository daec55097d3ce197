namespace SignalAudit;

/// <summary>Where a service's train stands with its head, and for how long.</summary>
public sealed record ServiceStop(Track Track, Position At, Duration Dwell)
{
    public string? Name { get; init; }
}

/// <summary>Trains that follow one another from one signal to another at a headway.</summary>
public sealed class Service : Element
{
    internal Service(ElementSource source, Train train, Signal from, Signal to)
        : base(source) => (Train, From, To) = (train, from, to);

    public Train Train { get; }
    public Signal From { get; }
    public Signal To { get; }

    /// <summary>The turnouts whose branch it takes.</summary>
    public IReadOnlyList<Turnout> Via { get; internal init; } = [];

    /// <summary>The highest speed that it runs at, if that is below the limits.</summary>
    public Speed? Speed { get; internal init; }

    public IReadOnlyList<ServiceStop> Stops { get; internal init; } = [];
    public Duration Headway { get; internal init; }

    /// <summary>Runs its train along its path. Unchecked if the path is not clear from the plan, or data for the run is missing.</summary>
    public ServiceRun Run() => new(this);
}
