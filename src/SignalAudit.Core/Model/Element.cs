namespace SignalAudit;

/// <summary>Anything in a plan that has an id, and so can be the subject of a result.</summary>
public abstract class Element
{
    private readonly ElementSource source;

    private protected Element(ElementSource source) => this.source = source;

    public string Id => source.Id;

    /// <summary>The name for people, if the plan gives one.</summary>
    public string? Name => source.Name;

    /// <summary>
    /// signal, turnout, diamond, derail, interlocking, row, track, circuit, feature, train, service, plan, or input for
    /// a line of the ledger.
    /// </summary>
    public string ElementKind => source.Kind;

    public Properties Properties => new(this, source.Properties, source.Notation);

    public SourceLocation Location => source.Elsewhere?.Location ?? source.Text.Locate(source.Offset, Pointer);

    /// <summary>Just past its text. Null for the whole plan, and where that is not known, as in a sheet.</summary>
    internal SourceLocation? End =>
        source.Index < 0 || source.Elsewhere is not null ? null : source.Text.EndOf(Offset, Pointer);

    /// <summary>The file that <see cref="Location"/> is in.</summary>
    internal string File => source.Elsewhere?.File ?? source.Text.File;

    /// <summary>The element's place in its list.</summary>
    internal int Index => source.Index;

    internal int Offset => source.Offset;
    internal virtual string Pointer => source.Index < 0 ? "" : $"/{source.List ?? source.Kind + "s"}/{source.Index}";
    internal Notation PlanNotation => source.Notation;

    /// <summary>Such as: signal 4R.</summary>
    internal string Label => $"{ElementKind} {Id}";

    public override string ToString() => Id;

    internal Fault Fault(string message)
    {
        var about = source.Index < 0 ? message : $"{ElementKind} {PlainText.Quote(Id)}: {message}";
        return new Fault(source.Text.File, source.Text.Locate(Offset, Pointer), about) { End = End };
    }
}

/// <summary>What every element takes from the file.</summary>
internal readonly record struct ElementSource(
    string Kind,
    int Index,
    string Id,
    string? Name,
    System.Text.Json.JsonElement Properties,
    Notation Notation,
    SourceText Text,
    int Offset
)
{
    /// <summary>The path of its list, where that is not named after its kind.</summary>
    public string? List { get; init; }

    /// <summary>Where it is written, if that is not in the plan.</summary>
    public (string File, SourceLocation Location)? Elsewhere { get; init; }
}
