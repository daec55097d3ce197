namespace SignalAudit.Reports;

/// <summary>Orders results for a reviewer: by severity, and then by how far each falls short, or how nearly.</summary>
internal static class Ranking
{
    public static IEnumerable<Result> WorstFirst(IEnumerable<Result> results) =>
        results.OrderBy(Table.Urgency).ThenBy(Rank);

    /// <summary>The margin as a share of what is needed or allowed, so that feet and seconds compare.</summary>
    public static double? Share(Result result) =>
        result.Finding is { Margin: { } margin, Required: { Si: not 0 } required }
            ? margin.Si / Math.Abs(required.Si)
            : null;

    /// <summary>Such as: 7% short. Empty where there is no share.</summary>
    public static string InWords(Result result)
    {
        if (Share(result) is not { } share || result.Margin == 0)
        {
            return "";
        }

        var percent = 100 * Math.Abs(share);
        var size = percent < 1 ? "under 1%" : FormattableString.Invariant($"{percent:N0}%");
        var side = result.Finding.IsCeiling ? "over" : "short";
        return $"{size} {(result.Finding.Outcome == Outcome.Fail ? side : "to spare")}";
    }

    private static double Rank(Result result)
    {
        // What is missing altogether is wholly short, and a train that cannot stop is worse still.
        if (result.Finding.Outcome == Outcome.Fail)
        {
            return result.Finding.IsHopeless ? double.MinValue : Share(result) ?? -1;
        }

        // A speed is meant to equal its limit, so that is no tight margin.
        var isAtItsLimit = result is { Margin: 0, Finding.Margin.Dimension: Dimension.Speed };
        return isAtItsLimit ? double.MaxValue : Share(result) ?? double.PositiveInfinity;
    }
}
