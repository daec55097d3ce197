using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class SchemaCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "Which schema.", DefaultValueFactory = _ => "plan" };
        name.AcceptOnlyFromAmong([.. BundledFiles.SchemaNames]);
        var command = new Command("schema", "Print a JSON Schema, for completion and help in an editor.") { name };
        command.SetAction(parsed => terminal.Write(BundledFiles.Schema(parsed.GetValue(name)!)));
        return command;
    }
}
