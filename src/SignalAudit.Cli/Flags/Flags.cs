using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>The plain kinds of flag that several commands have.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    /// <summary>The first of the choices is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] choices)
    {
        var option = new Option<string>(name) { Description = description, DefaultValueFactory = _ => choices[0] };
        return option.AcceptOnlyFromAmong(choices);
    }

    public static Option<string> Format(string description, params string[] formats) =>
        Choice("--format", description, formats);

    public static Option<string> RequiredOutput(string valueName, string description) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = valueName,
            Required = true,
        };

    public static void AddOptions(this Command command, params Option[] options)
    {
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }
}
