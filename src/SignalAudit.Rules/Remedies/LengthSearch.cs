namespace SignalAudit.Rules;

/// <summary>Finds a length that passes. More length takes in other grades and limits, so the sum is redone until it holds.</summary>
internal static class LengthSearch
{
    private const int MostTries = 40;

    /// <summary>A whole length, longer than <paramref name="start"/>; null if none is found.</summary>
    /// <param name="notation">The plan's, whose units the length is whole in.</param>
    /// <param name="start">The length that fails.</param>
    /// <param name="check">The finding with a length; null where that length cannot be had.</param>
    public static Length? Enough(Notation notation, Length start, Func<Length, Finding?> check)
    {
        var length = start;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var finding = check(length);
            if (finding is not { Outcome: Outcome.Fail, Margin: { } margin })
            {
                return finding?.Outcome == Outcome.Pass ? length : null;
            }

            var needed = notation.Up(length - notation.LengthOf(notation.Number(margin)));
            length = needed > length ? needed : length + notation.LengthOf(1);
        }

        return null;
    }
}
