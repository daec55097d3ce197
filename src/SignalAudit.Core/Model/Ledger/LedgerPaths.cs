using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>A ledger names its files relative to the plan, so their paths change when the plan moves.</summary>
internal static class LedgerPaths
{
    /// <summary>How a plan at <paramref name="plan"/> names a file.</summary>
    public static string Relative(string file, string plan) =>
        Path.GetRelativePath(FolderOf(plan), Path.GetFullPath(file)).Replace('\\', '/');

    /// <summary>
    /// The path by which the user, who named the plan as <paramref name="plan"/>, would name the file.
    /// </summary>
    public static string Resolve(string relative, string plan)
    {
        if (relative.Contains('\0', StringComparison.Ordinal))
        {
            return relative;
        }

        var joined = Path.Combine(Path.GetDirectoryName(plan) ?? "", relative);
        if (!relative.StartsWith('.'))
        {
            return joined;
        }

        var full = Path.GetFullPath(joined);
        return Path.IsPathRooted(joined) ? full : Path.GetRelativePath(".", full);
    }

    /// <summary>For a plan that was read from one path and is written to another.</summary>
    public static void Move(JsonObject plan, string from, string to)
    {
        foreach (var entry in (plan["ledger"] as JsonArray ?? []).OfType<JsonObject>())
        {
            if (entry["file"]?.ToString() is { Length: > 0 } file && !file.Contains('\0', StringComparison.Ordinal))
            {
                entry["file"] = Relative(Resolve(file, from), to);
            }
        }
    }

    private static string FolderOf(string file) =>
        Path.GetFullPath(Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".");
}
