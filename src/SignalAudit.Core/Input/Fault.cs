namespace SignalAudit;

/// <summary>Something that stops an audit, or part of one: bad input, or a rule that broke. Never a finding.</summary>
internal sealed record Fault(string File, SourceLocation? Location, string Message)
{
    public override string ToString() => PlainText.OneLine($"{Location?.In(File) ?? File}: {Message}");
}

/// <summary>Input that is refused, with every fault of the stage that refused it.</summary>
internal sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public InputException(string file, SourceLocation? location, string message)
        : this([new Fault(file, location, message)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
