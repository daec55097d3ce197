using System.CommandLine;
using System.Text.Json.Nodes;
using SignalAudit.Reports;

namespace SignalAudit.Cli;

internal sealed class PlaceCommand : ICommand
{
    private readonly Command command = new(
        "place",
        "Propose automatic signals for each service, and write them into a new plan. Exit 1: no layout can work; otherwise as check."
    );
    private readonly Argument<string> plan = new("plan") { Description = "A plan with services. It is not changed." };
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The new plan, a .json file.",
        HelpName = "file",
        Required = true,
    };
    private readonly Option<double?> step = new("--step")
    {
        Description = "Try places this far apart, in ft or m. By default it suits the braking distance.",
        HelpName = "length",
    };
    private readonly RuleOptions rules;
    private readonly ReportDate date;

    public PlaceCommand()
    {
        command.Arguments.Add(plan);
        command.Options.Add(output);
        command.Options.Add(step);
        rules = new RuleOptions(command);
        date = new ReportDate(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Place(parsed, terminal));
        return command;
    }

    // A rulebook's path is relative to the plan, and the new plan may be in another folder.
    private static void Relink(JsonObject json, Plan original, string target)
    {
        LedgerPaths.Move(json, original.Source.File, target);
        if (original.Rulebook.File is { } book)
        {
            json["standard"]!["rulebook"] = Path.GetRelativePath(
                    Path.GetDirectoryName(Path.GetFullPath(target))!,
                    book.File
                )
                .Replace('\\', '/');
        }
    }

    private int Place(ParseResult parsed, Terminal terminal)
    {
        var (file, target, size) = (parsed.GetValue(plan)!, parsed.GetValue(output)!, parsed.GetValue(step));
        OutputFile.RefuseInputs(target, [file]);
        if (!target.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                target,
                null,
                "the new plan is JSON, so its name must end in .json; signalaudit export makes a workbook of it"
            );
        }

        if (size is not (null or (>= 0.1 and <= 1e6)))
        {
            throw new InputException(
                "--step",
                null,
                "give a length from 0.1 to 1,000,000, in the plan's feet or metres"
            );
        }

        var choice = rules.Choose(parsed);
        var (text, config, day) = (PlanFiles.Load(file, terminal.Error), choice.ConfigFor(file), date.Of(parsed));
        var (original, auditor) = (
            PlanReader.Read(text, config.TurnoutSpeeds),
            new Auditor(choice.Catalogue, config, date: day)
        );
        Proposal proposal;
        try
        {
            using var progress = new Progress(terminal, $"placing signals in {file}");
            proposal = new Placer(text, config.TurnoutSpeeds, auditor.Run, size).Run();
        }
        catch (Exception e) when (e is NoLayoutException or MissingDataException)
        {
            terminal.Complain([
                .. ((e as NoLayoutException)?.Lines ?? [e.Message])
                    .Append($"{target} was not written")
                    .Select(line => new Fault(file, null, line)),
            ]);
            return e is NoLayoutException ? ExitCode.Fail : ExitCode.Unchecked;
        }

        Relink(proposal.Json, original, target);
        var written = PlanJson.Write(proposal.Json);
        var report = auditor.Run(PlanReader.Read(SourceText.Of(target, written), config.TurnoutSpeeds));
        OutputFile.WriteText(
            target,
            choice.Inputs(report with { File = file }),
            report.Faults.Count == 0 ? written : throw new InputException(report.Faults)
        );

        proposal.Account.ToList().ForEach(terminal.Line);
        terminal.Line(
            $"wrote {target}, with {Wording.Count(report.Plan!.Signals.Count - original.Signals.Count, "new signal")}"
        );
        terminal.Line();
        TextReport.Write(new Report([report], ListsAll: false, day), terminal.Output, terminal.HasColour);
        return ExitCode.Of(report.Verdict);
    }
}
