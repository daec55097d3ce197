using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class ExplainCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var id = new Argument<string>("rule") { Description = "The rule's id." };
        var command = new Command("explain", "Say what a rule checks, and how.") { id };
        var rules = new RuleFlags(command);
        command.SetAction(parsed =>
        {
            using var listing = new RuleListing(rules.Settings(parsed));
            terminal.Complain(listing.Faults);
            terminal.Write(listing.Manual(parsed.GetValue(id)!));
            return listing.Faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Pass;
        });
        return command;
    }
}
