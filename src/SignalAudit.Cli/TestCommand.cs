using System.CommandLine;
using SignalAudit.Scripting;

namespace SignalAudit.Cli;

internal sealed class TestCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var paths = new Argument<string[]>("folder")
        {
            Description =
                "A folder of scripts, one script, or bundled:all. Scripts are code, and run with your rights.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "test",
            "Run each script on its examples. Exit 0: all as expected; 1: not so, or a rule never fires; 2: a script or an example did not run."
        )
        {
            paths,
        };
        var choice = new ScriptChoice(command);
        command.SetAction(parsed =>
        {
            var scripts = choice.Load(parsed, parsed.GetValue(paths)!);
            List<Fault> faults = [.. scripts.Faults];
            var sound = scripts.Rules.Count(rule => Test(rule, terminal, faults));
            terminal.Line(
                $"{sound} of {Wording.Count(scripts.Rules.Count, "script")} passed{(scripts.Faults.Count > 0 ? ", and others did not load" : "")}"
            );
            terminal.Complain(faults.Distinct());
            return faults.Count > 0 ? ExitCode.NoAudit
                : sound == scripts.Rules.Count ? ExitCode.Pass
                : ExitCode.Fail;
        });
        return command;
    }

    private static bool Test(ScriptRule rule, Terminal terminal, List<Fault> faults)
    {
        var (isSound, fires) = (true, false);
        void Tell(string name, List<string> objections)
        {
            isSound &= objections.Count == 0;
            terminal.Line($"{(objections.Count == 0 ? "ok  " : "FAIL")}  {rule.Descriptor.Id}  {name}");
            objections.ForEach(line => terminal.Line("  " + line));
        }

        try
        {
            foreach (var example in Example.Of(rule))
            {
                var results = example.Run(rule, plan => PlanFiles.Load(plan, terminal.Error));
                fires |= results.Any(result => result.Outcome == Outcome.Fail);
                Tell(example.Name, [.. example.Differences(results)]);
            }

            if (!fires)
            {
                Tell(
                    "has no example on which it fires",
                    [$"add a plan that fails it to {ScriptPaths.Shown(Example.FileFor(rule))}"]
                );
            }
        }
        catch (InputException refusal)
        {
            faults.AddRange(refusal.Faults);
            Tell("did not run", ["the reason is on standard error"]);
        }

        return isSound;
    }
}
