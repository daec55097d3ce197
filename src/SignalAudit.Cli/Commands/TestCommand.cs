using System.CommandLine;

namespace SignalAudit.Cli;

internal sealed class TestCommand : ICommand
{
    private const string Description =
        "Run each script on its examples. Exit 0: all as expected; 1: not so, or a rule never fires; "
        + "2: a script or an example did not run.";

    public Command Build(Terminal terminal)
    {
        var paths = new Argument<string[]>("folder")
        {
            Description =
                "A folder of scripts, one script, or bundled:all. Scripts are code, and run with your rights.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("test", Description) { paths };
        var timeout = new ScriptTimeoutFlag(command);
        command.SetAction(parsed =>
        {
            var settings = new AuditSettings
            {
                Scripts = parsed.GetValue(paths)!,
                ScriptTimeout = timeout.Of(parsed),
                OwnsProcess = true,
            };
            return Test(settings, terminal);
        });
        return command;
    }

    private static int Test(AuditSettings settings, Terminal terminal)
    {
        var trial = new ScriptTrial(outcome => Print(outcome, terminal), terminal.Error);
        trial.Run(settings);

        var tally = $"{trial.ScriptsPassed} of {Wording.Count(trial.ScriptsRun, "script")} passed";
        var summary = trial.AllLoaded ? tally : $"{tally}, and others did not load";
        var verdict = trial.ScriptsPassed == trial.ScriptsRun ? Verdict.Pass : Verdict.Fail;
        return terminal.Conclude(() => terminal.Line(summary), trial.Faults, verdict);
    }

    private static void Print(ExampleOutcome outcome, Terminal terminal)
    {
        var label = outcome.Objections.Count == 0 ? "ok  " : "FAIL";
        terminal.Line($"{label}  {outcome.Rule}  {outcome.Example}");
        terminal.Lines(outcome.Objections.Select(objection => $"  {objection}"));
    }
}
