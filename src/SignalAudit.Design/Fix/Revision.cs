using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>One state of a plan that is being mended, with its audit. It is never changed.</summary>
internal sealed class Revision
{
    private readonly Func<JsonObject, PlanReport> audit;

    /// <param name="json">The plan.</param>
    /// <param name="report">Its audit.</param>
    /// <param name="audit">Audits an edited copy. Throws <see cref="InputException"/> if that is refused.</param>
    public Revision(JsonObject json, PlanReport report, Func<JsonObject, PlanReport> audit) =>
        (Json, Report, this.audit) = (json, report, audit);

    public JsonObject Json { get; }
    public PlanReport Report { get; }

    /// <summary>Those that are not waived, in the order of the file.</summary>
    public IEnumerable<Result> Failures => Report.Results.Where(result => result.Outcome == Outcome.Fail);

    /// <summary>Null if the edits make a plan that is refused, or that a rule cannot finish.</summary>
    public Revision? With(IEnumerable<Remedy> remedies)
    {
        var edited = Json.DeepClone().AsObject();
        JsonPatch.Apply(edited, remedies.SelectMany(remedy => remedy.Edits));
        try
        {
            var report = audit(edited);
            return report.Faults.Count == 0 ? new Revision(edited, report, audit) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
