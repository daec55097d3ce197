namespace SignalAudit;

/// <summary>All that can be said of a rule without running it. Its manual page is made from this.</summary>
/// <param name="Id">Lower-case words joined by hyphens. Configs and waivers name it, so it never changes.</param>
/// <param name="Title">The demand, in a line.</param>
/// <param name="Severity">Of a failure, unless a config sets another.</param>
/// <param name="Citation">Where the demand comes from.</param>
public sealed record RuleDescriptor(string Id, string Title, Severity Severity, string Citation)
{
    /// <summary>What the rule checks and how, in Markdown that also reads as plain text.</summary>
    public string Manual { get; init; } = "";

    public IReadOnlyList<RuleOption> Options { get; init; } = [];

    /// <summary>The sections of 49 CFR that its results are evidence for, such as "236.24". None for a railway's practice.</summary>
    public IReadOnlyList<string> Sections { get; init; } = [];

    /// <summary>The rule runs only on plans whose standard.regulation is this.</summary>
    public string? Regulation { get; init; }

    /// <summary>Whether it only supports the other checks, so that its passes alone do not make an audit.</summary>
    public bool IsSupporting { get; init; }

    /// <summary>Whether a text report puts its unchecked results that have one message on one line.</summary>
    public bool FoldsLikeGaps { get; init; }

    /// <summary>The script that declares it; null for a built-in rule.</summary>
    internal string? Script { get; init; }
}
