namespace SignalAudit.Formats;

/// <summary>What the plan format says of a key, so that the workbook's choices and notes never drift from it.</summary>
internal static class PlanSchema
{
    /// <summary>The words allowed at a path such as signals.kind.</summary>
    public static string[] Choices(string path) =>
        PlanFormat.Root.Find(path) is { } key ? [.. (key.Item ?? key).Choices] : [];

    public static string[] Examples(string path) => [.. PlanFormat.Root.Find(path)?.Examples ?? []];

    public static string? Description(string path) => PlanFormat.Root.Find(path)?.Help;
}
