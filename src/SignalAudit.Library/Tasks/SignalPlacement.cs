namespace SignalAudit.Library;

/// <summary>The proposal of automatic signals for a plan's services.</summary>
/// <param name="Verdict">
/// Of the new plan. With none: a failure if no layout works, incomplete if data is missing.
/// </param>
internal sealed record SignalPlacement(Verdict Verdict)
{
    /// <summary>Of the new plan; null if none was written.</summary>
    public PlanAudit? Audit { get; private init; }

    /// <summary>What was added and changed, a line to each.</summary>
    public IReadOnlyList<string> Account { get; private init; } = [];

    /// <summary>Why no plan was written.</summary>
    public IReadOnlyList<Fault> Obstacles { get; private init; } = [];

    /// <summary>Writes the new plan. Throws <see cref="InputException"/> on bad input.</summary>
    /// <param name="session">The rules that the layout must pass.</param>
    /// <param name="source">A plan with services.</param>
    /// <param name="target">The new plan's file.</param>
    /// <param name="step">
    /// The spacing of the places that are tried, in the plan's units; null to suit each path.
    /// </param>
    /// <param name="notes">Told what an import doubts or leaves out.</param>
    public static SignalPlacement Run(
        AuditSession session,
        PlanSource source,
        string target,
        double? step,
        TextWriter notes
    )
    {
        var file = new NewPlanFile(session, source, target, notes);
        Proposal proposal;
        try
        {
            proposal = new Placer(file.Text, file.Config.TurnoutSpeeds, file.Auditor.Run, step).Run();
        }
        catch (NoLayoutException noLayout)
        {
            return NotWritten(Verdict.Fail, noLayout.Lines, source, target);
        }
        catch (MissingDataException missing)
        {
            return NotWritten(Verdict.Incomplete, [missing.Message], source, target);
        }

        var audit = file.Write(proposal.Json);
        var added = Wording.Count(audit.Plan!.Signals.Count - file.Original.Signals.Count, "new signal");
        return new SignalPlacement(audit.Verdict)
        {
            Audit = audit,
            Account = [.. proposal.Account, $"wrote {target}, with {added}"],
        };
    }

    private static SignalPlacement NotWritten(
        Verdict verdict,
        IEnumerable<string> reasons,
        PlanSource source,
        string target
    )
    {
        var lines = reasons.Append($"{target} was not written");
        return new SignalPlacement(verdict)
        {
            Obstacles = [.. lines.Select(line => new Fault(source.Name, null, line))],
        };
    }
}
