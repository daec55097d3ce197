namespace SignalAudit.Rules;

/// <summary>How far track circuits run unbroken from the start of a stretch.</summary>
internal static class Coverage
{
    /// <summary>The longest dead section that 49 CFR 236.55 allows.</summary>
    public static Length LongestGap => RouteNeeds.LongestDeadSection;

    /// <param name="spans">By rising distance from the start.</param>
    public static Length Reach(IEnumerable<Along<Circuit>> spans) =>
        spans.Aggregate(Length.Zero, (reach, span) =>
            span.From - reach <= LongestGap ? Length.Max(reach, span.To) : reach
        );
}
