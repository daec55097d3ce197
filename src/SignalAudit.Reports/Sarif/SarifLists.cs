namespace SignalAudit.Reports;

/// <summary>
/// Parts a report into alerts and the rest. GitHub makes an alert of every result of a run, whatever its kind or its
/// suppressions, so only what needs an answer may be one.
/// </summary>
internal sealed class SarifLists
{
    private readonly Report report;
    private readonly GitHubLimits limits;
    private readonly List<Fault> faults;
    private readonly List<Named> open = [];
    private readonly List<Named> settled = [];

    public SarifLists(Report report, GitHubLimits limits)
    {
        (this.report, this.limits) = (report, limits);
        faults = [.. report.Plans.SelectMany(plan => plan.Faults).Distinct()];
        var names = new ResultNames();
        foreach (var plan in report.Plans)
        {
            foreach (var result in plan.Results)
            {
                var named = new Named(plan, result, names.Next(plan.Plan!, result));
                if (result.Outcome is Outcome.Fail or Outcome.Unchecked)
                {
                    open.Add(named);
                }
                else if (report.ListsAll || result.NeedsAttention)
                {
                    settled.Add(named);
                }
            }
        }
    }

    public static RuleDescriptor CutRule { get; } =
        new("audit-list-cut", "Every finding is shown", Severity.Warning, "GitHub's limits on a SARIF file");

    public int AlertTotal => faults.Count + open.Count;
    public int OtherTotal => settled.Count;

    /// <summary>Whether GitHub would drop some alerts.</summary>
    public bool IsTooLong => AlertTotal > limits.Shown;

    /// <summary>Faults, failures and unchecked results. A list that is too long has the worst first.</summary>
    public IEnumerable<SarifEntry> Alerts
    {
        get
        {
            var results = IsTooLong ? WorstFirst(open) : open;
            var alerts = faults.Select(SarifEntry.Of).Concat(results.Select(named => named.Entry));
            return IsTooLong ? alerts.Prepend(CutNotice(alerts.First())).Take(limits.Accepted) : alerts;
        }
    }

    /// <summary>What is waived, and with --all what passes or lies outside. Alerts have the room first.</summary>
    public IEnumerable<SarifEntry> Others
    {
        get
        {
            var room = Math.Max(0, limits.Accepted - AlertTotal);
            return (settled.Count > room ? WorstFirst(settled).Take(room) : settled).Select(named => named.Entry);
        }
    }

    private static IEnumerable<Named> WorstFirst(List<Named> results) =>
        results.OrderBy(named => Table.Urgency(named.Result)).ThenBy(named => ShareToSpare(named.Result.Finding));

    // A share, so that feet and seconds can be compared.
    private static double ShareToSpare(Finding finding)
    {
        if (finding.IsHopeless)
        {
            return double.NegativeInfinity;
        }

        return finding is { Margin: { } margin, Required: { Si: not 0 } required }
            ? margin.Si / Math.Abs(required.Si)
            : 0;
    }

    // GitHub shows no notifications, and keeps the most severe alerts. So this is an alert, as severe as the worst.
    private SarifEntry CutNotice(SarifEntry worst)
    {
        var inFile =
            AlertTotal < limits.Accepted ? "them all" : $"the worst {Wording.Count(limits.Accepted - 1, "finding")}";
        var message =
            $"The list is cut: of {Wording.Count(AlertTotal, "finding")}, this file holds {inFile}, "
            + $"and GitHub shows {Wording.Count(limits.Shown, "alert")} at most. "
            + "A JSON or CSV report has every one.";
        var place = new SarifPlace(report.Plans[0].File);
        return new(CutRule, "fail", worst.Level, [message], place, ResultNames.Fingerprint(CutRule.Id));
    }

    private sealed record Named(PlanReport Plan, Result Result, string Name)
    {
        public SarifEntry Entry => SarifEntry.Of(Plan, Result, Name);
    }
}
