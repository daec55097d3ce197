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
            var (setting, needed) = (
                approach.Locking.Release,
                Duration.FromSeconds(audit.Plan.Notation.Number(release.Required!.Value))
            );
            var finding = Finding.AtLeast(
                setting * 0.9,
                needed,
                $"{TimeRelease.What}, at 90% of its {setting} setting"
            ) with
            {
                Way = release.Way,
                Stretch = release.Stretch,
                Train = release.Train,
            };
            audit.Check(approach.Subject, approach.From, () =>
                approach
                    .AtEdge(finding)
                    .Fix(() => [Remedy.SetRelease(approach.Subject, Rounding.Up(TimeRelease.WithTolerance(needed)))])
            );
        }
    }
}
