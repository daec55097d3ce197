using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class SchemaCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var name = new Argument<string>("name")
        {
            Description = "Which schema.",
            DefaultValueFactory = _ => "plan",
        }.AcceptOnlyFromAmong([.. Schemas.Names]);
        var command = new Command("schema", "Print a JSON Schema, for completion and help in an editor.") { name };
        command.SetAction(parsed => terminal.Write(Schemas.Text(parsed.GetValue(name)!)));
        return command;
    }
}
