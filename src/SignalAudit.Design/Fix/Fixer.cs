namespace SignalAudit;

/// <summary>Mends a plan by its remedies, the cheapest first, until none makes it better.</summary>
/// <param name="original">The plan as it was given.</param>
/// <param name="failOn">The least severity that fails it.</param>
internal sealed class Fixer(Revision original, Severity failOn)
{
    // An audit of a large plan is slow, so it tries edits that lie far apart at once: one to so many elements.
    private const int ElementsToAnAttempt = 150;

    private readonly List<MadeEdit> edits = [];
    private Revision current = original;

    /// <summary>Each edit leaves one failure the fewer, so this ends; and it ends on a plan that it would not change.</summary>
    public Repair Run()
    {
        Revision before;
        do
        {
            before = current;
            foreach (var goal in Goal.For(failOn).Where(IsWorthTrying).TakeWhile(_ => current == before))
            {
                foreach (var kind in goal.Kinds)
                {
                    Sweep(goal, kind);
                }
            }
        } while (current != before);

        return new Repair(current, edits);
    }

    // With no headway that fails, such a goal would only repeat the one before it.
    private bool IsWorthTrying(Goal goal) =>
        !goal.MayCostHeadway
        || goal.Kinds.Contains(EditKind.SlowerAspect)
        || current.Failures.Any(failure => failure.Subject is Service);

    private void Sweep(Goal goal, EditKind kind)
    {
        var plan = current.Report.Plan!;
        var usual = 1 + Math.Max(plan.Signals.Count, plan.Circuits.Count) / ElementsToAnAttempt;
        var most = usual;
        HashSet<string> tried = [];
        while (FarApart(Untried(goal, kind, tried)).Take(most).ToList() is { Count: > 0 } attempts)
        {
            var trial = new Trial(current, attempts, goal);
            if (trial.Mended is { } mended)
            {
                current = mended;
                edits.AddRange(attempts.SelectMany(attempt => attempt.Edits));
            }

            var settled = trial.Mended is not null || attempts.Count == 1 ? attempts : trial.Failed;
            tried.UnionWith(settled.Select(attempt => NameOf(attempt.Failure, attempt.Remedy)));
            most = settled.Count > 0 ? usual : attempts.Count / 2;
        }
    }

    private IEnumerable<Attempt> Untried(Goal goal, EditKind kind, HashSet<string> tried)
    {
        // The worst of a subject's failures comes first, since its edit may mend the rest.
        var failures = current.Failures.Where(failure => failure.Severity >= goal.Severity);
        foreach (var failure in failures.OrderBy(failure => (failure.Subject.Offset, failure.Margin)))
        {
            var remedies = Candidates.For(failure).Where(remedy => remedy.Kind == kind);
            if (remedies.FirstOrDefault(remedy => !tried.Contains(NameOf(failure, remedy))) is { } next)
            {
                yield return new Attempt(failure, next);
            }
        }
    }

    private static IEnumerable<Attempt> FarApart(IEnumerable<Attempt> attempts)
    {
        HashSet<string> taken = [];
        foreach (var attempt in attempts.Where(attempt => !taken.Overlaps(attempt.Neighbourhood)))
        {
            taken.UnionWith(attempt.Neighbourhood);
            yield return attempt;
        }
    }

    private static string NameOf(Result failure, Remedy remedy) =>
        $"{FaultTally.NameOf(failure)}\n{string.Join('\n', remedy.Edits)}";
}
