using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>One step of an RFC 6902 JSON Patch. It is always an "add", which on a key also replaces.</summary>
internal sealed record PlanEdit(string Path, string Json)
{
    // So that a station reads 94+00.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static PlanEdit Of(string path, JsonNode value) => new(path, value.ToJsonString(Readable));
}
