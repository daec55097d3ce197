using System.Text.Json;

namespace SignalAudit;

/// <summary>Where a JSON value and its parts stand in the text, in bytes.</summary>
internal sealed class WrittenValue
{
    /// <summary>Its key, if it is a member of an object.</summary>
    public string? Key { get; private init; }

    /// <summary>Where its key begins, or with none the value itself.</summary>
    public int EntryStart { get; private init; }

    public int Start { get; private init; }
    public int End { get; private set; }

    /// <summary>The members of an object, or the items of a list.</summary>
    public List<WrittenValue> Parts { get; } = [];

    /// <param name="json">Sound JSON, with any comments and trailing commas.</param>
    public static WrittenValue Parse(ReadOnlySpan<byte> json)
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(json, options);
        reader.Read();
        return Read(ref reader);
    }

    private static WrittenValue Read(ref Utf8JsonReader reader)
    {
        var entryStart = (int)reader.TokenStartIndex;
        string? key = null;
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            key = reader.GetString();
            reader.Read();
        }

        var value = new WrittenValue
        {
            Key = key,
            EntryStart = entryStart,
            Start = (int)reader.TokenStartIndex,
        };
        if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                value.Parts.Add(Read(ref reader));
            }
        }

        value.End = (int)reader.BytesConsumed;
        return value;
    }
}
