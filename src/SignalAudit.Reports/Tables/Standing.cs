namespace SignalAudit.Reports;

internal enum Status
{
    NotMet,
    NotChecked,
    Waived,
    Met,
    NotApplicable,
}

/// <summary>How a plan stands against one demand: a section of the regulation, or a rule of practice.</summary>
internal sealed class Standing
{
    private readonly PlanReport report;
    private readonly int[] counts = new int[Enum.GetValues<Outcome>().Length];
    private readonly bool nothingWasChecked;
    private readonly int pastTrainStops;

    private Standing(string name, PlanReport report, IEnumerable<RuleRun> rules, IEnumerable<Result> results)
    {
        (Name, this.report, Rules) = (name, report, [.. rules]);
        nothingWasChecked = report.Results.All(result =>
            result.Outcome == Outcome.Outside || result.Rule == Auditor.Coverage
        );
        foreach (var result in results)
        {
            counts[(int)result.Outcome]++;
            pastTrainStops += name == "236.24" && PassesOnlyPastATrainStop(result) ? 1 : 0;
        }
    }

    /// <summary>The section's number, or the rule's id.</summary>
    public string Name { get; }

    public IReadOnlyList<RuleRun> Rules { get; }

    /// <summary>Met takes a pass, with every rule behind it run and nothing missing. A failure counts whatever its severity.</summary>
    public Status Status =>
        Count(Outcome.Fail) > 0 ? Status.NotMet
        : Count(Outcome.Unchecked) > 0
        || pastTrainStops > 0
        || Rules.Count == 0
        || Rules.Any(run => run.State != RuleState.Ran)
            ? Status.NotChecked
        : Count(Outcome.Waived) > 0 ? Status.Waived
        : Count(Outcome.Pass) > 0 ? Status.Met
        : Count(Outcome.Outside) > 0 || nothingWasChecked ? Status.NotChecked
        : Status.NotApplicable;

    /// <summary>Whatever the counts alone do not say.</summary>
    public IEnumerable<string> Remarks => Rules.Select(Remark).Append(Reason()).OfType<string>().Distinct();

    public static IReadOnlyList<Standing> OfLaw(PlanReport report)
    {
        var results = report
            .Results.SelectMany(result => Regulation.SectionsOf(result), (result, section) => (result, section))
            .ToLookup(pair => pair.section, pair => pair.result);
        return
        [
            .. Regulation
                .Sections(
                    report
                        .Rules.SelectMany(run => Regulation.SectionsOf(run.Rule))
                        .Concat(results.Select(group => group.Key))
                )
                .Select(section => new Standing(
                    section,
                    report,
                    report.Rules.Where(run =>
                        Regulation.SectionsOf(run.Rule).Contains(section)
                        || results[section].Any(result => ReferenceEquals(result.Rule, run.Rule))
                    ),
                    results[section]
                )),
        ];
    }

    public static IReadOnlyList<Standing> OfPractice(PlanReport report)
    {
        var results = report.Results.ToLookup(result => result.Rule.Id);
        return
        [
            .. report
                .Rules.Where(run => run.Rule.Sections.Count == 0)
                .Select(run => new Standing(run.Rule.Id, report, [run], results[run.Rule.Id])),
        ];
    }

    public static string Words(Status status) => status.Word().Replace('-', ' ');

    /// <summary>Such as: 1 not met, 4 not checked, 12 met.</summary>
    public static string Tally(IEnumerable<Standing> standings) =>
        string.Join(
            ", ",
            standings
                .CountBy(standing => standing.Status)
                .OrderBy(count => count.Key)
                .Select(count => FormattableString.Invariant($"{count.Value} {Words(count.Key)}"))
        );

    public int Count(Outcome outcome) => counts[(int)outcome];

    // Elsewhere overlap-reliance fails such a pass, but it leaves signals with train stops alone.
    private static bool PassesOnlyPastATrainStop(Result result) =>
        result
            is
        {
            Outcome: Outcome.Pass,
            Subject: Signal { HasTrainStop: true },
            Finding: { Way: { } way, Required: { Dimension: Dimension.Length } needed }
        }
        && Finding.AtLeast(way.Length, Length.FromMetres(needed.Si), "").Outcome == Outcome.Fail;

    private string? Remark(RuleRun run) =>
        run.State switch
        {
            RuleState.Off => $"{run.Rule.Id} is turned off",
            RuleState.Broke => $"{run.Rule.Id} did not finish",
            RuleState.NotApplicable => $"did not run: the plan does not name \"{run.Rule.Regulation}\"",
            _ when report.Config.Rules.Any(setting => setting.Id == run.Rule.Id && setting.Options.Count > 0) =>
                $"the config sets options of {run.Rule.Id}",
            _ => run.Severity < run.Rule.Severity ? $"{run.Rule.Id} is lowered to {run.Severity.Word()}" : null,
        };

    private string? Reason() =>
        Status switch
        {
            _ when Rules.Count == 0 => "no rule in this audit checks it",
            _ when pastTrainStops > 0 =>
                $"in {Wording.Count(pastTrainStops, "case")} a train stops only in the overlap past a train stop, which this section does not credit",
            Status.Met when Count(Outcome.Outside) > 0 => "within the plan's edges",
            Status.NotApplicable => "no case of it in the plan",
            Status.NotChecked when Count(Outcome.Unchecked) > 0 => "data is missing",
            Status.NotChecked when Rules.All(run => run.State == RuleState.Ran) => "nothing to check inside the plan",
            _ => null,
        };
}
