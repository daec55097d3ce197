using System.Collections.Concurrent;

namespace SignalAudit;

/// <summary>Runs a catalogue of rules over plans.</summary>
/// <param name="catalogue">The rules.</param>
/// <param name="config">
/// The settings and waivers. Throws <see cref="InputException"/> if they name what the catalogue lacks.
/// </param>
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
            anything to check inside the plan, when a config file lists scripts that were not run because the command
            line did not name that file, and when a config in a folder above the plan was neither named nor declined.
            With `--strict-waivers` it fails for each unused, lapsed or expired waiver. It cannot be turned off or waived.
            """,
    };

    private readonly Options options = config.OptionsFor(catalogue);

    /// <summary>Told how many rules have ended, and of how many: once at the start, and then as each ends.</summary>
    public Action<int, int>? OnProgress { get; init; }

    /// <inheritdoc cref="Audit.OnlyCountsPasses"/>
    public bool OnlyCountsPasses { get; init; }

    /// <summary>Throws if the plan meets a limit, or <see cref="Cancellation.Current"/> is cancelled.</summary>
    public PlanReport Run(Plan plan)
    {
        var runs = RunRules(plan);
        List<Fault> faults = [.. catalogue.Faults, .. runs.SelectMany(run => run.Faults).Distinct()];
        List<RuleRun> rules = [.. runs.Select(run => run.Rule)];

        var waivers = new WaiverBook(plan, InFileOrder(runs.SelectMany(run => run.Results)));
        var ran = rules.Where(run => run.State == RuleState.Ran).Select(run => run.Rule.Id).ToHashSet();
        waivers.Apply(config.Waivers, date ?? DateOnly.FromDateTime(DateTime.Now), ran.Contains);

        var gaps = Gaps(waivers.Results, rules, anyBroke: faults.Count > 0).Select(Finding.Unchecked);
        List<Result> results =
        [
            .. gaps.Select(gap => new Result(Coverage, Coverage.Severity, plan, null, gap)),
            .. waivers.Results,
        ];
        Cancellation.ThrowIfRequested();
        return new PlanReport(plan.Source.File, plan, results, faults)
        {
            Rules = rules,
            Config = config,
            Scripts = catalogue.Scripts,
            Waivers = waivers.Uses,
            WaivableFindings = () => waivers.Findings,
            FailOn = failOn,
        };
    }

    // Stable, so one subject's results stay in the order of the catalogue, and then of the rule.
    private static List<Result> InFileOrder(IEnumerable<Result> results) =>
        [.. results.OrderBy(result => result.Subject.Offset)];

    private static IReadOnlyList<Fault> FaultsOf(Exception e, RuleDescriptor rule, Plan plan)
    {
        if (e is InputException refusal)
        {
            return refusal.Faults;
        }

        // Memory runs out for many rules at once, and is told once. The report names those that did not finish.
        var what = Crash.IsOutOfMemory(e)
            ? Crash.OutOfMemory
            : $"the rule {rule.Id} crashed ({e.GetType().Name}: {e.Message}); please report it with the plan";
        return [new Fault(plan.Source.File, null, what)];
    }

    private RuleYield[] RunRules(Plan plan)
    {
        using var budget = WayBudget.Open(plan);
        using var services = catalogue.ServicesFor(plan, options);
        var runs = new RuleYield[catalogue.Entries.Count];
        var progressGate = new Lock();
        var done = 0;
        OnProgress?.Invoke(done, runs.Length);
        // One at a time, so that no core is left idle while another works through a share of slow rules.
        var oneByOne = Partitioner.Create(Enumerable.Range(0, runs.Length), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, new ParallelOptions { CancellationToken = Cancellation.Current }, i =>
        {
            runs[i] = Run(catalogue.Entries[i], plan, services);
            lock (progressGate)
            {
                OnProgress?.Invoke(++done, runs.Length);
            }
        });
        budget.ThrowIfSpent();
        return runs;
    }

    private RuleYield Run(CatalogueEntry entry, Plan plan, IServiceProvider services)
    {
        var rule = entry.Descriptor;
        var run = new RuleRun(rule, config.SeverityOf(rule), RuleState.Ran);
        if (config.TurnsOff(rule))
        {
            return new(run with { State = RuleState.Off }, [], []);
        }

        if (rule.Regulation is not null && rule.Regulation != plan.Standard.Regulation)
        {
            return new(run with { State = RuleState.NotApplicable }, [], []);
        }

        var audit = new Audit(plan, options, rule, run.Severity) { OnlyCountsPasses = OnlyCountsPasses };
        using var notation = AmbientNotation.Use(plan.Notation);
        try
        {
            audit.Check(plan, () =>
            {
                plan.WayBudget.ThrowIfSpent();
                entry.Create(services).Check(audit);
                return null;
            });
            var finished = run with
            {
                State = audit.MissingKey is null ? RuleState.Ran : RuleState.NoData,
                MissingKey = audit.MissingKey,
                UncheckedParts = audit.UncheckedParts(),
                Tables = [.. audit.Tables],
                Evidence = [.. audit.Evidence],
            };
            return new(finished, audit.Results(), []);
        }
        catch (Exception e)
        {
            // How far a rule got may depend on timing, and a part of its passes would read as the whole.
            return new(run with { State = RuleState.Broke, Tables = [.. audit.Tables] }, [], FaultsOf(e, rule, plan));
        }
    }

    private IEnumerable<string> Gaps(List<Result> results, List<RuleRun> rules, bool anyBroke)
    {
        if (config.ListsScriptsBeyond(catalogue))
        {
            const string Fix = "if you trust them, name that file with --config; or pass --no-config";
            yield return $"{config.File} lists scripts, which did not run: {Fix}";
        }

        foreach (var file in config.PassedOver)
        {
            yield return $"{file} stands in a folder above the plan, and was not used: "
                + "name it with --config, or pass --no-config";
        }

        if (rules.TrueForAll(run => run.State is RuleState.Off or RuleState.NotApplicable))
        {
            yield return "no rule is on: turn some on in the config";
        }
        else if (!anyBroke && !results.Exists(result => result.ChecksTheRailway))
        {
            yield return "there is nothing to check inside the plan: add \"signals\", two at least for one direction";
        }
    }

    private sealed record RuleYield(RuleRun Rule, Result[] Results, IReadOnlyList<Fault> Faults);
}
