using System.Text.Json;

namespace SignalAudit;

/// <summary>A finding that someone has accepted. It names elements, never lines, so it outlives edits to the plan.</summary>
internal sealed record Waiver(string Rule, string Subject, string Reason, string Approver)
{
    /// <summary>Where it is written. That is worked out only on demand, since a config may hold many thousands.</summary>
    public required Node Node { get; init; }

    /// <summary>Its file, line and column.</summary>
    public string Where => Node.Source.Text.Locate(Node.Offset).In(Node.Source.Text.File);

    /// <summary>Which it means, of several findings for one subject.</summary>
    public string? Key { get; init; }

    /// <summary>The ids of the only trains that it holds for.</summary>
    public IReadOnlyList<string>? Trains { get; init; }

    public string? From { get; init; }
    public string? SubjectKind { get; init; }

    /// <summary>The name of the only plan that it holds for.</summary>
    public string? Plan { get; init; }

    /// <summary>A failure, or missing data. Accepting one never accepts the other.</summary>
    public Outcome Accepts { get; init; } = Outcome.Fail;

    /// <summary>The worst margin accepted: a number in the plan's units, or text with its own.</summary>
    public JsonElement? Margin { get; init; }

    /// <summary>The last day on which it holds.</summary>
    public DateOnly? Expires { get; init; }

    /// <summary>Such as: signal-spacing at 4R from 2R.</summary>
    public string Covers => $"{Rule} at {Subject}{(From is null ? "" : $" from {From}")}";

    /// <summary>Such as: the reason (approved by X, until 2030-06-30).</summary>
    public string Terms =>
        FormattableString.Invariant(
            $"{Reason} (approved by {Approver}{(Expires is { } day ? $", until {day:yyyy-MM-dd}" : "")})"
        );
}

internal enum WaiverState
{
    Applied,

    /// <summary>No finding needs it.</summary>
    Unused,

    Expired,

    /// <summary>Its finding is worse than, or other than, the one accepted; or it could mean several.</summary>
    Lapsed,
}

internal sealed record WaiverUse(Waiver Waiver, WaiverState State, string Why)
{
    public string Notice => $"{State.Word()} waiver of {Waiver.Covers} ({Waiver.Where}): {Why}";
}
