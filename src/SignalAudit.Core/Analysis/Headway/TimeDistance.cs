namespace SignalAudit;

/// <summary>How long one train keeps a signal from its best aspect, or a circuit from the code that it needs.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="At">Its distance along the run.</param>
/// <param name="ClearedAt">The distance along the run that the tail must clear.</param>
/// <param name="From">When the driver must first see the signal at its best.</param>
/// <param name="To">When it shows its best aspect again.</param>
public sealed record BlockingTime(Signal Signal, Length At, Length ClearedAt, Duration From, Duration To)
{
    /// <summary>Unchecked if the time is a circuit's.</summary>
    public Signal Signal
    {
        get => field ?? throw NoSignal(Subject);
        init;
    } = Signal;

    /// <summary>For a circuit, the line of the code that the train needs there; null for a signal.</summary>
    public ControlLine? Line { get; internal init; }

    /// <summary>The signal or the circuit.</summary>
    public Element Subject => Line?.Circuit ?? (Element)Signal;

    /// <summary>Where the signal stands, or the train enters the circuit.</summary>
    public Place Place => Entry ?? Signal.Place;

    public Duration Time => To - From;

    internal Place? Entry { get; init; }

    public override string ToString() =>
        $"BlockingTime {{ Signal = {Subject}, At = {At}, ClearedAt = {ClearedAt}, From = {From}, To = {To}, Time = {Time} }}";

    internal static MissingDataException NoSignal(Element circuit) =>
        new($"the blocking time of {circuit.Label} has no signal");
}

/// <summary>One train's run and the signals' blocking times. The next train makes the same run a headway later.</summary>
/// <param name="Train">The train.</param>
/// <param name="Stretch">The track, from the first signal.</param>
/// <param name="Run">The head's run, by rising time; a stop is two points at one distance.</param>
/// <param name="Blocks">In running order. The longest is the minimum headway.</param>
public sealed record TimeDistance(
    Train Train,
    Stretch Stretch,
    IReadOnlyList<RunPoint> Run,
    IReadOnlyList<BlockingTime> Blocks
)
{
    internal bool HasCircuits => Blocks.Any(block => block.Line is not null);

    /// <summary>The first of the longest blocking times. Those that differ only by rounding count as equal.</summary>
    internal BlockingTime? Limiting
    {
        get
        {
            var longest = Blocks.Select(block => block.Time).DefaultIfEmpty().Max();
            return Blocks.FirstOrDefault(block => block.Time + Duration.FromSeconds(3e-6) >= longest);
        }
    }
}
