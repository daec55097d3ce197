using System.Collections.Concurrent;
using SignalAudit.Rules;
using SignalAudit.Scripting;

namespace SignalAudit.Library;

/// <summary>The rules and the config that some settings choose.</summary>
internal sealed class RuleChoice : IDisposable
{
    private readonly ConcurrentDictionary<string, Config> foundConfigs = new(StringComparer.Ordinal);
    private readonly Config? configForAll;

    // Not a ScriptSet by type, so that a run with no scripts never loads their code.
    private readonly IDisposable? scripts;

    /// <summary>Throws <see cref="InputException"/> if the named config cannot be read.</summary>
    public RuleChoice(AuditSettings settings)
    {
        if (settings.ConfigFile is { } file)
        {
            configForAll = ConfigReader.Read(SourceText.Load(file), isNamed: true);
        }
        else if (!settings.FindsConfig)
        {
            configForAll = Config.None;
        }

        string[] paths = [.. settings.Scripts, .. NamedConfig.Scripts];
        Catalogue = BuiltIn;
        if (paths.Length > 0)
        {
            (scripts, Catalogue) = WithScripts(paths, settings, NamedConfig);
        }
    }

    public static RuleCatalogue BuiltIn { get; } = RuleCatalogue.Discover(BuiltInRules.Assembly);

    public RuleCatalogue Catalogue { get; }
    public Config NamedConfig => configForAll ?? Config.None;

    /// <summary>The rules of the catalogue and the engine's own, by id.</summary>
    public IEnumerable<RuleDescriptor> Rules =>
        Catalogue.Descriptors.Append(Auditor.Coverage).OrderBy(rule => rule.Id, StringComparer.Ordinal);

    public static ScriptSet LoadScripts(IReadOnlyList<string> paths, AuditSettings settings, Config config)
    {
        if (settings.OwnsProcess)
        {
            ProcessGuard.Install();
        }

        var timeout = config.ScriptTimeout ?? ScriptSet.DefaultTimeout;
        if (settings.ScriptTimeout is { } stated)
        {
            timeout = Duration.FromSeconds(stated.TotalSeconds);
        }

        return new ScriptSet(BuiltIn, paths, timeout, ScriptCache.OfUser());
    }

    /// <summary>
    /// Throws <see cref="InputException"/> if the named config sets a rule or option that is not there.
    /// </summary>
    public void Validate() => configForAll?.OptionsFor(Catalogue);

    public Config ConfigFor(PlanSource plan)
    {
        if (configForAll is not null)
        {
            return configForAll;
        }

        if (ConfigFileFor(plan) is not { } file)
        {
            return Config.None;
        }

        var beside = File.Exists(file) ? Found(file) : Config.None;
        bool IsExtended(string above) => beside.Chain.Any(config => Path.GetRelativePath(config.File!, above) == ".");
        return beside with { PassedOver = [.. ConfigsAbove.Of(file).Where(above => !IsExtended(above))] };
    }

    /// <summary>Every file that an audit read, or tried to.</summary>
    public IEnumerable<string> Inputs(PlanSource plan, PlanReport report)
    {
        string?[] files =
        [
            .. plan.Files,
            ConfigFileFor(plan),
            .. report.Config.Chain.Concat(NamedConfig.Chain).Select(config => config.File),
            .. report.Tables.Select(table => table.File),
            report.Plan?.Rulebook.File?.File,
            .. report.Faults.Select(fault => fault.File),
            .. Catalogue.Scripts.Select(script => script.File),
        ];
        return files.OfType<string>();
    }

    /// <summary>Gives scripts that ran out of time on other plans another chance.</summary>
    public void ForgetTimeouts()
    {
        if (scripts is not null)
        {
            ForgetTimeouts(scripts);
        }
    }

    public void Dispose() => scripts?.Dispose();

    private static void ForgetTimeouts(IDisposable scripts) => ((ScriptSet)scripts).ForgetTimeouts();

    private static (IDisposable, RuleCatalogue) WithScripts(string[] paths, AuditSettings settings, Config config)
    {
        var scripts = LoadScripts(paths, settings, config);
        return (scripts, scripts.Catalogue);
    }

    private static bool IsUnchanged(Config config) =>
        File.Exists(config.File) && SourceText.Load(config.File).Sha256 == config.Sha256;

    // Many plans may share one config, and it may be edited while a session lasts.
    private Config Found(string file)
    {
        var text = SourceText.Load(file);
        if (
            foundConfigs.TryGetValue(file, out var known)
            && known.Sha256 == text.Sha256
            && known.Chain.Skip(1).All(IsUnchanged)
        )
        {
            return known;
        }

        return foundConfigs[file] = ConfigReader.Read(text, isNamed: false);
    }

    private string? ConfigFileFor(PlanSource plan) =>
        configForAll?.File ?? (plan.IsOnDisk ? PlanFiles.ConfigBeside(plan.Name) : null);
}
