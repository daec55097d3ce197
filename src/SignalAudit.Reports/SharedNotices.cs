namespace SignalAudit.Reports;

/// <summary>Gives each notice of a run once: under its plan, or at the end if that passed or others share it.</summary>
internal sealed class SharedNotices(IReadOnlyList<PlanReport> plans)
{
    private readonly ILookup<string, PlanReport> plansOf = plans
        .SelectMany(plan => plan.Notices.Distinct(), (plan, notice) => (plan, notice))
        .ToLookup(pair => pair.notice, pair => pair.plan);

    /// <summary>Each set of plans in words, with its notices. Those that most plans share come first.</summary>
    public IEnumerable<(string Plans, List<string> Notices)> AtEnd =>
        plansOf
            .Where(notice => !StandsUnderItsPlan(notice.Key))
            .OrderByDescending(notice => notice.Count())
            .GroupBy(Named, notice => notice.Key)
            .Select(set => (set.Key, set.ToList()));

    public IEnumerable<string> Under(PlanReport plan) => plan.Notices.Where(StandsUnderItsPlan);

    private bool StandsUnderItsPlan(string notice) =>
        plans.Count == 1 || (plansOf[notice].Count() == 1 && plansOf[notice].First().Verdict != Verdict.Pass);

    private string Named(IEnumerable<PlanReport> some)
    {
        var files = some.Select(plan => plan.File).ToList();
        var others = plans.Select(plan => plan.File).Except(files).ToList();
        if (others.Count >= files.Count)
        {
            return $"For {string.Join(", ", files)}";
        }

        return others.Count == 0 ? "For every plan" : $"For every plan but {string.Join(", ", others)}";
    }
}
