using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>The least severity that fails a plan.</summary>
internal sealed class FailOnFlag
{
    private readonly Option<string> option;

    public FailOnFlag(Command command, string description)
    {
        option = Flags.Choice("--fail-on", description, "error", "warning", "note");
        command.Options.Add(option);
    }

    public Severity Of(ParseResult parsed) =>
        parsed.GetValue(option) switch
        {
            "note" => Severity.Note,
            "warning" => Severity.Warning,
            _ => Severity.Error,
        };
}
