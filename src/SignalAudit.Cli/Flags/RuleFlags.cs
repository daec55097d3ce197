using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>The flags that choose rules and their config.</summary>
internal sealed class RuleFlags
{
    private readonly Option<string[]> scripts = new("--rules")
    {
        Description =
            "A script rule (.csx), a folder of them, bundled:all or bundled:NAME. "
            + "Scripts are code, and run with your rights.",
        HelpName = "path",
    };
    private readonly Option<string?> config = new("--config")
    {
        Description =
            "The config file. Naming it lets its scripts run. By default: the signalaudit.json beside each plan.",
        HelpName = "file",
    };
    private readonly Option<bool> noConfig = Flags.Switch(
        "--no-config",
        "Pass over any signalaudit.json beside a plan, or above it."
    );
    private readonly ScriptTimeoutFlag timeout;

    public RuleFlags(Command command)
    {
        command.AddOptions(scripts, config, noConfig);
        timeout = new ScriptTimeoutFlag(command);
        command.Validators.Add(result =>
        {
            if (result.GetResult(config) is not null && result.GetResult(noConfig) is { Implicit: false })
            {
                result.AddError("--config and --no-config cannot go together.");
            }
        });
    }

    /// <summary>The files and folders that these flags name.</summary>
    public IEnumerable<string> Named(ParseResult parsed) =>
        (parsed.GetValue(scripts) ?? []).Append(parsed.GetValue(config)).OfType<string>();

    public AuditSettings Settings(
        ParseResult parsed,
        DateOnly? date = null,
        Severity failOn = Severity.Error,
        bool strictWaivers = false
    ) =>
        new()
        {
            ConfigFile = parsed.GetValue(config),
            FindsConfig = !parsed.GetValue(noConfig),
            Scripts = parsed.GetValue(scripts) ?? [],
            ScriptTimeout = timeout.Of(parsed),
            Date = date,
            FailOn = failOn,
            StrictWaivers = strictWaivers,
            OwnsProcess = true,
        };
}
