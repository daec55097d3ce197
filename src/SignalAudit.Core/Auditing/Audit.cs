using System.Collections.Concurrent;

namespace SignalAudit;

/// <summary>One rule's run over one plan, which gathers what the rule finds.</summary>
public sealed class Audit
{
    private static readonly Finding BarePass = Finding.Pass("it passed");

    private readonly List<Result> results = [];
    private readonly List<UncheckedPart> uncheckedParts = [];
    private readonly RuleDescriptor rule;
    private readonly Severity severity;
    private Result? countedPass;

    internal Audit(Plan plan, Options options, RuleDescriptor rule, Severity severity) =>
        (Plan, Options, this.rule, this.severity) = (plan, options, rule, severity);

    public Plan Plan { get; }
    public Options Options { get; }

    /// <summary>Whether a pass is kept as no more than that, for a report that only counts passes.</summary>
    internal bool OnlyCountsPasses { get; init; }

    /// <summary>The tables that a script has read.</summary>
    internal ConcurrentQueue<ScriptFile> Tables { get; } = [];

    internal ConcurrentQueue<EvidenceRow> Evidence { get; } = [];

    /// <summary>The key that would make the rule run; null if it ran.</summary>
    internal string? MissingKey { get; private set; }

    /// <summary>
    /// Runs one check. If it needs something that the plan does not say, the result is unchecked; null gives no result.
    /// </summary>
    public void Check(Element subject, Func<Finding?> check) => Check(subject, null, check);

    /// <summary>The same, for a check that starts at a signal in rear of its subject.</summary>
    public void Check(Element subject, Signal? from, Func<Finding?> check)
    {
        Cancellation.ThrowIfRequested();
        if (Finding.TryOrNull(check) is { } finding)
        {
            Report(subject, from, finding);
        }
    }

    /// <summary>Records a finding that is already worked out.</summary>
    public void Report(Element subject, Signal? from, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(subject);
        ArgumentNullException.ThrowIfNull(finding);
        Plan.WayBudget.ThrowIfSpent();
        if (rule.Script is not null && finding.CheckOfTrain is not null)
        {
            // A report must neither run a script's code nor keep it loaded.
            finding = finding with { CheckOfTrain = null };
        }

        lock (results)
        {
            if (results.Count == Limits.ResultsForRule)
            {
                var limit = Wording.Count(Limits.ResultsForRule, "result");
                throw new InputException([Plan.Fault($"{rule.Id} gives over the limit of {limit}; split the plan")]);
            }

            results.Add(AsKept(new Result(rule, severity, subject, from, finding)));
        }
    }

    /// <summary>
    /// Says that the plan gives none of the rule's data. Every report names the rule as not run, and none of its
    /// sections reads "met". The verdict does not change, and a fault that the rule still reports counts.
    /// </summary>
    /// <param name="key">The key that would make the rule run, such as controlTable.</param>
    public void NotRun(string key)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        MissingKey = key;
    }

    /// <summary>Names a part of a section that binds this plan, and that the rule did not check.</summary>
    /// <param name="section">Such as "236.55". It reads "met in part" at best.</param>
    /// <param name="what">What is left for the engineer to check.</param>
    public void LeaveUnchecked(string section, string what)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(section);
        ArgumentException.ThrowIfNullOrWhiteSpace(what);
        lock (results)
        {
            uncheckedParts.Add(new UncheckedPart(section, what));
        }
    }

    internal UncheckedPart[] UncheckedParts()
    {
        lock (results)
        {
            return [.. uncheckedParts];
        }
    }

    /// <summary>A copy, since a script that was given up on may still be running.</summary>
    internal Result[] Results()
    {
        lock (results)
        {
            return [.. results];
        }
    }

    private Result AsKept(Result result)
    {
        if (!OnlyCountsPasses || result.Outcome != Outcome.Pass)
        {
            return result;
        }

        // The verdict asks of a pass only whether it is evidence about the railway, so one may stand for all that agree.
        countedPass ??= new Result(rule, severity, Plan, null, BarePass);
        return countedPass.ChecksTheRailway == result.ChecksTheRailway ? countedPass : result;
    }
}
