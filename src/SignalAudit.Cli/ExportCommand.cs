using System.CommandLine;
using SignalAudit.Formats;

namespace SignalAudit.Cli;

internal sealed class ExportCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var plan = new Argument<string>("plan") { Description = "A plan, a workbook or a folder of CSV files." };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The workbook to write.",
            HelpName = "file.xlsx",
            Required = true,
        };
        var command = new Command(
            "export",
            "Write a plan as a workbook, which check and import read back with nothing lost."
        )
        {
            plan,
            output,
        };
        command.SetAction(parsed => Export(parsed.GetValue(plan)!, parsed.GetValue(output)!, terminal));
        return command;
    }

    private static void Export(string file, string output, Terminal terminal)
    {
        if (!output.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(output, null, "export writes a workbook, so the name must end in .xlsx");
        }

        var text = PlanFiles.Load(file, terminal.Error);
        PlanReader.Read(text);
        using (new Progress(terminal, $"writing {output}"))
        {
            OutputFile.Write(output, [file], stream => PlanWorkbook.Write(text, output, stream));
        }

        terminal.Line($"wrote {output}");
    }
}
