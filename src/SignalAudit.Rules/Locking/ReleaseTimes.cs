namespace SignalAudit.Rules;

/// <summary>Each approach's time release, held against the plan's method, with every method's time beside it.</summary>
internal sealed class ReleaseTimes : IAnalysis
{
    // With a setting that nothing exceeds, the worst train is the one that needs longest, and no failure hides missing data.
    private static readonly Duration Endless = Duration.FromSeconds(1e10);

    private readonly Plan plan;
    private readonly Dutton dutton;
    private readonly Lazy<List<(Approach, Finding)>> all;

    public ReleaseTimes(Plan plan, Approaches approaches, Dutton dutton)
    {
        (this.plan, this.dutton) = (plan, dutton);
        all = new(() =>
            [.. approaches.All.SelectMany(locked => locked.Approaches).Select(way => (way, CheckSetting(way)))]
        );
    }

    public IReadOnlyList<(Approach Approach, Finding Finding)> All => all.Value;

    /// <summary>Holds a time against the one that the plan's method needs.</summary>
    public Finding Check(Approach approach, Duration setting) =>
        ByFormula(plan.Standard.Locking, approach, setting) ?? dutton.Time(approach, setting);

    // Null where Dutton's method applies.
    private static Finding? ByFormula(LockingMethod method, Approach approach, Duration setting) =>
        Finding.TryOrNull(() =>
            Railroads.Time(method, approach) is var (time, sum, working)
                ? Finding.AtLeast(setting, time, TimeRelease.What) with
                {
                    Timer = sum,
                    Working = [working],
                }
                : null
        );

    private Finding CheckSetting(Approach approach)
    {
        var finding = Finding.Try(() => Check(approach, approach.Locking.Release));

        // A pass hides nothing, so where it is by Dutton's method it has his time already.
        var hasDuttonsTime = plan.Standard.Locking == LockingMethod.Dutton && finding.Outcome == Outcome.Pass;
        var byDutton = hasDuttonsTime ? finding : dutton.Time(approach, Endless);
        Figure TimeBy(LockingMethod method) =>
            new(Railroads.Name(method), (ByFormula(method, approach, Endless) ?? byDutton).Required);

        return finding with
        {
            Way = approach.Way,
            Stretch = approach.Stretch,
            Figures = [.. Enum.GetValues<LockingMethod>().Select(TimeBy)],
        };
    }
}
