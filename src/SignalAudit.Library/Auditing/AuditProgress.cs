namespace SignalAudit.Library;

/// <summary>How far the audit of one plan has come.</summary>
public sealed class AuditProgress
{
    internal AuditProgress(string file, int rulesDone, int ruleCount)
    {
        File = file;
        RulesDone = rulesDone;
        RuleCount = ruleCount;
    }

    public string File { get; }

    /// <summary>From 0, once the plan is read, to <see cref="RuleCount"/>.</summary>
    public int RulesDone { get; }

    public int RuleCount { get; }
}
