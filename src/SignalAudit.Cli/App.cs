using System.CommandLine;
using System.CommandLine.Help;

namespace SignalAudit.Cli;

/// <summary>Parses the command line and runs a command. Whatever goes wrong ends in a message and exit 2.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal) => Guard(terminal, () => Invoke(args, terminal));

    public static string Crash(Exception e) =>
        $"stopped by a fault in the tool itself ({e.GetType().Name}: {e.Message}); please report it with the input";

    public static int Guard(Terminal terminal, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (InputException e)
        {
            terminal.Complain(e.Faults);
        }
        catch (IOException e)
        {
            terminal.Complain($"signalaudit: {e.Message}");
        }
        catch (Exception e)
        {
            terminal.Complain($"signalaudit: {Crash(e)}");
        }

        return ExitCode.NoAudit;
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Checks a railway track-and-signal plan before it is built.");
        var commands = typeof(App)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
            .Select(type => ((ICommand)Activator.CreateInstance(type)!).Build(terminal));
        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Subcommands.Add(command);
        }

        // A plan whose name starts with @ is a plan, not a file of further arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
        {
            return Misused(parsed, terminal);
        }

        using var output = new StreamWriter(terminal.Output, leaveOpen: true) { NewLine = "\n" };
        var exit = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        return args.Length == 0 ? ExitCode.NoAudit : exit;
    }

    private static int Misused(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var typed, ..])
        {
            terminal.Complain(
                $"signalaudit: there is no command {PlainText.Quote(typed)}{Spelling.Hint(typed, command.Subcommands.Select(known => known.Name))}"
            );
            return ExitCode.NoAudit;
        }

        foreach (var error in parsed.Errors)
        {
            terminal.Complain($"signalaudit: {error.Message.ReplaceLineEndings("").Replace('\t', ' ')}");
        }

        terminal.Complain($"See signalaudit {(command is RootCommand ? "" : command.Name + " ")}--help.");
        return ExitCode.NoAudit;
    }
}
