namespace SignalAudit.Reports;

/// <summary>What differs between the audits of two revisions of a plan. Neither may have been refused.</summary>
internal sealed class PlanDiff
{
    public PlanDiff(PlanReport old, PlanReport @new, bool listsAll = false)
    {
        (Old, New, ListsAll) = (old, @new, listsAll);
        Changes = [.. PlanChanges.Between(old, @new)];
        Findings = [.. FindingChanges.Between(old, @new).OrderBy(finding => finding.Status)];
    }

    public PlanReport Old { get; }
    public PlanReport New { get; }

    /// <summary>Whether findings that are the same in both are listed, and not only counted.</summary>
    public bool ListsAll { get; }

    public IReadOnlyList<PlanChange> Changes { get; }

    /// <summary>By status, and then in the order of the plan.</summary>
    public IReadOnlyList<FindingChange> Findings { get; }

    public IEnumerable<FindingChange> Listed =>
        Findings.Where(finding => ListsAll || finding.Status != FindingStatus.Same);

    public IReadOnlyList<Fault> Faults => [.. Old.Faults.Concat(New.Faults).Distinct()];

    /// <summary>Of the change, and not of the new plan: a failure that both have does not count.</summary>
    public Verdict Verdict
    {
        get
        {
            if (Findings.Any(FailsTheChange))
            {
                return Verdict.Fail;
            }

            var isIncomplete = Faults.Count > 0 || Count(FindingStatus.Unchecked) > 0 || RunsFewerRules;
            return isIncomplete ? Verdict.Incomplete : Verdict.Pass;
        }
    }

    private bool RunsFewerRules =>
        Old.Rules.Zip(New.Rules).Any(runs => runs is { First.State: RuleState.Ran, Second.State: not RuleState.Ran });

    public int Count(FindingStatus status) => Findings.Count(finding => finding.Status == status);

    private bool FailsTheChange(FindingChange finding) =>
        finding.Status is FindingStatus.New or FindingStatus.Worse && finding.New!.Severity >= New.FailOn;
}
