using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class ImportCommand : ICommand
{
    private const string Description =
        "Make a plan from spreadsheets or railML, and say what was read, assumed and left out.";

    public Command Build(Terminal terminal)
    {
        var source = new Argument<string>("source")
        {
            Description = "An .xlsx workbook, a folder of CSV files, or a railML file.",
        };
        var output = Flags.RequiredOutput("plan.json", "The plan to write.");
        var command = new Command("import", Description) { source, output };
        var imports = new ImportFlags(command);
        command.SetAction(parsed =>
            Import(imports.SourceOf(parsed.GetValue(source)!, parsed), parsed.GetValue(output)!, terminal)
        );
        return command;
    }

    private static void Import(PlanSource source, string output, Terminal terminal)
    {
        List<string> account = [];
        try
        {
            using var progress = new Progress(terminal, $"reading {source.Name}");
            PlanConversion.Import(source, output, account, progress.Notes);
        }
        finally
        {
            terminal.Lines(account);
        }

        terminal.Line($"wrote {output}");
    }
}
