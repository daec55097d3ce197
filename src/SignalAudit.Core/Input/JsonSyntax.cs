using System.Text;
using System.Text.Json;

namespace SignalAudit;

/// <summary>Parses JSON, and puts a syntax error in a user's words.</summary>
internal static class JsonSyntax
{
    public static readonly JsonReaderOptions AsPeopleWrite = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    public static readonly JsonDocumentOptions DocumentOptions = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    public static JsonDocument Parse(SourceText text) =>
        Read(text, _ => JsonDocument.Parse(text.Bytes, DocumentOptions));

    public static JsonIndex Index(SourceText text) =>
        Read(text, mostValues => new JsonIndex(text.Bytes.Span, mostValues));

    /// <summary>What a JSON string says. Throws <see cref="InvalidOperationException"/> on half a character.</summary>
    public static string Unquote(ReadOnlySpan<byte> quoted)
    {
        if (!quoted.Contains((byte)'\\'))
        {
            return Encoding.UTF8.GetString(quoted[1..^1]);
        }

        var reader = new Utf8JsonReader(quoted);
        reader.Read();
        return reader.GetString()!;
    }

    /// <summary>False for a string whose \u escapes make half a character.</summary>
    public static bool IsText(ReadOnlySpan<byte> quoted)
    {
        if (quoted.IndexOf("\\u"u8) < 0)
        {
            return true;
        }

        try
        {
            Unquote(quoted);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static T Read<T>(SourceText text, Func<int, T> parse)
    {
        try
        {
            var mostValues = MostValuesIn(text);
            RefuseBrokenKeys(text);
            return parse(mostValues);
        }
        catch (JsonException e)
        {
            var offset = text.OffsetOf(e.LineNumber ?? 0, e.BytePositionInLine ?? 0);
            throw new InputException(text.File, text.Locate(offset), Explain(text.Bytes.Span, offset, e.Message));
        }
    }

    // Every value but the first follows one of these marks, so their count bounds the memory that parsing takes.
    private static int MostValuesIn(SourceText text)
    {
        var bytes = text.Bytes.Span;
        var marks = bytes.Count((byte)',') + bytes.Count((byte)'[') + bytes.Count((byte)'{');
        if (marks > Limits.JsonValues)
        {
            var limit = FormattableString.Invariant($"{Limits.JsonValues:N0} values");
            throw new InputException(
                text.File,
                null,
                $"the file is over the limit of {limit}; split it into several plans"
            );
        }

        return marks + 1;
    }

    // Looking up any key of an object throws if another of its keys is half a character.
    private static void RefuseBrokenKeys(SourceText text)
    {
        var bytes = text.Bytes.Span;
        if (bytes.IndexOf("\\ud"u8) < 0 && bytes.IndexOf("\\uD"u8) < 0)
        {
            return;
        }

        var reader = new Utf8JsonReader(bytes, AsPeopleWrite);
        while (reader.Read())
        {
            var isKey = reader.TokenType == JsonTokenType.PropertyName;
            if (isKey && !IsText(bytes.Slice((int)reader.TokenStartIndex, reader.ValueSpan.Length + 2)))
            {
                throw new InputException(
                    text.File,
                    text.Locate((int)reader.TokenStartIndex),
                    "a \\u escape in the key is half of a character; write the character itself"
                );
            }
        }
    }

    private static string Explain(ReadOnlySpan<byte> text, int offset, string parserSays)
    {
        bool Says(string words) => parserSays.Contains(words, StringComparison.Ordinal);
        var rest = text[(offset > 0 && text[offset - 1] == '-' ? offset - 1 : offset)..];
        var found = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 24)]).Split('\n', '\r', ',')[0].Trim();
        return text.Trim(" \t\r\n"u8) switch
        {
            [] => "the file is empty",
            [(byte)'<', ..] => "this is XML, not JSON; if it is railML, run signalaudit import on it first",
            _ when Says("depth of") => $"lists and objects nest deeper than the limit of {Limits.Nesting}",
            _ when rest.Trim(" \t\r\n"u8).IsEmpty => "the JSON stops short; a closing quote, ] or } is missing",
            _ when found.StartsWith("NaN", StringComparison.Ordinal)
                    || found.TrimStart('-').StartsWith("Inf", StringComparison.Ordinal) =>
                $"{found.TrimEnd('}', ']', ' ')} is not a number that can be checked; give a figure, or leave the key out",
            _ when found is ['\'' or '“' or '”' or '‘' or '’', ..] => "JSON text needs plain double quotes (\")",
            _ when found is ['+', ..] && Says("within a number") || found is ['+', ..] && Says("end of a number") =>
                "a station must be in quotes, such as \"123+45\"",
            _ when Says("within a JSON string") =>
                "text may not hold a raw line break, tab or lone \\; a closing quote may be missing",
            _ when Says("after a single JSON value") =>
                $"{PlainText.Quote(found)} follows the end of the JSON; remove it, or a closing bracket before it",
            _ when Says("after a value") =>
                $"the JSON is broken at {PlainText.Quote(found)}; a comma or a closing bracket is missing before it",
            _ when Says("property name") =>
                $"the JSON is broken at {PlainText.Quote(found)}; a key in double quotes, then a colon, belongs here",
            _ =>
                $"the JSON is broken at {PlainText.Quote(found)}; a number, text in double quotes, true, false, a list or an object belongs here",
        };
    }
}
