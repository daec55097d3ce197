using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Gives a layout its timers and overlaps. They depend on all of it, and the rules' own remedies give their figures.</summary>
internal sealed class LayoutFinisher(LayoutDraft draft, Func<Plan, PlanReport> audit)
{
    private const int MostRounds = 6;

    /// <summary>The audit of the finished draft.</summary>
    public PlanReport Run()
    {
        foreach (var signal in draft.Plan.Signals.Where(signal => draft.IsNew(signal) && signal.GovernsPowerTurnout))
        {
            draft.Set(signal, "locking", new JsonObject { ["type"] = "time", ["release"] = 0 });
        }

        var report = Audit();
        for (var round = 0; round < MostRounds && RemediesFor(report) is { Count: > 0 } remedies; round++)
        {
            draft.Apply(remedies);
            report = Audit();
        }

        return report;
    }

    private PlanReport Audit()
    {
        var report = audit(draft.Plan);
        return report.Faults.Count == 0 ? report : throw new InputException(report.Faults);
    }

    // The greatest demand comes last, so that it is the one that stands.
    private List<Remedy> RemediesFor(PlanReport report)
    {
        var failures = report.Results.Where(result => result.Outcome == Outcome.Fail && IsOursToMend(result));
        var byDemand = failures.OrderBy(result => result.Finding.Required?.Si);
        return
        [
            .. byDemand.SelectMany(result => result.Finding.Remedies.Where(remedy => remedy.Edits.Count > 0).Take(1)),
        ];
    }

    private bool IsOursToMend(Result result) =>
        result.Rule.Id switch
        {
            "time-release" or "timer-tolerance" => draft.Concerns(result.Subject) && InvolvesNewSignal(result),
            "train-stop-control" => draft.Concerns(result.From) || draft.Concerns(result.Subject),
            _ => false,
        };

    private bool InvolvesNewSignal(Result result) =>
        result.Path.Select(step => step.Element).Append(result.Subject).OfType<Signal>().Any(draft.IsNew);
}
