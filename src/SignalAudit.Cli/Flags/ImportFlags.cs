using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>The flags of import, which every command that reads sheets or railML may take.</summary>
internal sealed class ImportFlags
{
    private readonly Option[] options = [.. ImportFlag.All.Select(OptionFor)];

    public ImportFlags(Command command) => command.AddOptions(options);

    public PlanSource SourceOf(string path, ParseResult parsed) => PlanSource.FromPath(path).With(ChoicesOf(parsed));

    /// <summary>
    /// Among sheets or railML, a JSON plan is read as it is, and a note says so. With none of those, the flags would
    /// do nothing at all, so each plan keeps them and is refused.
    /// </summary>
    public IReadOnlyList<PlanSource> SourcesOf(IEnumerable<string> paths, ParseResult parsed, Terminal terminal)
    {
        var choices = ChoicesOf(parsed);
        PlanSource[] sources = [.. paths.Select(path => PlanSource.FromPath(path).With(choices))];
        if (choices.IsEmpty || !sources.Any(source => source.IsImported))
        {
            return sources;
        }

        foreach (var source in sources.Where(source => !source.IsImported))
        {
            terminal.Complain($"{source.Name}: note: {choices.NotForJson}, so it is read as it stands");
        }

        return [.. sources.Select(source => source.IsImported ? source : source.With(ImportChoices.None))];
    }

    private static Option OptionFor(ImportFlag flag)
    {
        if (flag.Repeats)
        {
            return new Option<string[]>(flag.Name) { HelpName = flag.ValueName, Description = flag.Help };
        }

        var option = new Option<string>(flag.Name) { HelpName = flag.ValueName, Description = flag.Help };
        return flag.Choices.Length == 0 ? option : option.AcceptOnlyFromAmong(flag.Choices);
    }

    private ImportChoices ChoicesOf(ParseResult parsed)
    {
        var choices = ImportChoices.None;
        foreach (var option in options)
        {
            foreach (var token in parsed.GetResult(option)?.Tokens ?? [])
            {
                choices = choices.With(option.Name, token.Value);
            }
        }

        return choices;
    }
}
