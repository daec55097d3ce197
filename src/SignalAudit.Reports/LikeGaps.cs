namespace SignalAudit.Reports;

/// <summary>Folds the unchecked results that one edit would mend, lest they bury the failures.</summary>
internal static class LikeGaps
{
    /// <summary>The first of each set of like gaps stands for them all, and names their subjects.</summary>
    public static IEnumerable<Result> Folded(IEnumerable<Result> results)
    {
        var listed = results.ToList();
        var sets = listed.Where(MayFold).ToLookup(Likeness);
        foreach (var result in listed)
        {
            if (!MayFold(result))
            {
                yield return result;
            }
            else if (sets[Likeness(result)] is var alike && ReferenceEquals(alike.First(), result))
            {
                var subjects = Wording.Few(alike.Select(gap => gap.Subject.Id));
                yield return result with
                {
                    Finding = Finding.Unchecked($"{subjects}: {result.Message}"),
                };
            }
        }
    }

    private static bool MayFold(Result result) => result is { Outcome: Outcome.Unchecked, Rule.FoldsLikeGaps: true };

    private static (string Rule, string Message) Likeness(Result result) => (result.Rule.Id, result.Message);
}
