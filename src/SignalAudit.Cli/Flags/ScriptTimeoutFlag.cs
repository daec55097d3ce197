using System.CommandLine;
using System.Globalization;

namespace SignalAudit.Cli;

/// <summary>How long a script may run on one plan.</summary>
internal sealed class ScriptTimeoutFlag
{
    private readonly Option<string?> option = new("--script-timeout")
    {
        Description = "How long a script may run on one plan. By default: the config's scriptTimeout, or 30.",
        HelpName = "seconds",
    };

    public ScriptTimeoutFlag(Command command)
    {
        command.Options.Add(option);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var typed] && Parse(typed.Value) is null)
            {
                result.AddError("--script-timeout must be a number of seconds, above 0 and at most 86400.");
            }
        });
    }

    public TimeSpan? Of(ParseResult parsed) => Parse(parsed.GetValue(option));

    private static TimeSpan? Parse(string? text)
    {
        var isNumber = double.TryParse(
            text,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var seconds
        );
        if (!isNumber || seconds is not (> 0 and <= 86_400))
        {
            return null;
        }

        return TimeSpan.FromTicks(Math.Max(1, (long)Math.Round(seconds * TimeSpan.TicksPerSecond)));
    }
}
