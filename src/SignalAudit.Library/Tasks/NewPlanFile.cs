using System.Text.Json.Nodes;

namespace SignalAudit.Library;

/// <summary>The file to which <c>place</c> or <c>fix</c> writes its edited copy of a plan.</summary>
internal sealed class NewPlanFile
{
    private readonly AuditSession session;
    private readonly PlanSource source;
    private readonly string target;
    private readonly DateOnly date;

    /// <summary>Reads the plan. Throws <see cref="InputException"/> on bad input, or a name that will not do.</summary>
    /// <param name="session">The rules that the new plan is held to.</param>
    /// <param name="source">The plan, which is not changed.</param>
    /// <param name="target">The new plan's file.</param>
    /// <param name="notes">Told what an import doubts or leaves out.</param>
    public NewPlanFile(AuditSession session, PlanSource source, string target, TextWriter notes)
    {
        (this.session, this.source, this.target, date) = (session, source, target, session.Settings.DateOrToday);
        RefuseBadName();
        Text = source.Read(notes);
        Config = session.Choice.ConfigFor(source);
        Original = PlanReader.Read(Text, Config.TurnoutSpeeds);
        Auditor = new Auditor(session.Choice.Catalogue, Config, session.Settings.FailOn, date);
    }

    public SourceText Text { get; }
    public Config Config { get; }
    public Plan Original { get; }
    public Auditor Auditor { get; }

    /// <summary>Throws <see cref="InputException"/> if a rule could not finish.</summary>
    public PlanReport AuditInFull(Plan plan)
    {
        var report = Auditor.Run(plan);
        return report.Faults.Count == 0 ? report : throw new InputException(report.Faults);
    }

    /// <summary>Audits the very text that it then writes, in which the plan's comments and layout are kept.</summary>
    public PlanAudit Write(JsonObject edited)
    {
        var moved = edited.DeepClone().AsObject();
        RelinkRulebook(moved);
        LedgerPaths.Move(moved, Text.File, target);
        var written = SourceRewriter.Rewrite(Text, moved);
        var report = AuditInFull(PlanReader.Read(SourceText.Of(target, written), Config.TurnoutSpeeds));

        string[] inputs = [.. session.Choice.Inputs(source, report)];
        OutputFile.WriteText(target, inputs, written);
        return new PlanAudit(report, date, [], inputs);
    }

    private void RefuseBadName()
    {
        OutputFile.RefuseInputs(target, source.Files);
        if (!target.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            const string Fix = "its name must end in .json; signalaudit export makes a workbook of it";
            throw new InputException(target, null, $"the new plan is JSON, so {Fix}");
        }
    }

    // A rulebook's path is relative to the plan, and the new plan may be in another folder.
    private void RelinkRulebook(JsonObject json)
    {
        if (Original.Rulebook.File is { } rulebook)
        {
            json["standard"]!["rulebook"] = LedgerPaths.Relative(rulebook.File, target);
        }
    }
}
