using System.CommandLine;
using System.Globalization;

namespace SignalAudit.Cli;

/// <summary>The date that reports carry and waivers expire against: --date, else SOURCE_DATE_EPOCH, else today.</summary>
internal sealed class ReportDate
{
    private const string Variable = "SOURCE_DATE_EPOCH";

    private readonly Option<string?> option = new("--date")
    {
        Description = $"The date on reports, and against which waivers expire. By default: {Variable}, or today.",
        HelpName = "yyyy-mm-dd",
    };

    public ReportDate(Command command) => command.Options.Add(option);

    public DateOnly Of(ParseResult parsed)
    {
        if (parsed.GetValue(option) is { } stated)
        {
            return DateOnly.TryParseExact(
                stated,
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var date
            )
                ? date
                : throw new InputException(
                    "--date",
                    null,
                    $"{PlainText.Quote(stated)} is not a date; write it as year-month-day, such as 2030-06-30"
                );
        }

        return Environment.GetEnvironmentVariable(Variable) switch
        {
            null or "" => DateOnly.FromDateTime(DateTime.Now),
            var text
                when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
                    && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds() => DateOnly.FromDateTime(
                DateTime.UnixEpoch.AddSeconds(seconds)
            ),
            var text => throw new InputException(
                Variable,
                null,
                $"{PlainText.Quote(text)} is not a number of seconds since 1970"
            ),
        };
    }
}
