namespace SignalAudit.Core.Tests.Proof;

/// <summary>The spacing, locking and turnout rules.</summary>
internal static class CoreRules
{
    public static string[] Ids { get; } =
    [
        "signal-spacing",
        "four-aspect-equivalence",
        "overlap-reliance",
        "repeated-approach",
        "excess-warning",
        "speed-reduction",
        "aspect-sequence",
        "sighting-distance",
        "time-release",
        "timer-tolerance",
        "approach-section",
        "turnout-speed",
        "turnout-underuse",
        "distant-underuse",
        "limit-reliance",
        "aspect-drop",
        "chart-coverage",
        "unsignalled-entry",
        "braking-table",
    ];
}
