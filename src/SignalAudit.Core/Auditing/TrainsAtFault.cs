namespace SignalAudit;

/// <summary>Names every train that fails or is unchecked, since mending the worst may leave the others.</summary>
internal static class TrainsAtFault
{
    /// <summary>The end of a result's message; empty where the worst train is the only one.</summary>
    public static string Of(Finding worst, Notation notation, Func<Finding, string?> sizeOfMargin)
    {
        if (worst.OtherTrains.Count == 0)
        {
            return "";
        }

        var all = worst.Train is null ? worst.OtherTrains : [worst, .. worst.OtherTrains];
        var failing = all.Where(finding => finding.Outcome == Outcome.Fail)
            .Select(finding => Failure(finding, notation, sizeOfMargin(finding)));
        var gaps = all.Where(finding => finding.Outcome == Outcome.Unchecked).GroupBy(finding => finding.Message);

        var words = failing.Any() ? $"; it fails for {string.Join(", ", failing)}" : "";
        foreach (var alike in gaps)
        {
            var why = alike.Key == worst.Message ? "" : $" ({alike.Key})";
            words += $"; it is unchecked for {string.Join(", ", alike.Select(finding => finding.Train))}{why}";
        }

        return words;
    }

    private static string Failure(Finding finding, Notation notation, string? size)
    {
        if (finding.Margin is { } margin)
        {
            return $"{finding.Train} by {size ?? notation.Write(margin.With(Math.Abs(margin.Si))).TrimStart('+')}";
        }

        return finding.IsHopeless ? $"{finding.Train} (it cannot stop)" : $"{finding.Train}";
    }
}
