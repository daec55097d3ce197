namespace SignalAudit;

/// <summary>
/// Bounds the following of aspects in one audit, for all its rules together. Which rule spends the last of it depends
/// on timing, and whether it runs out does not; so when it does, the whole plan is refused.
/// </summary>
internal sealed class WayBudget : IDisposable
{
    private static readonly AsyncLocal<WayBudget?> OfAudit = new();

    private readonly Plan plan;
    private readonly WayBudget? outer = OfAudit.Value;
    private readonly CancellationToken cancellation = Cancellation.Current;
    private long steps;
    private long ways;

    private WayBudget(Plan plan) => this.plan = plan;

    /// <summary>Starts a budget that this thread, and the work that it starts, share until it is disposed of.</summary>
    public static WayBudget Open(Plan plan) => OfAudit.Value = new WayBudget(plan);

    /// <summary>That of the audit in hand. Outside an audit, each caller gets a whole one.</summary>
    public static WayBudget For(Plan plan) => OfAudit.Value is { } open && open.plan == plan ? open : new(plan);

    public void Spend(int moreSteps, int moreWays)
    {
        Interlocked.Add(ref steps, moreSteps);
        Interlocked.Add(ref ways, moreWays);
        ThrowIfSpent();
    }

    /// <summary>Also throws if the audit has been cancelled.</summary>
    public void ThrowIfSpent()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Volatile.Read(ref steps) <= Limits.WaySteps && Volatile.Read(ref ways) <= Limits.WaysForPlan)
        {
            return;
        }

        var limit = FormattableString.Invariant($"{Limits.WaysForPlan:N0} ways or {Limits.WaySteps:N0} steps");
        const string Fix = "look for a long run of signals that all show a warning, or split the plan";
        throw new InputException([plan.Fault($"following the aspects back goes over the limit of {limit}; {Fix}")]);
    }

    public void Dispose() => OfAudit.Value = outer;
}
