using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class RulebookCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "Which rulebook." }.AcceptOnlyFromAmong([
            .. RulebookReader.BuiltIn,
        ]);
        var command = new Command("rulebook", "Print a built-in rulebook, to check it or to start your own from.")
        {
            name,
        };
        command.SetAction(parsed =>
            terminal.Output.Write(RulebookReader.BuiltInText(parsed.GetValue(name)!).Bytes.Span)
        );
        return command;
    }
}
