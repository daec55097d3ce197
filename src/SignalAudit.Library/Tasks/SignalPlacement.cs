using System.Text.Json.Nodes;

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
        RefuseBadName(target, source);
        var choice = session.Choice;
        var text = source.Read(notes);
        var config = choice.ConfigFor(source);
        var date = session.Settings.DateOrToday;
        var original = PlanReader.Read(text, config.TurnoutSpeeds);
        var auditor = new Auditor(choice.Catalogue, config, date: date);

        Proposal proposal;
        try
        {
            proposal = new Placer(text, config.TurnoutSpeeds, auditor.Run, step).Run();
        }
        catch (NoLayoutException noLayout)
        {
            return NotWritten(Verdict.Fail, noLayout.Lines, source, target);
        }
        catch (MissingDataException missing)
        {
            return NotWritten(Verdict.Incomplete, [missing.Message], source, target);
        }

        RelinkRulebook(proposal.Json, original, target);
        LedgerPaths.Move(proposal.Json, text.File, target);
        var written = PlanJson.Write(proposal.Json);
        var placed = PlanReader.Read(SourceText.Of(target, written), config.TurnoutSpeeds);
        var report = auditor.Run(placed);
        if (report.Faults.Count > 0)
        {
            throw new InputException(report.Faults);
        }

        string[] inputs = [.. choice.Inputs(source, report)];
        OutputFile.WriteText(target, inputs, written);
        var added = Wording.Count(placed.Signals.Count - original.Signals.Count, "new signal");
        return new SignalPlacement(report.Verdict)
        {
            Audit = new PlanAudit(report, date, [], inputs),
            Account = [.. proposal.Account, $"wrote {target}, with {added}"],
        };
    }

    private static void RefuseBadName(string target, PlanSource source)
    {
        OutputFile.RefuseInputs(target, source.Files);
        if (!target.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            const string Fix = "its name must end in .json; signalaudit export makes a workbook of it";
            throw new InputException(target, null, $"the new plan is JSON, so {Fix}");
        }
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

    // A rulebook's path is relative to the plan, and the new plan may be in another folder.
    private static void RelinkRulebook(JsonObject json, Plan original, string target)
    {
        if (original.Rulebook.File is { } rulebook)
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(target))!;
            json["standard"]!["rulebook"] = Path.GetRelativePath(folder, rulebook.File).Replace('\\', '/');
        }
    }
}
