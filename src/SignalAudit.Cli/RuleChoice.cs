using System.Collections.Concurrent;

namespace SignalAudit.Cli;

/// <summary>The rules and settings that one command line chose, ready to audit plans with.</summary>
/// <param name="catalogue">The built-in rules and the scripts.</param>
/// <param name="config">The config for every plan; null to look beside each.</param>
internal sealed class RuleChoice(RuleCatalogue catalogue, Config? config)
{
    private readonly ConcurrentDictionary<string, Lazy<Config>> found = new(StringComparer.Ordinal);

    public RuleCatalogue Catalogue => catalogue;
    public Config NamedConfig => config ?? Config.None;
    public IReadOnlyList<string> ScriptPaths => catalogue.ScriptPaths;

    /// <summary>Throws <see cref="InputException"/> if the named config sets a rule or an option that is not there.</summary>
    public void Validate() => config?.OptionsFor(catalogue);

    /// <summary>A refusal comes back as a report, so that one bad plan does not stop the rest.</summary>
    public PlanReport Audit(string file, TextWriter notes, Severity failOn = Severity.Error, DateOnly? date = null)
    {
        try
        {
            return Audit(PlanFiles.Load(file, notes), failOn, date);
        }
        catch (InputException refusal)
        {
            return PlanReport.Refused(file, refusal);
        }
        catch (Exception e) when (e is not IOException)
        {
            return PlanReport.Refused(file, [new Fault(file, null, App.Crash(e))]);
        }
    }

    /// <summary>Throws <see cref="InputException"/> if the plan or its config is refused.</summary>
    public PlanReport Audit(SourceText text, Severity failOn = Severity.Error, DateOnly? date = null)
    {
        var settings = ConfigFor(text.File);
        var auditor = new Auditor(catalogue, settings, failOn, date);
        return auditor.Run(PlanReader.Read(text, settings.TurnoutSpeeds));
    }

    public Config ConfigFor(string plan) =>
        config
        ?? found
            .GetOrAdd(ConfigBeside(plan), file =>
                new(() => File.Exists(file) ? ConfigReader.Read(SourceText.Load(file), isNamed: false) : Config.None)
            )
            .Value;

    public static string ConfigBeside(string plan) =>
        Path.Combine(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(plan)) ?? "", Config.FileName);

    /// <summary>Every file that an audit read, or tried to.</summary>
    public IEnumerable<string> Inputs(PlanReport report) =>
        new[] { report.File, config?.File ?? ConfigBeside(report.File), report.Plan?.Rulebook.File?.File }
            .OfType<string>()
            .Concat(PlanFiles.PartsOf(report.File))
            .Concat(report.Faults.Select(fault => fault.File))
            .Concat(catalogue.Scripts.Select(script => script.File));
}
