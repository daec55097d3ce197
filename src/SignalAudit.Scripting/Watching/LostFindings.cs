namespace SignalAudit.Scripting;

/// <summary>Keeps account of the failures and gaps that a script makes, to find any that no report would show.</summary>
internal sealed class LostFindings
{
    // Alike findings share a trace, since a query that is run twice makes each of its findings twice.
    private readonly Dictionary<Likeness, FindingTrace> traces = [];
    private readonly List<(FindingTrace Trace, Element? Subject, Finding Finding)> faulty = [];
    private readonly HashSet<FindingTrace> owed = [];
    private readonly Stack<Scope> outerScopes = [];
    private Scope scope = new(null, [], []);

    /// <summary>The first that was lost at each place in the script.</summary>
    public IEnumerable<(string Site, Element? Subject, Finding First)> All =>
        faulty
            .Where(made => !made.Trace.IsSettled)
            .DistinctBy(made => made.Trace.Site)
            .Select(made => (made.Trace.Site, made.Subject, made.Finding));

    public Finding Made(Finding finding, string site)
    {
        finding.Trace?.Settle();
        var likeness = finding.IsFaulty
            ? new Likeness(site, scope.Subject, finding.Message ?? finding.What, finding.Actual, finding.Required)
            : new Likeness(site, null, null, null, null);
        if (!traces.TryGetValue(likeness, out var trace))
        {
            traces[likeness] = trace = new FindingTrace(site);
            if (finding.IsFaulty)
            {
                faulty.Add((trace, scope.Subject, finding));
            }
        }

        finding = finding with { Trace = trace };
        if (finding.Outcome == Outcome.Fail)
        {
            scope.Failures.Add(finding);
        }

        return finding;
    }

    /// <summary>The script has looked at its outcome, so the next result may stand in its place.</summary>
    public void Weighed(Finding finding, bool isOneOfSeveral)
    {
        scope.Searches |= isOneOfSeveral;
        if (finding is { IsFaulty: true, Trace: { } trace })
        {
            scope.Weighed.Add(trace);
        }
    }

    /// <summary>The script has no answer to this gap, so a pass does not stand in its place.</summary>
    public void Owed(FindingTrace gap) => owed.Add(gap);

    public void EnterCheck(Element subject)
    {
        outerScopes.Push(scope);
        scope = new Scope(subject, [], []);
    }

    /// <param name="reported">Null if the check gave no result.</param>
    public void LeaveCheck(Finding? reported)
    {
        var inner = scope;
        scope = outerScopes.Pop();
        if (reported is null)
        {
            return;
        }

        reported.Trace?.Settle();
        if (!reported.IsFaulty)
        {
            inner.Weighed.RemoveAll(owed.Contains);
            scope.Weighed.RemoveAll(owed.Contains);
        }

        inner.Weighed.ForEach(trace => trace.Settle());
        foreach (var failure in inner.Failures.Where(failure => inner.Searches || StandsFor(reported, failure)))
        {
            failure.Trace!.Settle();
        }

        // A loop that reports the passes of a comparison puts nothing in the place of its failures.
        foreach (var trace in scope.Weighed.Where(trace => reported.IsFaulty || trace.Site != reported.Trace?.Site))
        {
            trace.Settle();
        }

        scope.Weighed.Clear();
    }

    // A check may report the first of its failures, or the worst, as Worst would.
    private static bool StandsFor(Finding reported, Finding failure) =>
        reported.Outcome == Outcome.Fail && !(failure.Margin?.Si < reported.Margin?.Si);

    private sealed record Scope(Element? Subject, List<FindingTrace> Weighed, List<Finding> Failures)
    {
        /// <summary>Whether the check looks through its findings for one to report.</summary>
        public bool Searches { get; set; }
    }

    private readonly record struct Likeness(
        string Site,
        Element? Subject,
        string? Words,
        Quantity? Actual,
        Quantity? Required
    );
}
