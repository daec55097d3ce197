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
}
