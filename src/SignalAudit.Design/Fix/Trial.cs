namespace SignalAudit;

/// <summary>Tries some attempts on a plan: makes their edits, mends what those break, and audits each step.</summary>
internal sealed class Trial
{
    private const int MostFurtherRounds = 10;

    private readonly IReadOnlyList<Attempt> attempts;
    private readonly Goal goal;
    private readonly FaultTally before;

    public Trial(Revision start, IReadOnlyList<Attempt> attempts, Goal goal)
    {
        (this.attempts, this.goal, before) = (attempts, goal, new FaultTally(start.Report));
        var revision = start.With(attempts.Select(attempt => attempt.Remedy));
        for (var round = 0; revision is not null; round++)
        {
            var harms = HarmsIn(revision);
            if (harms.Count == 0)
            {
                Mended = TakesAJointFromASignal(start.Report.Plan!, revision.Report.Plan!) ? null : revision;
                Failed = [];
                return;
            }

            Failed = [.. harms.Select(OwnerOf).OfType<Attempt>().Distinct()];
            var further = round < MostFurtherRounds ? FurtherEdits(harms) : [];
            revision = further.Count == 0 ? null : revision.With(further);
        }
    }

    /// <summary>The plan with every attempt's failure gone and no harm done; null if that was not reached.</summary>
    public Revision? Mended { get; }

    /// <summary>With no mended plan, the attempts that are to blame, as far as that can be told.</summary>
    public IReadOnlyList<Attempt> Failed { get; } = [];

    private List<Result> HarmsIn(Revision revision)
    {
        var after = new FaultTally(revision.Report);
        var left = attempts.SelectMany(attempt => after.LeftOf(attempt.Failure, before));
        return [.. left.Concat(goal.HarmsIn(after, before)).Distinct<Result>(ReferenceEqualityComparer.Instance)];
    }

    private bool TakesAJointFromASignal(Plan start, Plan end) =>
        attempts[0].Remedy.Kind >= EditKind.Joint
        && start
            .Signals.Zip(end.Signals)
            .Any(signal => SignalJoints.IsAt(signal.First.Place) && !SignalJoints.IsAt(signal.Second.Place));

    private Attempt? OwnerOf(Result harm) =>
        attempts is [var only] ? only : attempts.FirstOrDefault(attempt => attempt.BearsOn(harm));

    // One edit for each attempt, since the first may well make a second needless.
    private List<Remedy> FurtherEdits(List<Result> harms)
    {
        List<Remedy> further = [];
        HashSet<string> edited = [];
        foreach (var ofOwner in harms.Where(harm => harm.Outcome == Outcome.Fail).GroupBy(OwnerOf))
        {
            if (ofOwner.Key is not { } owner)
            {
                continue;
            }

            // The dearest need comes first: a change of aspects, say, before the timers that depend on it.
            var cures = ofOwner.Select(harm =>
                (Harm: harm, Remedy: Candidates.For(harm).FirstOrDefault(owner.MayFollowWith))
            );
            var (harm, remedy) = cures
                .OrderByDescending(cure => cure.Remedy?.Kind)
                .ThenBy(cure => cure.Harm.Margin)
                .First();
            if (remedy is not null && !edited.Overlaps(Attempt.EditedBy(remedy)))
            {
                edited.UnionWith(Attempt.EditedBy(remedy));
                owner.Take(harm, remedy);
                further.Add(remedy);
            }
        }

        return further;
    }
}
