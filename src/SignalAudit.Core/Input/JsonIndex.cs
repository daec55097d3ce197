using System.Text.Json;

namespace SignalAudit;

/// <summary>Where one JSON value is written, in bytes.</summary>
/// <param name="KeyStart">Just inside the opening quote of its key, if it has one.</param>
/// <param name="KeyLength">Of the key as it is written, without its quotes.</param>
/// <param name="Start">Its first byte.</param>
/// <param name="End">Just past its last byte.</param>
/// <param name="Next">The first row after this value and all that it holds.</param>
internal record struct JsonRow(int KeyStart, int KeyLength, int Start, int End, int Next);

/// <summary>
/// A row for each value of a JSON text, in the order that they are written. A JsonDocument of a large plan would take
/// twice the memory, and the pool that it borrows from would hold that all through the audit.
/// </summary>
internal sealed class JsonIndex
{
    /// <summary>Throws <see cref="JsonException"/> if the text is not JSON.</summary>
    /// <param name="text">In UTF-8.</param>
    /// <param name="mostValues">No fewer than the text has.</param>
    public JsonIndex(ReadOnlySpan<byte> text, int mostValues)
    {
        Rows = GC.AllocateUninitializedArray<JsonRow>(mostValues);
        var reader = new Utf8JsonReader(text, JsonSyntax.AsPeopleWrite);
        var openAtDepth = new int[Limits.Nesting + 1];
        var (count, keyStart, keyLength) = (0, 0, 0);
        while (reader.Read())
        {
            var (start, end) = ((int)reader.TokenStartIndex, (int)reader.BytesConsumed);
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    (keyStart, keyLength) = (start + 1, reader.ValueSpan.Length);
                    HasEscapedKeys |= reader.ValueIsEscaped;
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    ref var closed = ref Rows[openAtDepth[reader.CurrentDepth]];
                    (closed.End, closed.Next) = (end, count);
                    break;
                default:
                    openAtDepth[reader.CurrentDepth] = count;
                    Rows[count] = new JsonRow(keyStart, keyLength, start, end, Next: count + 1);
                    count++;
                    break;
            }
        }
    }

    /// <summary>The first is the whole document's. Those from its <see cref="JsonRow.Next"/> on are not used.</summary>
    public JsonRow[] Rows { get; }

    /// <summary>Whether some key has a backslash, so that its bytes are not what it says.</summary>
    public bool HasEscapedKeys { get; }
}
