using System.CommandLine;
using System.Globalization;

namespace SignalAudit.Cli;

/// <summary>The date on reports, against which waivers expire: --date, else SOURCE_DATE_EPOCH, else today.</summary>
internal sealed class DateFlag
{
    private const string Variable = "SOURCE_DATE_EPOCH";

    private readonly Option<string?> option = new("--date")
    {
        Description = $"The date on reports, and against which waivers expire. By default: {Variable}, or today.",
        HelpName = "yyyy-mm-dd",
    };

    public DateFlag(Command command) => command.Options.Add(option);

    public DateOnly Of(ParseResult parsed)
    {
        if (parsed.GetValue(option) is { } stated)
        {
            return FromText(stated, option.Name);
        }

        var epoch = Environment.GetEnvironmentVariable(Variable);
        return string.IsNullOrEmpty(epoch) ? DateOnly.FromDateTime(DateTime.Now) : FromEpoch(epoch);
    }

    public static DateOnly FromText(string text, string flag)
    {
        if (DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return date;
        }

        const string Fix = "write it as year-month-day, such as 2030-06-30";
        throw new InputException(flag, null, $"{PlainText.Quote(text)} is not a date; {Fix}");
    }

    private static DateOnly FromEpoch(string text)
    {
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
        {
            throw new InputException(Variable, null, $"{PlainText.Quote(text)} is not a number of seconds since 1970");
        }

        return DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(seconds));
    }
}
