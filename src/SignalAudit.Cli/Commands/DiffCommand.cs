using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class DiffCommand : ICommand
{
    private readonly Command command = new(
        "diff",
        "Compare two revisions of a plan. Exit 0: no worse; 1: a failure is new or worse; 2: no comparison; "
            + "3: something is newly unchecked."
    );
    private readonly Argument<string> oldPlan = new("old") { Description = "The earlier plan, sheets or railML." };
    private readonly Argument<string> newPlan = new("new") { Description = "The later one." };
    private readonly Option<string> format = Flags.Format("The format of standard output.", "text", "json", "markdown");
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = "Also write the comparison: .html, .json, .md, .pdf, .txt. May be repeated.",
        HelpName = "file",
    };
    private readonly Option<bool> all = Flags.Switch("--all", "List the findings that are the same in both, too.");
    private readonly FailOnFlag failOn;
    private readonly RuleFlags rules;
    private readonly DateFlag date;
    private readonly ImportFlags imports;

    public DiffCommand()
    {
        command.Arguments.Add(oldPlan);
        command.Arguments.Add(newPlan);
        command.AddOptions(format, outputs, all);
        failOn = new FailOnFlag(command, "The least severity at which a new or worse failure gives exit 1.");
        rules = new RuleFlags(command);
        date = new DateFlag(command);
        imports = new ImportFlags(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Diff(parsed, terminal));
        return command;
    }

    private int Diff(ParseResult parsed, Terminal terminal)
    {
        AuditSession.WarmUp();
        string[] files = [parsed.GetValue(oldPlan)!, parsed.GetValue(newPlan)!];
        var outputFiles = parsed.GetValue(outputs) ?? [];
        foreach (var file in outputFiles)
        {
            PlanComparison.RefuseBadName(file, files);
        }

        var audits = Audit(imports.SourcesOf(files, parsed, terminal), parsed, terminal);
        if (audits.Any(audit => audit.Plan is null))
        {
            terminal.Note(audits.SelectMany(audit => audit.Notes));
            terminal.Complain(audits.SelectMany(audit => audit.Faults).Distinct());
            return ExitCode.NoAudit;
        }

        var comparison = new PlanComparison(audits[0], audits[1], parsed.GetValue(all), date.Of(parsed));
        List<Fault> faults = [.. comparison.Faults];
        foreach (var file in outputFiles)
        {
            faults.AddRange(comparison.Save(file));
        }

        return terminal.Conclude(
            () => comparison.Write(terminal.Output, parsed.GetValue(format)!),
            faults,
            comparison.Verdict
        );
    }

    private PlanAudit[] Audit(IReadOnlyList<PlanSource> sources, ParseResult parsed, Terminal terminal)
    {
        using var progress = new Progress(terminal, "checking both plans");
        using var session = AuditSession.Open(rules.Settings(parsed, date.Of(parsed), failOn.Of(parsed)));
        session.ThrowIfRefused();
        return [.. sources.Select(source => session.Audit(source))];
    }
}
