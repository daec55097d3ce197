namespace SignalAudit;

/// <summary>The worst first.</summary>
internal enum ComplianceStatus
{
    NotMet,
    NotChecked,
    Waived,
    MetInPart,
    Met,
    NotApplicable,
}

/// <summary>How far a plan meets one demand: a section of the regulation, or a rule of practice.</summary>
internal sealed class Compliance
{
    private const string SpacingSection = "236.24";

    private readonly PlanReport report;
    private readonly int[] counts = new int[Enum.GetValues<Outcome>().Length];
    private readonly int stopsPastTrainStops;
    private readonly bool restsOnDerivedRows;

    private Compliance(string name, PlanReport report, IReadOnlyList<RuleRun> rules, IEnumerable<Result> results)
    {
        Name = name;
        Rules = rules;
        this.report = report;
        foreach (var result in results)
        {
            counts[(int)result.Outcome]++;
            restsOnDerivedRows |= result.Finding.RestsOnDerivedRow;
            if (name == SpacingSection && PassesOnlyPastATrainStop(result))
            {
                stopsPastTrainStops++;
            }
        }
    }

    /// <summary>The section's number, or the rule's id.</summary>
    public string Name { get; }

    /// <summary>Null for a rule of practice.</summary>
    public CfrSection? Section { get; private init; }

    public IReadOnlyList<RuleRun> Rules { get; }

    /// <summary>A failure counts whatever its severity. Met takes a pass, every rule run, and nothing left.</summary>
    public ComplianceStatus Status
    {
        get
        {
            if (Count(Outcome.Fail) > 0)
            {
                return ComplianceStatus.NotMet;
            }

            if (Count(Outcome.Unchecked) > 0 || stopsPastTrainStops > 0 || restsOnDerivedRows || !EveryRuleRan)
            {
                return ComplianceStatus.NotChecked;
            }

            if (Count(Outcome.Waived) > 0)
            {
                return ComplianceStatus.Waived;
            }

            if (Count(Outcome.Pass) > 0)
            {
                return Left.Any() ? ComplianceStatus.MetInPart : ComplianceStatus.Met;
            }

            var mayApply = Count(Outcome.Outside) > 0 || LeftByRules.Any() || AuditCheckedNothing;
            return mayApply ? ComplianceStatus.NotChecked : ComplianceStatus.NotApplicable;
        }
    }

    /// <summary>Whatever the counts alone do not say.</summary>
    public IEnumerable<string> Remarks =>
        Rules.Select(RemarkOn).Append(ReasonForStatus()).Append(WhatIsLeft()).OfType<string>().Distinct();

    private bool EveryRuleRan => Rules.Count > 0 && Rules.All(run => run.State == RuleState.Ran);

    private bool AuditCheckedNothing =>
        report.Results.All(result => !result.ChecksTheRailway || result.Rule == Auditor.Coverage);

    private IEnumerable<string> Left => LeftByRules.Concat(Section?.Left ?? []);

    private IEnumerable<string> LeftByRules =>
        report
            .Rules.SelectMany(run => run.UncheckedParts)
            .Where(part => CfrSections.NumberIn(part.Section) == Name)
            .Select(part => part.What)
            .Distinct();

    /// <summary>One for each section of 49 CFR.</summary>
    public static IReadOnlyList<Compliance> WithLaw(PlanReport report)
    {
        var resultsUnder = report
            .Results.SelectMany(CfrSections.CitedBy, (result, number) => (result, number))
            .ToLookup(cited => cited.number, cited => cited.result);
        var cited = report
            .Rules.SelectMany(run => CfrSections.CitedBy(run.Rule))
            .Concat(resultsUnder.Select(results => results.Key));
        return [.. CfrSections.Including(cited).Select(section => With(section, report, resultsUnder))];
    }

    /// <summary>One for each rule that cites no section.</summary>
    public static IReadOnlyList<Compliance> WithPractice(PlanReport report)
    {
        var resultsOf = report.Results.ToLookup(result => result.Rule.Id);
        var practice = report.Rules.Where(run => run.Rule.Sections.Count == 0);
        return [.. practice.Select(run => new Compliance(run.Rule.Id, report, [run], resultsOf[run.Rule.Id]))];
    }

    public int Count(Outcome outcome) => counts[(int)outcome];

    private static Compliance With(CfrSection section, PlanReport report, ILookup<string, Result> resultsUnder)
    {
        var results = resultsUnder[section.Number].ToList();
        if (section.AlsoShownBy is { } other)
        {
            // A result that cites both is counted once.
            results.AddRange(
                resultsUnder[other].Where(result => !CfrSections.CitedBy(result).Contains(section.Number))
            );
        }

        var withResults = results.Select(result => result.Rule.Id).ToHashSet();
        var rules = report.Rules.Where(run =>
            withResults.Contains(run.Rule.Id) || CfrSections.CitedBy(run.Rule).Contains(section.Number)
        );
        return new Compliance(section.Number, report, [.. rules], results) { Section = section };
    }

    // Elsewhere overlap-reliance fails such a pass, but it leaves signals with train stops alone.
    private static bool PassesOnlyPastATrainStop(Result result)
    {
        if (result.Outcome != Outcome.Pass || result.Subject is not Signal { HasTrainStop: true })
        {
            return false;
        }

        return result.Finding is { Way: { } way, Required: { Dimension: Dimension.Length } needed }
            && Finding.AtLeast(way.Length, Length.FromMetres(needed.Si), "stopping distance").Outcome == Outcome.Fail;
    }

    private string? RemarkOn(RuleRun run)
    {
        var id = run.Rule.Id;
        var hasOptions = report.Config.Rules.Any(setting => setting.Id == id && setting.Options.Count > 0);
        return run.State switch
        {
            RuleState.Off => $"{id} is turned off",
            RuleState.Broke => $"{id} did not finish",
            RuleState.NotApplicable => $"did not run: {run.PlanLacks}",
            RuleState.NoData => $"{id} did not run: {run.PlanLacks}",
            _ when hasOptions => $"the config sets options of {id}",
            _ when run.Severity < run.Rule.Severity => $"{id} is lowered to {run.Severity.Word()}",
            _ => null,
        };
    }

    private string? ReasonForStatus()
    {
        if (Rules.Count == 0)
        {
            return "no rule in this audit checks it";
        }

        if (stopsPastTrainStops > 0)
        {
            return $"in {Wording.Count(stopsPastTrainStops, "case")} a train stops only in the overlap "
                + "past a train stop, which this section does not credit";
        }

        if (restsOnDerivedRows)
        {
            return "the control table has rows that SignalAudit derived, and checking those is no independent check";
        }

        return Status switch
        {
            ComplianceStatus.Met or ComplianceStatus.MetInPart when Count(Outcome.Outside) > 0 =>
                "within the plan's edges",
            ComplianceStatus.NotApplicable => "no case of it in the plan",
            ComplianceStatus.NotChecked when Count(Outcome.Unchecked) > 0 => "data is missing",
            ComplianceStatus.NotChecked when EveryRuleRan && !LeftByRules.Any() => "nothing to check inside the plan",
            _ => null,
        };
    }

    // Where nothing of the section was checked, to name a part as left would suggest that the rest was.
    private string? WhatIsLeft()
    {
        var someWasChecked = Count(Outcome.Pass) + Count(Outcome.Fail) + Count(Outcome.Waived) > 0;
        if (!Left.Any() || !(someWasChecked || LeftByRules.Any()))
        {
            return null;
        }

        return $"left to check: {string.Join("; ", Left)}";
    }
}
