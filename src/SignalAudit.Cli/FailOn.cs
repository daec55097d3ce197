using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>The --fail-on flag.</summary>
internal sealed class FailOn
{
    private readonly Option<string> flag;

    public FailOn(Command command, string description) =>
        command.Options.Add(
            flag = new Option<string>("--fail-on")
            {
                Description = description,
                DefaultValueFactory = _ => "error",
            }.AcceptOnlyFromAmong("error", "warning", "note")
        );

    public Severity Of(ParseResult parsed) => Words<Severity>.Parse(parsed.GetValue(flag)!);
}
