using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class RulesCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var format = Flags.Format("The format of the list.", "text", "json", "markdown");
        var command = new Command("rules", "List the rules.") { format };
        var rules = new RuleFlags(command);
        command.SetAction(parsed =>
        {
            using var listing = new RuleListing(rules.Settings(parsed));
            var list = listing.List(parsed.GetValue(format)!);
            return terminal.Conclude(() => terminal.Write(list), listing.Faults, Verdict.Pass);
        });
        return command;
    }
}
