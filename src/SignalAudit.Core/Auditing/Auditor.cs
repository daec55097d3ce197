namespace SignalAudit;

/// <summary>Runs a catalogue of rules over plans.</summary>
/// <param name="catalogue">The rules.</param>
/// <param name="config">The settings and waivers. Throws <see cref="InputException"/> if they name what the catalogue lacks.</param>
/// <param name="failOn">The least severity whose failure fails the plan.</param>
/// <param name="date">The day against which waivers expire.</param>
internal sealed class Auditor(
    RuleCatalogue catalogue,
    Config config,
    Severity failOn = Severity.Error,
    DateOnly? date = null
)
{
    /// <summary>The engine's own check, which no config can turn off or waive.</summary>
    public static readonly RuleDescriptor Coverage = new(
        "audit-coverage",
        "The audit checked something, and every rule asked for ran",
        Severity.Error,
        "SignalAudit"
    )
    {
        Manual = """
            An audit that checked nothing is not a pass. This result is `unchecked` when no rule is on, when no rule found
            anything to check inside the plan, and when a config file lists scripts that were not run because the command
            line did not name that file. It cannot be turned off or waived.
            """,
    };

    private readonly Options options = config.OptionsFor(catalogue);

    public PlanReport Run(Plan plan)
    {
        using var services = catalogue.ServicesFor(plan, options);
        var runs = new (RuleRun Run, Result[] Results, IReadOnlyList<Fault> Faults)[catalogue.Entries.Count];
        Parallel.For(0, runs.Length, i => runs[i] = Run(catalogue.Entries[i], plan, services));
        plan.WayBudget.ThrowIfSpent();

        var waivers = new WaiverBook(config.Waivers, plan, date ?? DateOnly.FromDateTime(DateTime.Now));
        var results = InFileOrder(runs.SelectMany(run => run.Results)).ConvertAll(waivers.Apply);
        List<Fault> faults = [.. catalogue.Faults, .. runs.SelectMany(run => run.Faults).Distinct()];
        results.InsertRange(
            0,
            Gaps(
                    results,
                    runs.Any(run => run.Run.State != RuleState.Off && run.Run.State != RuleState.NotApplicable),
                    faults.Count > 0
                )
                .Select(gap => new Result(Coverage, Coverage.Severity, plan, null, Finding.Unchecked(gap)))
        );
        return new PlanReport(plan.Source.File, plan, results, faults)
        {
            Rules = [.. runs.Select(run => run.Run)],
            Config = config,
            Scripts = catalogue.Scripts,
            Waivers = waivers.Uses(id => runs.Any(run => run.Run.Rule.Id == id && run.Run.State == RuleState.Ran)),
            FailOn = failOn,
        };
    }

    private (RuleRun, Result[], IReadOnlyList<Fault>) Run(CatalogueEntry entry, Plan plan, IServiceProvider services)
    {
        var rule = entry.Descriptor;
        var run = new RuleRun(rule, config.SeverityOf(rule), RuleState.Ran);
        if (config.TurnsOff(rule) || (rule.Regulation is not null && rule.Regulation != plan.Standard.Regulation))
        {
            return (run with { State = config.TurnsOff(rule) ? RuleState.Off : RuleState.NotApplicable }, [], []);
        }

        var audit = new Audit(plan, options, rule, run.Severity);
        var before = Notation.Current;
        Notation.Current = plan.Notation;
        try
        {
            audit.Check(plan, () =>
            {
                entry.Create(services).Check(audit);
                return null;
            });
            return (run, audit.Results(), []);
        }
        catch (Exception e)
        {
            // How far a rule got may depend on timing, and a part of its passes would read as the whole.
            return (
                run with
                {
                    State = RuleState.Broke,
                },
                [],
                e is InputException refusal
                    ? refusal.Faults
                    :
                    [
                        new Fault(
                            plan.Source.File,
                            null,
                            $"the rule {rule.Id} crashed ({e.GetType().Name}: {e.Message}); please report it with the plan"
                        ),
                    ]
            );
        }
        finally
        {
            Notation.Current = before;
        }
    }

    // Stable, so one subject's results stay in the order of the catalogue, and then of the rule.
    private static List<Result> InFileOrder(IEnumerable<Result> results) =>
        [.. results.OrderBy(result => result.Subject.Offset)];

    private IEnumerable<string> Gaps(List<Result> results, bool anyRuleIsOn, bool anyBroke)
    {
        if (config.ListsScriptsBeyond(catalogue))
        {
            yield return $"{config.File} lists scripts, which did not run: if you trust them, name that file with --config; or pass --no-config";
        }

        if (!anyRuleIsOn)
        {
            yield return "no rule is on: turn some on in the config";
        }
        else if (
            !anyBroke
            && results.TrueForAll(result => result.Outcome == Outcome.Outside || result.Subject is LedgerEntry)
        )
        {
            yield return "there is nothing to check inside the plan: add \"signals\", two at least for one direction";
        }
    }
}
