using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class FixCommand : ICommand
{
    private readonly Command command = new(
        "fix",
        "Propose edits to the design that mend a plan's failures, and write them into a new plan. Exits as check does on that."
    );
    private readonly Argument<string> plan = new("plan")
    {
        Description = "A plan, sheets or railML. It is not changed.",
    };
    private readonly Option<string> output = Flags.RequiredOutput("file", "The new plan, a .json file.");
    private readonly FailOnFlag failOn;
    private readonly RuleFlags rules;
    private readonly DateFlag date;
    private readonly ImportFlags imports;

    public FixCommand()
    {
        command.Arguments.Add(plan);
        command.AddOptions(output);
        failOn = new FailOnFlag(command, "The least severity that fails the plan, and that a signal may be moved for.");
        rules = new RuleFlags(command);
        date = new DateFlag(command);
        imports = new ImportFlags(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Print(Fix(parsed, terminal), terminal));
        return command;
    }

    private static int Print(PlanRepair repair, Terminal terminal)
    {
        terminal.Lines([.. repair.Account, ""]);
        new AuditReport(repair.Audit).WriteForTerminal(terminal.Output, terminal.HasColour, showsWorking: false);
        return ExitCode.Of(repair.Audit.Verdict);
    }

    private PlanRepair Fix(ParseResult parsed, Terminal terminal)
    {
        var source = imports.SourceOf(parsed.GetValue(plan)!, parsed);
        using var progress = new Progress(terminal, $"mending {source.Name}");
        using var session = AuditSession.Open(rules.Settings(parsed, date.Of(parsed), failOn.Of(parsed)));
        return PlanRepair.Run(session, source, parsed.GetValue(output)!, progress.Notes);
    }
}
