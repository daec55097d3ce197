namespace SignalAudit;

/// <summary>Holds a finding to what its waiver accepts.</summary>
internal static class WaiverTerms
{
    /// <summary>What is about no one train is covered whatever the list.</summary>
    public static bool Takes(this Waiver waiver, FindingPart part) =>
        waiver.Trains is null || part.Finding.Train is null || waiver.Trains.Contains(part.Finding.Train.Id);

    /// <summary>Null if some waiver could accept it.</summary>
    public static string? WhyNever(FindingPart part) =>
        part.Finding switch
        {
            { CannotBeWaived: true } => "the finding stands for checks that never ran, and that cannot be waived",
            { IsHopeless: true } => "no figure would be enough, and that cannot be waived",
            _ => null,
        };

    /// <summary>Null if the waiver holds for all the parts.</summary>
    public static string? Objection(Waiver waiver, List<FindingPart> parts)
    {
        if (parts.Find(part => WhyNever(part) is not null) is { } beyondWaiving)
        {
            return WhyNever(beyondWaiving);
        }

        var worst = parts.MinBy(part => part.Room)!.Alone;
        if (worst.Finding.Margin is not { } margin)
        {
            var saysMore = waiver.Margin is not null && waiver.Accepts == Outcome.Fail;
            return saysMore ? "it accepts a margin, and the failure has none" : null;
        }

        if (waiver.Margin is not { } stated)
        {
            return $"it states no margin; to accept the finding as it is, add \"margin\": {MarginAsJson(worst)}";
        }

        if (QuantityText.Read(stated, margin.Dimension, worst.Notation) is not { } accepted)
        {
            return $"its margin is of another kind than the finding's, which is {MarginOf(worst)}";
        }

        return worst.Margin < Notation.Round(worst.Notation.Number(accepted), 1)
            ? $"the margin is {MarginOf(worst)}, worse than the {worst.Notation.Write(accepted)} accepted"
            : null;
    }

    public static string MarginAsJson(Result result) =>
        result.Finding.Margin?.Dimension == Dimension.Number ? MarginOf(result) : $"\"{MarginOf(result)}\"";

    // With its unit, so that it means the same if the plan is converted.
    private static string MarginOf(Result result) =>
        FormattableString.Invariant($"{result.Margin} {result.Unit}").TrimEnd();
}
