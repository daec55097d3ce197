namespace SignalAudit;

/// <summary>A mended plan, and the edits that made it, in order.</summary>
internal sealed record Repair(Revision Plan, IReadOnlyList<MadeEdit> Edits)
{
    /// <param name="original">The plan as it was given.</param>
    /// <param name="failOn">The least severity that fails it.</param>
    public static Repair Of(Revision original, Severity failOn)
    {
        var first = new Fixer(original, failOn).Run();
        return first.MovesFirst(original, failOn) ?? first;
    }

    // Signals are moved last, and a move can make an earlier edit needless. So the moves are made on the original, and
    // the rest is mended afresh. Null unless that takes fewer edits, and does as well.
    private Repair? MovesFirst(Revision original, Severity failOn)
    {
        List<MadeEdit> moves = [.. Edits.Where(made => made.Remedy.Kind == EditKind.Site)];
        if (
            moves.Count == 0
            || moves.Count == Edits.Count
            || original.With(moves.Select(made => made.Remedy)) is not { } moved
        )
        {
            return null;
        }

        var rest = new Fixer(moved, failOn).Run();
        var second = rest with
        {
            Edits = [.. moves.Select((move, i) => move with { FollowsOn = i > 0 && move.FollowsOn }), .. rest.Edits],
        };
        var goal = new Goal(failOn, []) { MayCostHeadway = true };
        var doesHarm = goal.HarmsIn(new FaultTally(second.Plan.Report), new FaultTally(original.Report)).Any();
        return !doesHarm && second.Cost(failOn).CompareTo(Cost(failOn)) < 0 ? second : null;
    }

    private (int FailuresLeft, int DearEdits, int Edits) Cost(Severity failOn) =>
        (
            Plan.Failures.Count(failure => failure.Severity >= failOn),
            Edits.Count(made => made.Remedy.Kind >= EditKind.Site),
            Edits.Count
        );
}
