using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class RulebookCommand : ICommand
{
    private const string Description = "Print a built-in rulebook, to check it or to start your own from.";

    public Command Build(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "Which rulebook." };
        name.AcceptOnlyFromAmong([.. BundledFiles.RulebookNames]);
        var command = new Command("rulebook", Description) { name };
        command.SetAction(parsed => terminal.Output.Write(BundledFiles.Rulebook(parsed.GetValue(name)!)));
        return command;
    }
}
