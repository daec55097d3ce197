namespace SignalAudit;

/// <summary>Tells what <see cref="Fixer"/> changed, and why, a line at a time.</summary>
internal static class FixAccount
{
    private const string Proposal =
        "This is a proposal for a signal engineer to review. Each edit answers a rule, and knows nothing of the site.";

    public static IEnumerable<string> Of(PlanReport before, PlanReport after, IReadOnlyList<MadeEdit> edits)
    {
        if (edits.Count == 0)
        {
            return
            [
                before.Count(Outcome.Fail) == 0
                    ? "nothing fails, so nothing was changed"
                    : "no edit makes the plan better",
            ];
        }

        return
        [
            .. edits.SelectMany(LinesOf),
            "",
            .. Surveys(before.Plan!, after.Plan!),
            .. Headways(before, after),
            Tally(before, after, edits),
            Proposal,
        ];
    }

    private static string[] LinesOf(MadeEdit made)
    {
        var (lead, indent) = made.FollowsOn ? ("  and so ", "    ") : ("", "  ");
        var (text, kind) = (made.Remedy.Text, made.Remedy.Kind);
        var where = kind is EditKind.Timer or EditKind.CircuitList ? $"at {made.Subject}, " : "";
        var cost = kind == EditKind.SlowerAspect ? " (this slows every train that is shown it)" : "";
        return [lead + where + text + cost, $"{indent}for {made.Why}"];
    }

    private static IEnumerable<string> Surveys(Plan before, Plan after)
    {
        string Where(Signal signal) => $"{after.Notation.Write(signal.At)} on {signal.Track}";
        return before
            .Signals.Zip(after.Signals)
            .Where(signal => Where(signal.First) != Where(signal.Second) || signal.First.At != signal.Second.At)
            .Select(signal =>
                $"survey the sighting of {signal.Second} again: it moved from {Where(signal.First)} to {Where(signal.Second)}"
            );
    }

    private static IEnumerable<string> Headways(PlanReport before, PlanReport after)
    {
        static IEnumerable<Result> Of(PlanReport report) =>
            report.Results.Where(result => result is { Subject: Service, Rule.Script: null, Actual: not null });

        return Of(before)
            .Join(Of(after), FaultTally.NameOf, FaultTally.NameOf, (was, now) => (Was: was, Now: now))
            .Where(headway => headway.Now.Actual > headway.Was.Actual)
            .Select(headway =>
                $"the headway of {headway.Now.Subject} grows from {Wording.Digits(headway.Was.Actual!.Value)} s to {Wording.Digits(headway.Now.Actual!.Value)} s"
            );
    }

    private static string Tally(PlanReport before, PlanReport after, IReadOnlyList<MadeEdit> edits)
    {
        static string Failures(PlanReport report) =>
            $"{Wording.Count(report.Failures(Severity.Error), "error")} and {Wording.Count(report.Failures(Severity.Warning), "warning")}";

        return $"{Wording.Count(edits.Count, "edit")}: {Failures(before)} before, {Failures(after)} after";
    }
}
