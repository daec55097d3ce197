namespace SignalAudit;

/// <summary>Fails a run for each waiver that is unused, lapsed or expired.</summary>
internal static class StaleWaivers
{
    /// <summary>A waiver that names no plan is unused only if no plan of the run needs it.</summary>
    public static PlanReport[] Failing(IReadOnlyList<PlanReport> reports)
    {
        var needed = reports
            .SelectMany(report => report.Waivers)
            .Where(use => use.State is WaiverState.Applied or WaiverState.Lapsed)
            .Select(use => use.Waiver.Where)
            .ToHashSet();
        HashSet<string> told = [];
        bool IsStale(WaiverUse use, Plan plan) =>
            (use.Waiver.Plan ?? plan.Id) == plan.Id
            && use.State switch
            {
                WaiverState.Applied => false,
                WaiverState.Lapsed => true,
                _ => !needed.Contains(use.Waiver.Where) && told.Add(use.Waiver.Where),
            };

        return
        [
            .. reports.Select(report => Failing(report, [.. report.Waivers.Where(use => IsStale(use, report.Plan!))])),
        ];
    }

    private static PlanReport Failing(PlanReport report, List<WaiverUse> stale)
    {
        var failures = stale.Select(use => Finding.Fail(use.Notice).Fix("mend the waiver, or take it out"));
        var results = failures.Select(failure => new Result(
            Auditor.Coverage,
            Severity.Error,
            report.Plan!,
            null,
            failure
        ));
        return stale.Count == 0 ? report : report with { Results = [.. results, .. report.Results] };
    }
}
