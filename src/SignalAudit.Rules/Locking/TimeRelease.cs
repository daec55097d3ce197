namespace SignalAudit.Rules;

internal sealed class TimeRelease(Approaches approaches, ReleaseTimes times) : IRule
{
    public const string What = "the time release needed";

    /// <summary>The share of its setting that a timer may run for.</summary>
    public const double ShortestRun = 0.9;

    public static RuleDescriptor Descriptor { get; } =
        new(
            "time-release",
            "A time release outlasts any train that may still be approaching",
            Severity.Error,
            "Dutton, \"Approach Distances and Times\"; \"Adjustment of Clock-Work Time Releases\""
        )
        {
            Options = [Dutton.NoticeTime, Dutton.LongestSighting],
            Manual = """
                After a signal is put back to Stop, its route stays locked until an approaching train has either stopped or
                passed it. The `release` must be at least the time that the plan's method gives (`standard.locking`: `dutton`,
                `aar`, `co`, `prr`, `atsf` or `cnw`). Each result carries all six times. No regulation gives a formula.

                It applies to home and dwarf signals, to any other but a distant signal that shows better than Restricting over
                a power turnout, and to locked hand-throw turnouts. With no `locking` the result is `unchecked`. The type `none`
                is a release of 0 s over a power turnout. `from` is the farthest approach signal.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var locked in approaches.All.Where(locked => locked.Instead is not null))
        {
            audit.Report(locked.Subject, null, locked.Instead!);
        }

        foreach (var (approach, finding) in times.All)
        {
            audit.Check(approach.Subject, approach.From, () =>
                approach.AtEdge(finding).Fix(() => [Lengthen(approach, finding, audit.Plan)])
            );
        }
    }

    /// <summary>A setting that is enough even when the timer runs short.</summary>
    public static Remedy Lengthen(Approach approach, Finding failure, Plan plan)
    {
        if (failure.Required is not { } required)
        {
            return Remedy.Advice($"lengthen the view of {approach.Subject}, or run trains with better brakes");
        }

        var needed = Duration.FromSeconds(plan.Notation.Number(required));
        return Remedy.SetRelease(approach.Subject, Rounding.Up(needed * (1 / ShortestRun)));
    }
}
