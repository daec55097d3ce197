using System.CommandLine;
using SignalAudit.Reports;

namespace SignalAudit.Cli;

internal sealed class CheckCommand : ICommand
{
    private readonly Command command = new(
        "check",
        "Audit plans. Exit 0: pass; 1: something failed; 2: no audit; 3: something is unchecked."
    );
    private readonly Argument<string[]> plans = new("plan")
    {
        Description = "A plan, a workbook, or a folder of *.plan.json and *.plan.xlsx files.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> format = new("--format")
    {
        Description = "The format of standard output.",
        DefaultValueFactory = _ => "text",
    };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = $"Also write a report: {string.Join(", ", ReportFormats.Extensions)}. May be repeated.",
        HelpName = "file",
    };
    private readonly Option<bool> all = new("--all")
    {
        Description = "List passes too, and what lies outside the plan.",
    };
    private readonly Option<bool> working = new("--working")
    {
        Description = "Spell out each braking sum in the text.",
    };
    private readonly Option<bool> watch = new("--watch")
    {
        Description = "Check again whenever an input changes, until Ctrl-C.",
    };
    private readonly FailOn failOn;
    private readonly RuleOptions rules;
    private readonly ReportDate date;

    public CheckCommand()
    {
        command.Arguments.Add(plans);
        Array.ForEach<Option>(
            [format.AcceptOnlyFromAmong("text", "json"), outputs, all, working, watch],
            command.Options.Add
        );
        failOn = new FailOn(command, "The least severity that fails a plan.");
        rules = new RuleOptions(command);
        date = new ReportDate(command);
        plans.Validators.Add(result =>
        {
            foreach (
                var flag in result
                    .Tokens.Select(token => token.Value)
                    .Where(name => name.StartsWith('-') && !Path.Exists(name))
            )
            {
                result.AddError(
                    $"there is no option {flag}{Spelling.Hint(flag, command.Options.Select(option => option.Name))}"
                );
            }
        });
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed =>
            parsed.GetValue(watch)
                ? Watch.Run(terminal, [.. parsed.GetValue(plans)!, .. rules.Named(parsed)], watched =>
                    Check(parsed, terminal, watched)
                )
                : Check(parsed, terminal, [])
        );
        return command;
    }

    private int Check(ParseResult parsed, Terminal terminal, HashSet<string> inputs)
    {
        Schemas.Prepare("plan");
        var files = PlanFiles.Expand(parsed.GetValue(plans)!);
        var writers = (parsed.GetValue(outputs) ?? [])
            .Select(file => (File: file, Write: ReportFormats.For(file)))
            .ToList();
        writers.ForEach(output => OutputFile.RefuseInputs(output.File, files));

        using var notes = new StringWriter { NewLine = "\n" };
        List<Fault> unwritten = [];
        Report report;
        using (var progress = new Progress(terminal, "loading rules"))
        {
            var choice = rules.Choose(parsed);
            inputs.UnionWith(choice.ScriptPaths);
            choice.Validate();
            report = Audit(files, choice, parsed, notes, progress);
            inputs.UnionWith(report.Plans.SelectMany(choice.Inputs));
            foreach (var (file, write) in writers)
            {
                progress.Doing = $"writing {file}";
                unwritten.AddRange(OutputFile.TryWrite(file, inputs, stream => write(report, stream)));
            }
        }

        List<Fault> faults = [.. report.Plans.SelectMany(plan => plan.Faults).Distinct(), .. unwritten];
        terminal.Error.Write(notes);
        Print(report, parsed, terminal);
        terminal.Complain(faults);
        return faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Of(report.Verdict);
    }

    private Report Audit(
        IReadOnlyList<string> files,
        RuleChoice choice,
        ParseResult parsed,
        TextWriter notes,
        Progress progress
    )
    {
        var (day, least, done) = (date.Of(parsed), failOn.Of(parsed), 0);
        var audits = new (PlanReport Report, string Notes)[files.Count];
        progress.Doing = files.Count == 1 ? $"checking {files[0]}" : $"checking {files.Count} plans";
        Parallel.For(0, files.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            using var own = new StringWriter { NewLine = "\n" };
            audits[i] = (choice.Audit(files[i], own, least, day), own.ToString());
            progress.Doing = $"checked {Interlocked.Increment(ref done)} of {Wording.Count(files.Count, "plan")}";
        });
        Array.ForEach(audits, audit => notes.Write(audit.Notes));
        return new Report([.. audits.Select(audit => audit.Report)], parsed.GetValue(all), day);
    }

    private void Print(Report report, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(format) == "json")
        {
            JsonReport.Write(report, terminal.Output);
        }
        else
        {
            TextReport.Write(report, terminal.Output, terminal.HasColour, parsed.GetValue(working));
        }
    }
}
