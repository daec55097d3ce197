using System.CommandLine;
using System.Globalization;
using SignalAudit.Scripting;

namespace SignalAudit.Cli;

/// <summary>Loads the scripts that a command line names, with the time that it allows them.</summary>
internal sealed class ScriptChoice
{
    private readonly Option<string?> timeout = new("--script-timeout")
    {
        Description = "How long a script may run on one plan. By default: the config's scriptTimeout, or 30.",
        HelpName = "seconds",
    };

    public ScriptChoice(Command command)
    {
        command.Options.Add(timeout);
        timeout.Validators.Add(result =>
        {
            if (result.Tokens is [var typed] && Seconds(typed.Value) is null)
            {
                result.AddError("--script-timeout must be a number of seconds, above 0 and at most 86400.");
            }
        });
    }

    public ScriptSet Load(ParseResult parsed, IReadOnlyList<string> paths, Duration? configured = null)
    {
        // The tool writes to its own streams, so only scripts are touched: they can neither spoil a report nor wait for a key.
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);
        return new ScriptSet(
            RuleOptions.BuiltIn,
            paths,
            Seconds(parsed.GetValue(timeout)) ?? configured ?? ScriptSet.DefaultTimeout,
            ScriptCache.OfUser()
        );
    }

    private static Duration? Seconds(string? text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
        && seconds is > 0 and <= 86_400
            ? Duration.FromSeconds(seconds)
            : null;
}
