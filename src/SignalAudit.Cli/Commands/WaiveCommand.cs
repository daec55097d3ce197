using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class WaiveCommand : ICommand
{
    private readonly Command command = new(
        "waive",
        "Accept today's findings, with their margins, by adding waivers to the config. "
            + "Exit 1 or 3: a failure or a gap is left that cannot be waived."
    );
    private readonly Argument<string[]> plans = new("plan")
    {
        Description = "As for check. It is not changed.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> reason = Required("--reason", "text", "Why the findings are acceptable.");
    private readonly Option<string> approver = Required("--approver", "name", "Who accepts them.");
    private readonly Option<string[]> only = new("--rule")
    {
        Description = "Accept only this rule's findings. May be repeated.",
        HelpName = "id",
    };
    private readonly Option<string?> expires = new("--expires")
    {
        Description = "The last day on which the waivers hold.",
        HelpName = "yyyy-mm-dd",
    };
    private readonly RuleFlags rules;
    private readonly DateFlag date;
    private readonly ImportFlags imports;

    public WaiveCommand()
    {
        command.Arguments.Add(plans);
        command.AddOptions(reason, approver, only, expires);
        rules = new RuleFlags(command);
        date = new DateFlag(command);
        imports = new ImportFlags(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Waive(parsed, terminal));
        return command;
    }

    private static Option<string> Required(string name, string valueName, string description) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Required = true,
        };

    private int Waive(ParseResult parsed, Terminal terminal)
    {
        var settings = rules.Settings(parsed, date.Of(parsed));
        settings.OnlyCountsPasses = true;
        if (!settings.FindsConfig)
        {
            throw new InputException("--no-config", null, "waivers need a config; name it with --config");
        }

        var waiving = new PlanWaiving(parsed.GetValue(reason)!, parsed.GetValue(approver)!)
        {
            Rules = parsed.GetValue(only) ?? [],
            Expires = parsed.GetValue(expires) is { } day ? DateFlag.FromText(day, expires.Name) : null,
        };
        var sources = imports.SourcesOf(PlanFiles.Expand(parsed.GetValue(plans)!), parsed, terminal);
        var (account, verdict) = waiving.Run(settings, sources);
        terminal.Lines(account);
        return ExitCode.Of(verdict);
    }
}
