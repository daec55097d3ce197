namespace SignalAudit.Rules;

internal sealed class TimerTolerance(ReleaseTimes times) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "timer-tolerance",
            "A time release is long enough even when its timer runs 10% short",
            Severity.Warning,
            "49 CFR 236.109 allows a timer to run at 90%"
        )
        {
            Manual = """
                A timer in service may run at 90% of its setting. This fails when `time-release` passes, but 90% of the setting
                would not. `actual` is that 90%. The allowance is the regulation's; the time is the railway's own practice.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var (approach, release) in times.All.Where(time => time.Finding.Outcome == Outcome.Pass))
        {
            audit.Check(approach.Subject, approach.From, () => Check(approach, release, audit.Plan));
        }
    }

    private Finding Check(Approach approach, Finding release, Plan plan)
    {
        var setting = approach.Locking.Release;
        var shortest = setting * TimeRelease.ShortestRun;
        var needed = Duration.FromSeconds(plan.Notation.Number(release.Required!.Value));
        var finding = Finding.AtLeast(shortest, needed, $"{TimeRelease.What}, at 90% of its {setting} setting");
        finding = finding with
        {
            Way = release.Way,
            Stretch = release.Stretch,
            Train = release.Train,
            OtherTrains = finding.Outcome == Outcome.Fail ? times.Check(approach, shortest).OtherTrains : [],
        };
        return approach.AtEdge(finding).Fix(() => [TimeRelease.Lengthen(approach, finding, plan)]);
    }
}
