namespace SignalAudit;

/// <summary>What one sweep of <see cref="Fixer"/> mends, and at what cost.</summary>
/// <param name="Severity">The failures to mend. No edit may make one that is as grave.</param>
/// <param name="Kinds">The edits to try, the cheapest first.</param>
internal sealed record Goal(Severity Severity, IReadOnlyList<EditKind> Kinds)
{
    /// <summary>Whether a headway that is too long already may get longer.</summary>
    public bool MayCostHeadway { get; init; }

    /// <summary>In the order that they are tried.</summary>
    /// <param name="failOn">The least severity that fails the plan. No joint or signal is moved for less.</param>
    public static IEnumerable<Goal> For(Severity failOn)
    {
        EditKind[] all = Enum.GetValues<EditKind>();
        var keepingSpeeds = Array.FindAll(all, kind => kind != EditKind.SlowerAspect);
        yield return new Goal(failOn, keepingSpeeds);
        yield return new Goal(failOn, keepingSpeeds) { MayCostHeadway = true };
        yield return new Goal(failOn, [EditKind.SlowerAspect]) { MayCostHeadway = true };
        if (failOn > Severity.Warning)
        {
            yield return new Goal(Severity.Warning, Array.FindAll(all, kind => kind <= EditKind.Aspects));
        }
    }

    /// <summary>The results of an edited plan that this goal does not allow.</summary>
    public IEnumerable<Result> HarmsIn(FaultTally after, FaultTally before)
    {
        var worse = after.WorseSince(before).Where(result => !(MayCostHeadway && result.Subject is Service));
        return after.NewSince(before).Concat(worse).Where(IsHarm);
    }

    private bool IsHarm(Result result) =>
        result.Finding.Outcome switch
        {
            Outcome.Fail => result.Severity >= Severity,

            // A section that takes in every circuit up to the plan's edge is all that the plan can show.
            Outcome.Outside => result.Rule.Id != "approach-section",
            _ => true,
        };
}
