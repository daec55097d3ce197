namespace SignalAudit.Reports;

/// <summary>A result or a fault, in SARIF's terms.</summary>
/// <param name="Rule">What found it.</param>
/// <param name="Kind">fail, pass or notApplicable.</param>
/// <param name="Level">error, warning, note or none.</param>
/// <param name="Lines">The message.</param>
/// <param name="Place">Where it is shown.</param>
/// <param name="Fingerprint">What it is known by from one run to the next.</param>
internal sealed record SarifEntry(
    RuleDescriptor Rule,
    string Kind,
    string Level,
    IEnumerable<string> Lines,
    SarifPlace Place,
    string Fingerprint
)
{
    /// <summary>Viewers show results and hide notifications, so a fault is both.</summary>
    public static RuleDescriptor FaultRule { get; } =
        new("audit-fault", "The plan was read, and every rule finished", Severity.Error, "SignalAudit");

    public Result? Result { get; private init; }

    public static SarifEntry Of(Fault fault)
    {
        var fingerprint = ResultNames.Fingerprint(
            FaultRule.Id,
            fault.File,
            fault.Location?.Pointer ?? "",
            fault.Message
        );
        return new(FaultRule, "fail", "error", [fault.Message], SarifPlace.Of(fault), fingerprint);
    }

    /// <param name="plan">The audit.</param>
    /// <param name="result">One of its results.</param>
    /// <param name="name">From <see cref="ResultNames"/>.</param>
    public static SarifEntry Of(PlanReport plan, Result result, string name)
    {
        // SARIF's own kind for missing data, "open", must have the level "none", which viewers show as nothing wrong.
        var (kind, level, prefix) = result.Finding.Outcome switch
        {
            Outcome.Fail => ("fail", result.Severity.Word(), ""),
            Outcome.Unchecked => ("fail", "warning", "unchecked: "),
            Outcome.Outside => ("notApplicable", "none", "outside the plan: "),
            _ => ("pass", "none", ""),
        };
        var message = string.IsNullOrWhiteSpace(result.Message) ? result.Rule.Id : result.Message;
        var lines = ResultText.Details(result).Prepend((result.Waiver is null ? "" : "waived: ") + prefix + message);
        var place = new SarifPlace(plan.FileOf(result), result.Location, result.Subject.End);
        var fingerprint = ResultNames.Fingerprint(plan.Plan!.Id, result.Rule.Id, name);
        return new(result.Rule, kind, level, lines, place, fingerprint) { Result = result };
    }
}
