namespace SignalAudit;

internal enum RuleState
{
    Ran,

    /// <summary>Turned off by the config.</summary>
    Off,

    /// <summary>It belongs to a regulation that the plan does not name.</summary>
    NotApplicable,

    /// <summary>It crashed, ran too long or met a limit, and has no results.</summary>
    Broke,

    /// <summary>The plan gives none of its data.</summary>
    NoData,
}

/// <summary>A part of a section that binds the plan, and that a rule did not check.</summary>
internal sealed record UncheckedPart(string Section, string What);

internal sealed record RuleRun(RuleDescriptor Rule, Severity Severity, RuleState State)
{
    /// <summary>For a rule with no data, the key that would make it run.</summary>
    public string? MissingKey { get; init; }

    public IReadOnlyList<UncheckedPart> UncheckedParts { get; init; } = [];

    /// <summary>The tables that its script read.</summary>
    public IReadOnlyList<ScriptFile> Tables { get; init; } = [];

    public IReadOnlyList<EvidenceRow> Evidence { get; init; } = [];

    /// <summary>What the plan lacks, if that kept the rule from running.</summary>
    public string? PlanLacks =>
        State switch
        {
            RuleState.NotApplicable => $"the plan does not name \"{Rule.Regulation}\"",
            RuleState.NoData => $"the plan has no \"{MissingKey}\"",
            _ => null,
        };
}

/// <summary>The audit of one plan. <paramref name="Plan"/> is null if the plan was refused.</summary>
/// <param name="File">As the command line named it.</param>
/// <param name="Plan">The plan.</param>
/// <param name="Results">Every result, passes too, in the order of their subjects in the file.</param>
/// <param name="Faults">What kept the audit, or part of it, from running.</param>
internal sealed record PlanReport(string File, Plan? Plan, IReadOnlyList<Result> Results, IReadOnlyList<Fault> Faults)
{
    public IReadOnlyList<RuleRun> Rules { get; init; } = [];
    public Config Config { get; init; } = Config.None;
    public IReadOnlyList<ScriptFile> Scripts { get; init; } = [];
    public IEnumerable<ScriptFile> Tables => Rules.SelectMany(run => run.Tables).Distinct();
    public IReadOnlyList<WaiverUse> Waivers { get; init; } = [];

    /// <summary>The failures and gaps as waivers see them, waived or not. They are worked out on demand.</summary>
    public Func<IReadOnlyList<WaivableFinding>> WaivableFindings { get; init; } = () => [];

    public Severity FailOn { get; init; } = Severity.Error;

    /// <summary>For a plan that was refused, the ledger of its import as far as that got.</summary>
    public IReadOnlyList<LedgerEntry> Ledger
    {
        get => Plan?.Ledger ?? field;
        init;
    } = [];

    public Verdict Verdict =>
        Results.Any(result => result.Outcome == Outcome.Fail && result.Severity >= FailOn) ? Verdict.Fail
        : Faults.Count > 0 || Count(Outcome.Unchecked) > 0 ? Verdict.Incomplete
        : Verdict.Pass;

    /// <summary>What every report must say beside its results: how the audit differs from the full one, and what it rests on.</summary>
    public IReadOnlyList<string> Notices => AuditNotices.Of(this);

    public static PlanReport Refused(string file, IReadOnlyList<Fault> faults) => new(file, null, [], faults);

    public static PlanReport Refused(string file, InputException refusal) =>
        new(file, null, [], refusal.Faults) { Ledger = refusal.Ledger() };

    /// <summary>The plan's file, or for a line of its ledger the file that the plan was made from.</summary>
    public string FileOf(Result result) => result.Subject is LedgerEntry entry ? entry.File : File;

    public string Where(Result result) => result.Location.In(FileOf(result));

    public int Count(Outcome outcome) => Results.Count(result => result.Outcome == outcome);

    public int Failures(Severity severity) =>
        Results.Count(result => result.Outcome == Outcome.Fail && result.Severity == severity);
}

/// <summary>One run of the tool, over one plan or several.</summary>
/// <param name="Plans">In the order that they were named.</param>
/// <param name="ListsAll">Whether lists of findings take in passes, and what lies outside the plan.</param>
/// <param name="Date">The date that a signed report carries.</param>
internal sealed record Report(IReadOnlyList<PlanReport> Plans, bool ListsAll, DateOnly Date)
{
    public static string ToolVersion { get; } = typeof(Report).Assembly.GetName().Version!.ToString(3);

    public Verdict Verdict => Plans.Count == 0 ? Verdict.Incomplete : Plans.Max(plan => plan.Verdict);

    public IEnumerable<Result> Listed(PlanReport plan) =>
        ListsAll ? plan.Results : plan.Results.Where(result => result.NeedsAttention);
}
