using SignalAudit.Scripting;

namespace SignalAudit.Library;

/// <summary>How a script did on one example. It did well if there are no objections.</summary>
internal sealed record ExampleOutcome(string Rule, string Example, IReadOnlyList<string> Objections);

/// <summary>Runs scripts on their examples.</summary>
/// <param name="onOutcome">Told as each example ends.</param>
/// <param name="notes">Told what an import doubts or leaves out.</param>
internal sealed class ScriptTrial(Action<ExampleOutcome> onOutcome, TextWriter notes)
{
    private readonly List<Fault> faults = [];

    public int ScriptsRun { get; private set; }
    public int ScriptsPassed { get; private set; }
    public bool AllLoaded { get; private set; }

    /// <summary>Of the scripts and examples that did not run.</summary>
    public IReadOnlyList<Fault> Faults => [.. faults.Distinct()];

    public void Run(AuditSettings settings)
    {
        using var scripts = RuleChoice.LoadScripts(settings.Scripts, settings, Config.None);
        faults.AddRange(scripts.Faults);
        AllLoaded = scripts.Faults.Count == 0;
        ScriptsRun = scripts.Rules.Count;
        ScriptsPassed = scripts.Rules.Count(Passes);
    }

    private bool Passes(ScriptRule rule)
    {
        try
        {
            return RunExamples(rule);
        }
        catch (InputException refusal)
        {
            faults.AddRange(refusal.Faults);
            onOutcome(new ExampleOutcome(rule.Descriptor.Id, "did not run", ["the reason is on standard error"]));
            return false;
        }
    }

    private bool RunExamples(ScriptRule rule)
    {
        var isAsExpected = true;
        var fires = false;
        foreach (var example in Example.Of(rule))
        {
            var results = example.Run(rule, plan => PlanSource.FromPath(plan).Read(notes));
            string[] objections = [.. example.Differences(results)];
            fires |= results.Any(result => result.Outcome == Outcome.Fail);
            isAsExpected &= objections.Length == 0;
            onOutcome(new ExampleOutcome(rule.Descriptor.Id, example.Name, objections));
        }

        if (!fires)
        {
            var fix = $"add a plan that fails it to {ScriptPaths.Shown(Example.FileFor(rule))}";
            onOutcome(new ExampleOutcome(rule.Descriptor.Id, "has no example on which it fires", [fix]));
        }

        return isAsExpected && fires;
    }
}
