using System.CommandLine;
using SignalAudit.Rules;

namespace SignalAudit.Cli;

/// <summary>The flags that choose rules and their settings, shared by every command that needs a catalogue.</summary>
internal sealed class RuleOptions
{
    private readonly Option<string[]> scripts = new("--rules")
    {
        Description =
            "A script rule (.csx), a folder of them, bundled:all or bundled:NAME. Scripts are code, and run with your rights.",
        HelpName = "path",
    };
    private readonly Option<string?> config = new("--config")
    {
        Description =
            "The config file. Naming it lets its scripts run. By default: the signalaudit.json beside each plan.",
        HelpName = "file",
    };
    private readonly Option<bool> noConfig = new("--no-config")
    {
        Description = "Pass over any signalaudit.json beside a plan.",
    };
    private readonly ScriptChoice loader;

    public RuleOptions(Command command)
    {
        command.Options.Add(scripts);
        command.Options.Add(config);
        command.Options.Add(noConfig);
        loader = new ScriptChoice(command);
        command.Validators.Add(result =>
        {
            if (result.GetResult(config) is not null && result.GetResult(noConfig) is { Implicit: false })
            {
                result.AddError("--config and --no-config cannot go together.");
            }
        });
    }

    public static RuleCatalogue BuiltIn { get; } = RuleCatalogue.Discover(BuiltInRules.Assembly);

    /// <summary>The files and folders that these flags name.</summary>
    public IEnumerable<string> Named(ParseResult parsed) =>
        (parsed.GetValue(scripts) ?? []).Append(parsed.GetValue(config)).OfType<string>();

    /// <summary>Reads the config and loads the scripts that the command line names.</summary>
    public RuleChoice Choose(ParseResult parsed)
    {
        var named = parsed.GetValue(config) is { } file
            ? ConfigReader.Read(SourceText.Load(file), isNamed: true)
            : null;
        string[] paths = [.. parsed.GetValue(scripts) ?? [], .. named?.Scripts ?? []];
        var catalogue = paths.Length == 0 ? BuiltIn : loader.Load(parsed, paths, named?.ScriptTimeout).Catalogue;
        return new RuleChoice(catalogue, named ?? (parsed.GetValue(noConfig) ? Config.None : null));
    }
}
