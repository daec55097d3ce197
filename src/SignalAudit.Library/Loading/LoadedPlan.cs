namespace SignalAudit.Library;

/// <summary>A plan that a session has read, or refused. It can be audited many times, and side by side.</summary>
public sealed class LoadedPlan
{
    private readonly AuditSession session;

    internal LoadedPlan(AuditSession session, PlanSource source)
    {
        this.session = session;
        Source = source;
    }

    public PlanSource Source { get; }

    /// <summary>Null if it was refused.</summary>
    public Plan? Plan { get; internal init; }

    /// <summary>Why it was refused; empty if it was not.</summary>
    public IReadOnlyList<Fault> Faults => Refusal?.Faults ?? [];

    /// <summary>What the reading of sheets or railML doubted or left out, a line to each.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null unless it was refused.</summary>
    internal PlanReport? Refusal { get; init; }

    /// <summary>The config that it was read with, which is the one to audit it with.</summary>
    internal Config Config { get; init; } = Config.None;

    /// <summary>Runs the session's rules. A plan that was refused gives its faults again, and no results.</summary>
    /// <param name="progress">Told as each rule ends, on any thread but one call at a time.</param>
    /// <param name="cancellationToken">Ends the audit with <see cref="OperationCanceledException"/>.</param>
    public PlanAudit Audit(IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) =>
        session.AuditAlone(this, progress, cancellationToken);
}
