using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// A railway's own rulebook is named relative to the plan, so its path changes when the plan is written somewhere else.
/// </summary>
internal static class RulebookPath
{
    public static string? Of(JsonObject plan) =>
        plan.Text("standard.rulebook") is { } name
        && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && !name.Contains('\0', StringComparison.Ordinal)
            ? name.Replace('\\', '/')
            : null;

    /// <summary>For a plan that was read from one path and is written to another.</summary>
    public static void Move(JsonObject plan, string from, string to)
    {
        if (Of(plan) is { } name && FolderOf(from) != FolderOf(to))
        {
            Point(plan, Path.Combine(FolderOf(from), name), to);
        }
    }

    public static void Point(JsonObject plan, string rulebook, string planPath) =>
        plan.Put(
            "standard.rulebook",
            Path.GetRelativePath(FolderOf(planPath), Path.GetFullPath(rulebook)).Replace('\\', '/')
        );

    private static string FolderOf(string file) =>
        Path.GetFullPath(Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".");
}
