using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>One step of an RFC 6902 JSON Patch.</summary>
/// <param name="Path">A JSON pointer.</param>
/// <param name="Json">The value of an "add", which on a key also replaces; null to "remove" an item of a list.</param>
internal sealed record PlanEdit(string Path, string? Json)
{
    // So that a station reads 94+00.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static PlanEdit Of(string path, JsonNode value) => new(path, value.ToJsonString(Readable));
}
