namespace SignalAudit.Rules;

/// <summary>Each approach's time release, held against the plan's method, with every method's time beside it.</summary>
internal sealed class ReleaseTimes(Plan plan, Approaches approaches, Dutton dutton) : IAnalysis
{
    // With a setting that nothing exceeds, the worst train is the one that needs longest, and missing data is not hidden by a failure.
    private static readonly Duration Endless = Duration.FromSeconds(1e10);

    private readonly Lazy<List<(Approach, Finding)>> all = new(() =>
        [
            .. approaches
                .All.SelectMany(locked => locked.Approaches)
                .Select(approach => (approach, Check(approach, plan, dutton))),
        ]
    );

    public IReadOnlyList<(Approach Approach, Finding Finding)> All => all.Value;

    private static Finding Check(Approach approach, Plan plan, Dutton dutton)
    {
        Finding By(LockingMethod method, Duration setting, Func<Finding> otherwise) =>
            Finding.Try(() =>
                Railroads.Time(method, approach) is var (time, working)
                    ? Finding.AtLeast(setting, time, TimeRelease.What) with
                    {
                        Working = [working],
                    }
                    : otherwise()
            );

        var needed = dutton.Time(approach, Endless);
        var finding = Finding.Try(() =>
            By(plan.Standard.Locking, approach.Locking.Release, () => dutton.Time(approach, approach.Locking.Release))
        );
        return finding with
        {
            Way = approach.Way,
            Stretch = approach.Stretch,
            Figures =
            [
                .. Enum.GetValues<LockingMethod>()
                    .Select(method => new Figure(Railroads.Name(method), By(method, Endless, () => needed).Required)),
            ],
        };
    }
}
