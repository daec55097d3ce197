using System.CommandLine;
using SignalAudit.Reports;

namespace SignalAudit.Cli;

internal sealed class DiffCommand : ICommand
{
    private static readonly (string Name, string Extension, Action<PlanDiff, Stream> Write)[] Formats =
    [
        ("text", ".txt", TextDiff.Write),
        ("json", ".json", JsonDiff.Write),
        ("markdown", ".md", MarkdownDiff.Write),
    ];

    private readonly Command command = new(
        "diff",
        "Compare two revisions of a plan. Exit 0: no worse; 1: a failure is new or worse; 2: no comparison; 3: something is newly unchecked."
    );
    private readonly Argument<string> oldPlan = new("old") { Description = "The earlier plan or workbook." };
    private readonly Argument<string> newPlan = new("new") { Description = "The later one." };
    private readonly Option<string> format = new("--format")
    {
        Description = "The format of standard output.",
        DefaultValueFactory = _ => "text",
    };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = "Also write the comparison: .json, .md, .txt. May be repeated.",
        HelpName = "file",
    };
    private readonly Option<bool> all = new("--all")
    {
        Description = "List the findings that are the same in both, too.",
    };
    private readonly FailOn failOn;
    private readonly RuleOptions rules;
    private readonly ReportDate date;

    public DiffCommand()
    {
        command.Arguments.Add(oldPlan);
        command.Arguments.Add(newPlan);
        Array.ForEach<Option>(
            [format.AcceptOnlyFromAmong([.. Formats.Select(known => known.Name)]), outputs, all],
            command.Options.Add
        );
        failOn = new FailOn(command, "The least severity at which a new or worse failure gives exit 1.");
        rules = new RuleOptions(command);
        date = new ReportDate(command);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Diff(parsed, terminal));
        return command;
    }

    private static Action<PlanDiff, Stream> WriterFor(string file) =>
        Array.Find(Formats, known => file.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase)).Write
        ?? throw new InputException(file, null, "the extension names no format of diff; use .json, .md or .txt");

    private int Diff(ParseResult parsed, Terminal terminal)
    {
        Schemas.Prepare("plan");
        string[] files = [parsed.GetValue(oldPlan)!, parsed.GetValue(newPlan)!];
        var writers = (parsed.GetValue(outputs) ?? []).Select(file => (File: file, Write: WriterFor(file))).ToList();
        writers.ForEach(output => OutputFile.RefuseInputs(output.File, files));

        var choice = rules.Choose(parsed);
        choice.Validate();
        var reports = Audit(files, choice, parsed, terminal);
        if (Array.Exists(reports, report => report.Plan is null))
        {
            terminal.Complain(reports.SelectMany(report => report.Faults).Distinct());
            return ExitCode.NoAudit;
        }

        var diff = new PlanDiff(reports[0], reports[1], parsed.GetValue(all));
        List<Fault> faults = [.. diff.Faults];
        foreach (var (file, write) in writers)
        {
            faults.AddRange(
                OutputFile.TryWrite(file, reports.SelectMany(choice.Inputs), stream => write(diff, stream))
            );
        }

        Array.Find(Formats, known => known.Name == parsed.GetValue(format)).Write(diff, terminal.Output);
        terminal.Complain(faults);
        return faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Of(diff.Verdict);
    }

    private PlanReport[] Audit(string[] files, RuleChoice choice, ParseResult parsed, Terminal terminal)
    {
        var (day, least) = (date.Of(parsed), failOn.Of(parsed));
        using var notes = new StringWriter { NewLine = "\n" };
        PlanReport[] reports;
        using (var progress = new Progress(terminal, "checking both plans"))
        {
            reports = Array.ConvertAll(files, file => choice.Audit(file, notes, least, day));
        }

        terminal.Error.Write(notes);
        return reports;
    }
}
