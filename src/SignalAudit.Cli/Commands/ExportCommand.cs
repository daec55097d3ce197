using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class ExportCommand : ICommand
{
    private const string Description =
        "Write a plan as a workbook, which check and import read back with nothing lost.";

    public Command Build(Terminal terminal)
    {
        var plan = new Argument<string>("plan") { Description = "A plan, a workbook or a folder of CSV files." };
        var output = Flags.RequiredOutput("file.xlsx", "The workbook to write.");
        var command = new Command("export", Description) { plan, output };
        var imports = new ImportFlags(command);
        command.SetAction(parsed =>
        {
            var source = imports.SourceOf(parsed.GetValue(plan)!, parsed);
            var file = parsed.GetValue(output)!;
            using (var progress = new Progress(terminal, $"writing {file}"))
            {
                PlanConversion.Export(source, file, progress.Notes);
            }

            terminal.Line($"wrote {file}");
        });
        return command;
    }
}
