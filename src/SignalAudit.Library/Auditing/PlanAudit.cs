namespace SignalAudit.Library;

/// <summary>What the audit of one plan found.</summary>
public sealed class PlanAudit
{
    internal PlanAudit(PlanReport report, DateOnly date, IReadOnlyList<string> notes, IReadOnlyList<string> inputs)
    {
        Report = report;
        Date = date;
        Notes = notes;
        Inputs = inputs;
    }

    /// <summary>The name of the plan's source.</summary>
    public string File => Report.File;

    /// <summary>Null if the plan was refused.</summary>
    public Plan? Plan => Report.Plan;

    /// <summary>Never a pass while there are faults or unchecked results.</summary>
    public Verdict Verdict => Report.Verdict;

    /// <summary>Every result, passes too, in the order of their subjects in the plan.</summary>
    public IReadOnlyList<CheckResult> Results =>
        field ??= [.. Report.Results.Select(result => new CheckResult(result))];

    /// <summary>What kept the audit, or part of it, from running.</summary>
    public IReadOnlyList<Fault> Faults => Report.Faults;

    /// <summary>What to show beside the results: what was assumed, left out, turned off or not run.</summary>
    public IReadOnlyList<string> Notices
    {
        get
        {
            using var scope = new HostScope();
            return Report.Notices;
        }
    }

    internal PlanReport Report { get; }
    internal DateOnly Date { get; }

    /// <summary>What the reading of sheets or railML doubted or left out.</summary>
    internal IReadOnlyList<string> Notes { get; }

    /// <summary>Every file that the audit read, or tried to.</summary>
    internal IReadOnlyList<string> Inputs { get; }
}
