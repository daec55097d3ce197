namespace SignalAudit;

/// <summary>What names a plan's sheets. Each part is null where the plan does not say.</summary>
public sealed class TitleBlock
{
    internal TitleBlock() { }

    public string? Railroad { get; internal init; }
    public string? Subdivision { get; internal init; }
    public string? Drawing { get; internal init; }

    /// <summary>Such as: MP 10.0 to MP 24.3.</summary>
    public string? Limits { get; internal init; }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<PlanRevision> Revisions { get; internal init; } = [];
}

/// <summary>One line of a plan's record of revisions.</summary>
public sealed class PlanRevision
{
    internal PlanRevision(string id) => Id = id;

    public string Id { get; }
    public string? Date { get; internal init; }
    public string? Description { get; internal init; }
    public string? By { get; internal init; }
}
