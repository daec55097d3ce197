using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SignalAudit.Library;

/// <summary>Adds to the end of a config's waivers, and keeps every other character of it, comments too.</summary>
internal static partial class WaiverList
{
    public const string EmptyConfig = "{\n  \"formatVersion\": 1\n}\n";

    /// <param name="config">A sound config.</param>
    /// <param name="waivers">The JSON of each, on one line.</param>
    public static string Append(ReadOnlySpan<byte> config, IReadOnlyList<string> waivers)
    {
        var newLine = config.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
        var lines = string.Join(',', waivers.Select(waiver => $"{newLine}    {waiver}")) + $"{newLine}  ";
        var (isList, isEmpty, lastEnd, close) = FindEnd(config);
        var added = isList ? lines : $"{newLine}  \"waivers\": [{lines}]{newLine}";

        // The comma goes before any comment on the last item, and the new items after it.
        var between = Encoding.UTF8.GetString(config[lastEnd..close]).TrimEnd();
        var hasComma = Comment().Replace(between, "").Contains(',', StringComparison.Ordinal);
        return string.Concat(
            Encoding.UTF8.GetString(config[..lastEnd]),
            isEmpty || hasComma ? "" : ",",
            between + added,
            Encoding.UTF8.GetString(config[close..])
        );
    }

    /// <summary>The end of the list of waivers, or with none that of the config.</summary>
    private static (bool IsList, bool IsEmpty, int LastEnd, int Close) FindEnd(ReadOnlySpan<byte> config)
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(config, options);
        reader.Read();
        var (isList, isEmpty, lastEnd) = (false, true, (int)reader.BytesConsumed);
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            isEmpty = reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("waivers");
            if (isEmpty)
            {
                isList = reader.Read();
            }
            else
            {
                reader.Skip();
            }

            lastEnd = (int)reader.BytesConsumed;
        }

        return (isList, isEmpty, lastEnd, (int)reader.TokenStartIndex);
    }

    [GeneratedRegex(@"//[^\n]*|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
