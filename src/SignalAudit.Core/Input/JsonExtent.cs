using System.Text.Json;

namespace SignalAudit;

/// <summary>Finds where a JSON key or value ends.</summary>
internal static class JsonExtent
{
    /// <summary>
    /// The offset just past what starts at <paramref name="start"/>; the start itself if that is no JSON.
    /// </summary>
    public static int EndOf(ReadOnlySpan<byte> text, int start)
    {
        try
        {
            var reader = new Utf8JsonReader(text[start..], JsonSyntax.AsPeopleWrite);
            reader.Read();
            reader.Skip();
            return start + (int)reader.BytesConsumed;
        }
        catch (JsonException)
        {
            return start;
        }
    }
}
