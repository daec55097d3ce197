using System.CommandLine;
using System.CommandLine.Parsing;

namespace SignalAudit.Cli;

internal sealed class CheckCommand : ICommand
{
    private readonly Command command = new(
        "check",
        "Audit plans. Exit 0: pass; 1: something failed; 2: no audit; 3: something is unchecked."
    );
    private readonly Argument<string[]> plans = new("plan")
    {
        Description = "A plan, a workbook, a railML file, or a folder of CSV tables or of *.plan.json and *.plan.xlsx.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> format = Flags.Format("The format of standard output.", "text", "json");
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = $"Also write a report: {string.Join(", ", AuditReport.Extensions)}. May be repeated.",
        HelpName = "file",
    };
    private readonly Option<bool> all = Flags.Switch("--all", "List passes too, and what lies outside the plan.");
    private readonly Option<bool> working = Flags.Switch("--working", "Spell out each braking sum in the text.");
    private readonly Option<bool> watch = Flags.Switch(
        "--watch",
        "Check again whenever an input changes, until Ctrl-C."
    );
    private readonly Option<bool> showWaivers = Flags.Switch(
        "--show-waivers",
        "Print under each finding in the text the waiver that would accept it, to paste into the config."
    );
    private readonly Option<bool> strictWaivers = Flags.Switch(
        "--strict-waivers",
        "Fail on a waiver that is unused, lapsed or expired."
    );
    private readonly FailOnFlag failOn;
    private readonly RuleFlags rules;
    private readonly DateFlag date;
    private readonly ImportFlags imports;

    public CheckCommand()
    {
        command.Arguments.Add(plans);
        command.AddOptions(format, outputs, all, working, watch, showWaivers, strictWaivers);
        failOn = new FailOnFlag(command, "The least severity that fails a plan.");
        rules = new RuleFlags(command);
        date = new DateFlag(command);
        imports = new ImportFlags(command);
        plans.Validators.Add(RefuseUnknownFlags);
    }

    public Command Build(Terminal terminal)
    {
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static PlanAudit[] Audit(AuditSession session, IReadOnlyList<PlanSource> sources, Progress progress)
    {
        var count = Wording.Count(sources.Count, "plan");
        progress.Doing = sources is [var only] ? $"checking {only.Name}" : $"checking {count}";
        return session.AuditAll(sources, done => progress.Doing = $"checked {done} of {count}");
    }

    // Or a misspelt flag would be taken for the name of a plan.
    private void RefuseUnknownFlags(ArgumentResult result)
    {
        foreach (var name in result.Tokens.Select(token => token.Value))
        {
            if (name.StartsWith('-') && !Path.Exists(name))
            {
                var hint = Spelling.Hint(name, command.Options.Select(option => option.Name));
                result.AddError($"there is no option {name}{hint}");
            }
        }
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        if (!parsed.GetValue(watch))
        {
            return Check(parsed, terminal, []);
        }

        string[] named = [.. parsed.GetValue(plans)!, .. rules.Named(parsed)];
        return Watch.Run(terminal, named, inputs => Check(parsed, terminal, inputs));
    }

    private int Check(ParseResult parsed, Terminal terminal, HashSet<string> inputs)
    {
        AuditSession.WarmUp();
        var files = PlanFiles.Expand(parsed.GetValue(plans)!);
        var reportFiles = parsed.GetValue(outputs) ?? [];
        foreach (var file in reportFiles)
        {
            AuditReport.RefuseBadName(file, files);
        }

        var sources = imports.SourcesOf(files, parsed, terminal);
        PlanAudit[] audits;
        AuditReport report;
        List<Fault> unwritten = [];
        using (var progress = new Progress(terminal, "loading rules"))
        {
            var settings = rules.Settings(parsed, date.Of(parsed), failOn.Of(parsed), parsed.GetValue(strictWaivers));
            settings.OnlyCountsPasses = reportFiles.Length == 0 && !parsed.GetValue(all);
            using var session = AuditSession.Open(settings);
            inputs.UnionWith(session.ScriptPaths);
            session.ThrowIfRefused();
            audits = Audit(session, sources, progress);
            report = new AuditReport(audits) { ListsAll = parsed.GetValue(all) };
            inputs.UnionWith(report.Inputs);
            foreach (var file in reportFiles)
            {
                progress.Doing = $"writing {file}";
                if (!report.TrySave(file, out var reasons))
                {
                    unwritten.AddRange(reasons);
                }
            }
        }

        return terminal.Conclude(
            () => Print(report, parsed, terminal),
            [.. report.Faults, .. unwritten],
            report.Verdict
        );
    }

    private void Print(AuditReport report, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(format) == "json")
        {
            report.Write(terminal.Output, ReportFormat.Json);
        }
        else
        {
            report.WriteForTerminal(
                terminal.Output,
                terminal.HasColour,
                parsed.GetValue(working),
                parsed.GetValue(showWaivers)
            );
        }
    }
}
