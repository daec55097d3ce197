using System.Text.Json;

namespace SignalAudit;

internal static class JsonNumber
{
    /// <summary>Most figures of a plan are whole, and those parse several times faster as integers.</summary>
    public static double Of(JsonElement value)
    {
        // As an integer, -0 would lose its sign.
        return value.TryGetInt64(out var whole) && whole != 0 ? whole : value.GetDouble();
    }
}
