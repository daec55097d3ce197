using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class PlaceCommand : ICommand
{
    private readonly Command command = new(
        "place",
        "Propose automatic signals for each service, and write them into a new plan. "
            + "Exit 1: no layout can work; otherwise as check."
    );
    private readonly Argument<string> plan = new("plan") { Description = "A plan with services. It is not changed." };
    private readonly Option<string> output = Flags.RequiredOutput("file", "The new plan, a .json file.");
    private readonly Option<double?> step = new("--step")
    {
        Description = "Try places this far apart, in ft or m. By default it suits the braking distance.",
        HelpName = "length",
    };
    private readonly RuleFlags rules;
    private readonly DateFlag date;

    public PlaceCommand()
    {
        command.Arguments.Add(plan);
        command.AddOptions(output, step);
        rules = new RuleFlags(command);
        date = new DateFlag(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Print(Place(parsed, terminal), terminal));
        return command;
    }

    private static int Print(SignalPlacement placement, Terminal terminal)
    {
        terminal.Complain(placement.Obstacles);
        if (placement.Audit is { } audit)
        {
            terminal.Lines([.. placement.Account, ""]);
            new AuditReport(audit).WriteForTerminal(terminal.Output, terminal.HasColour, showsWorking: false);
        }

        return ExitCode.Of(placement.Verdict);
    }

    private SignalPlacement Place(ParseResult parsed, Terminal terminal)
    {
        var spacing = parsed.GetValue(step);
        if (spacing is not (null or (>= 0.1 and <= 1e6)))
        {
            throw new InputException(
                "--step",
                null,
                "give a length from 0.1 to 1,000,000, in the plan's feet or metres"
            );
        }

        var source = PlanSource.FromPath(parsed.GetValue(plan)!);
        using var progress = new Progress(terminal, $"placing signals in {source.Name}");
        using var session = AuditSession.Open(rules.Settings(parsed, date.Of(parsed)));
        return SignalPlacement.Run(session, source, parsed.GetValue(output)!, spacing, progress.Notes);
    }
}
