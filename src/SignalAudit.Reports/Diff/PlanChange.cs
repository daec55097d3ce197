using System.Text.Json;

namespace SignalAudit.Reports;

internal enum ChangeType
{
    Added,
    Removed,
    Moved,
    Changed,
    Reordered,
}

/// <summary>One difference between two plans, or between the settings that they were audited with.</summary>
/// <param name="Kind">Such as signal; or plan, rulebook, config or rule.</param>
/// <param name="Id">Null for what has none.</param>
/// <param name="Key">The way to the value within the element, such as locking.release; empty for the element itself.</param>
/// <param name="Type">What befell it.</param>
/// <param name="Old">As the old file has it.</param>
/// <param name="New">As the new file has it.</param>
internal sealed record PlanChange(
    string Kind,
    string? Id,
    string Key,
    ChangeType Type,
    JsonElement? Old,
    JsonElement? New
)
{
    /// <summary>The unit of a number, in each plan.</summary>
    public (string Old, string New) Units { get; init; } = ("", "");

    /// <summary>What the values alone do not tell, such as how far a signal has moved.</summary>
    public string? Note { get; init; }

    /// <summary>A change to something that is told in words. Null stands for the side that lacks it.</summary>
    public static PlanChange OfText(string kind, string? id, string? old, string? @new) =>
        new(kind, id, "", TypeOf(old, @new), JsonOf(old), JsonOf(@new));

    public static ChangeType TypeOf(object? old, object? @new) =>
        (old, @new) switch
        {
            (null, _) => ChangeType.Added,
            (_, null) => ChangeType.Removed,
            _ => ChangeType.Changed,
        };

    private static JsonElement? JsonOf(string? text) =>
        text is null ? null : JsonElement.Parse($"\"{JsonEncodedText.Encode(text)}\"");
}
