namespace SignalAudit;

/// <summary>
/// Bounds the following of aspects over a whole plan, for all its rules together. Which rule spends the last of it
/// depends on timing, and whether it runs out does not; so when it does, the whole plan is refused.
/// </summary>
internal sealed class WayBudget(Plan plan)
{
    private long steps;
    private long ways;

    public void Spend(int moreSteps, int moreWays)
    {
        Interlocked.Add(ref steps, moreSteps);
        Interlocked.Add(ref ways, moreWays);
        ThrowIfSpent();
    }

    public void ThrowIfSpent()
    {
        if (Volatile.Read(ref steps) > Limits.WaySteps || Volatile.Read(ref ways) > Limits.WaysForPlan)
        {
            throw new InputException([
                plan.Fault(
                    FormattableString.Invariant(
                        $"following the aspects back goes over the limit of {Limits.WaysForPlan:N0} ways or {Limits.WaySteps:N0} steps; look for a long run of signals that all show a warning, or split the plan"
                    )
                ),
            ]);
        }
    }
}
