namespace SignalAudit;

/// <summary>Something that stops an audit, or part of one: bad input, or a rule that broke. Never a finding.</summary>
public sealed record Fault
{
    private readonly SourceLocation? end;

    internal Fault(string file, SourceLocation? location, string message)
    {
        File = file;
        Location = location;
        Message = message;
    }

    public string File { get; internal init; }

    /// <summary>Where the text at fault starts; null if the fault is the whole file's.</summary>
    public SourceLocation? Location { get; internal init; }

    /// <summary>Just past the text at fault. For a cell or a single point, it is <see cref="Location"/>.</summary>
    public SourceLocation? End
    {
        get => end ?? Location;
        internal init => end = value;
    }

    /// <summary>What is wrong, and the likely fix.</summary>
    public string Message { get; internal init; }

    /// <summary>One line: file:line:column: message.</summary>
    public override string ToString() => PlainText.OneLine($"{Location?.In(File) ?? File}: {Message}");

    /// <summary>A fault that spans the JSON key or value which starts at <paramref name="offset"/>.</summary>
    internal static Fault Over(SourceText text, int offset, string pointer, string message) =>
        new(text.File, text.Locate(offset, pointer), message) { End = text.EndOf(offset, pointer) };
}
