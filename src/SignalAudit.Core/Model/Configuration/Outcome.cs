namespace SignalAudit;

public enum Outcome
{
    Pass,
    Fail,

    /// <summary>Data is missing.</summary>
    Unchecked,

    /// <summary>The check runs off the edge of the plan.</summary>
    Outside,

    /// <summary>Failed or unchecked, and accepted with a reason.</summary>
    Waived,
}

public enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>Of a whole audit, from best to worst.</summary>
public enum Verdict
{
    Pass,
    Incomplete,
    Fail,
}
