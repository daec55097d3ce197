using System.CommandLine;
using System.CommandLine.Help;

namespace SignalAudit.Cli;

/// <summary>Parses the command line and runs a command. Whatever goes wrong ends in a message and exit 2.</summary>
internal static class App
{
    private static readonly Dictionary<string, Func<ICommand>> Commands = new(StringComparer.Ordinal)
    {
        ["check"] = () => new CheckCommand(),
        ["diff"] = () => new DiffCommand(),
        ["explain"] = () => new ExplainCommand(),
        ["export"] = () => new ExportCommand(),
        ["fix"] = () => new FixCommand(),
        ["import"] = () => new ImportCommand(),
        ["init"] = () => new InitCommand(),
        ["place"] = () => new PlaceCommand(),
        ["rulebook"] = () => new RulebookCommand(),
        ["rules"] = () => new RulesCommand(),
        ["schema"] = () => new SchemaCommand(),
        ["test"] = () => new TestCommand(),
        ["waive"] = () => new WaiveCommand(),
    };

    public static int Run(string[] args, Terminal terminal) => Guard(terminal, () => Invoke(args, terminal));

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
            terminal.Complain($"signalaudit: {Crash.Explain(e)}");
        }

        return ExitCode.NoAudit;
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        // A plan whose name starts with @ is a plan, not a file of further arguments.
        var noResponseFiles = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = RootFor(args, terminal).Parse(args.Length == 0 ? ["--help"] : args, noResponseFiles);
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
        {
            ExplainMisuse(parsed, terminal);
            return ExitCode.NoAudit;
        }

        using var output = new StreamWriter(terminal.Output, leaveOpen: true) { NewLine = "\n" };
        var configuration = new InvocationConfiguration
        {
            Output = output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        var exit = parsed.Invoke(configuration);
        return args.Length == 0 ? ExitCode.NoAudit : exit;
    }

    // Where a command is named, only that one is built, which shortens the start.
    private static RootCommand RootFor(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Checks a railway track-and-signal plan before it is built.");
        var named = args.Length > 0 && Commands.ContainsKey(args[0]) ? args[0] : null;
        foreach (var (name, create) in Commands)
        {
            if (named is null || named == name)
            {
                root.Subcommands.Add(create().Build(terminal));
            }
        }

        return root;
    }

    private static void ExplainMisuse(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var typed, ..])
        {
            var hint = Spelling.Hint(typed, Commands.Keys);
            terminal.Complain($"signalaudit: there is no command {PlainText.Quote(typed)}{hint}");
            return;
        }

        foreach (var error in parsed.Errors)
        {
            terminal.Complain($"signalaudit: {error.Message.ReplaceLineEndings("").Replace('\t', ' ')}");
        }

        terminal.Complain(
            command is RootCommand ? "See signalaudit --help." : $"See signalaudit {command.Name} --help."
        );
    }
}
