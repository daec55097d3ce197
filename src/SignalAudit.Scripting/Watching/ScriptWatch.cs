namespace SignalAudit.Scripting;

/// <summary>Watches one run of a script on one plan, and gives a result for whatever would have passed in silence.</summary>
internal sealed class ScriptWatch(Audit audit, ScriptSource source)
{
    private readonly Lock gate = new();
    private readonly LostFindings lost = new();
    private readonly OrderedDictionary<string, Exception> dropped = [];

    // Where a braking distance came back null, until the script fails the check or asks whether it is null.
    private string? unheededDistance;

    public AskedNames Names { get; } = new();
    public ScriptLoops Loops { get; } = new();

    public Finding Made(Finding finding, string site)
    {
        lock (gate)
        {
            return lost.Made(finding.Outcome == Outcome.Outside ? finding : Heeded(finding)!, site);
        }
    }

    public void Weighed(Finding finding, bool isOneOfSeveral)
    {
        lock (gate)
        {
            lost.Weighed(finding, isOneOfSeveral);
        }
    }

    public void Owed(FindingTrace gap)
    {
        lock (gate)
        {
            lost.Owed(gap);
        }
    }

    public void Dropped(Exception gap, string site)
    {
        lock (gate)
        {
            dropped.TryAdd(site, gap);
        }
    }

    public void CannotStop(string site) => unheededDistance = site;

    public void NullNoticed() => unheededDistance = null;

    /// <summary>Runs the check of one element, and gives what to report.</summary>
    public Finding? Check(Element subject, Signal? from, Func<Finding?> check)
    {
        lock (gate)
        {
            lost.EnterCheck(subject);
        }

        Finding? finding = null;
        try
        {
            finding = Finding.TryOrNull(check);
            return Heeded(finding) switch
            {
                { IsFaulty: true, About: null } faulty => faulty with { About = Loops.InHand(subject, from) },
                var other => other,
            };
        }
        finally
        {
            lock (gate)
            {
                lost.LeaveCheck(finding);
            }
        }
    }

    /// <summary>Runs a ForPlan, or the choice of elements in a ForEach.</summary>
    public void Work(Action<Plan> work)
    {
        try
        {
            work(audit.Plan);
        }
        catch (MissingDataException gap) when (gap.Message.Contains(audit.Plan.Label, StringComparison.Ordinal))
        {
            // The plan's own data is missing, so a waiver of the plan says all that was left out.
            Report(Finding.Unchecked(gap.Message));
        }
        catch (MissingDataException gap)
        {
            // A loop that it cut short is told at the end, with its line.
            if (!Loops.CutShort.Any(loop => loop.Gap == gap))
            {
                Report(Unwaivable($"{gap.Message}; that ended the rule's work, and the rest is unchecked"));
            }
        }

        if (Heeded(null) is { } unheeded)
        {
            Report(unheeded);
        }
    }

    public void Finish()
    {
        var results = audit.Results();
        foreach (var (site, gap) in Loops.CutShort)
        {
            const string Cure = "read the data inside Check(subject, () => …), which leaves the others checked";
            Report(
                Unwaivable(
                    $"{gap.Message}; that ended the loop at {Where(site)}, and the rest of it is unchecked: {Cure}"
                )
            );
        }

        foreach (var (site, gap) in dropped)
        {
            const string Cure = "leave it to Check, or ask Properties.Has where the rule does not apply";
            Report(Unwaivable($"{gap.Message}; the catch at {Where(site)} passed over that: {Cure}"));
        }

        foreach (var (site, subject, first) in lost.All)
        {
            var words = new Result(Auditor.Coverage, Severity.Error, subject ?? audit.Plan, null, first).Message;

            const string Cure = "return each, or pass it to Check or Worst";
            Report(Unwaivable($"{Where(site)} made a finding that the rule never reported ({words}): {Cure}"));
        }

        foreach (var miss in Names.NearMisses(audit.Plan, results))
        {
            Report(Finding.Unchecked(miss));
        }
    }

    private static Finding Unwaivable(string message) => Finding.Unchecked(message) with { CannotBeWaived = true };

    /// <summary>The finding, unless it would pass over a train that cannot stop.</summary>
    private Finding? Heeded(Finding? finding)
    {
        var site = Interlocked.Exchange(ref unheededDistance, null);
        if (site is null || finding?.Outcome is Outcome.Fail or Outcome.Unchecked or Outcome.Outside)
        {
            return finding;
        }

        return Unwaivable(
            $"a train cannot stop, so the distance at {Where(site)} is null, and every comparison with it is false: "
                + "use AtLeast(room, distance, what), or test it for null"
        );
    }

    private void Report(Finding finding) => audit.Report(audit.Plan, null, finding);

    private string Where(string site) =>
        site.Split(':') is [var file, var line, _] ? $"{source.Named(file).Shown}:{line}" : site;
}
