namespace SignalAudit.Rules;

/// <summary>What the cab rules share in saying that they did not run.</summary>
internal static class CabData
{
    /// <summary>Names the rule's own key, or just "cab" where the plan has no cab signals at all.</summary>
    public static void NotRunWithout(this Audit audit, string cabKey) =>
        audit.NotRun(audit.Plan.Cab.IsGiven ? $"cab.{cabKey}" : "cab");
}
