namespace SignalAudit;

/// <summary>Input that is refused, with every fault of the stage that refused it.</summary>
internal sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public InputException(string file, SourceLocation? location, string message)
        : this([new Fault(file, location, message)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
