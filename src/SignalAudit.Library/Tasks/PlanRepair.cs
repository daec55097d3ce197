using System.Text.Json.Nodes;

namespace SignalAudit.Library;

/// <summary>The proposal of edits that mend a plan's failures.</summary>
/// <param name="Audit">Of the new plan, which shows what is left.</param>
/// <param name="Account">What was changed and why, a line at a time.</param>
internal sealed record PlanRepair(PlanAudit Audit, IReadOnlyList<string> Account)
{
    /// <summary>Writes the new plan. Throws <see cref="InputException"/> on bad input.</summary>
    /// <param name="session">The rules whose failures are mended.</param>
    /// <param name="source">The plan, which is not changed.</param>
    /// <param name="target">The new plan's file.</param>
    /// <param name="notes">Told what an import doubts or leaves out.</param>
    public static PlanRepair Run(AuditSession session, PlanSource source, string target, TextWriter notes)
    {
        var file = new NewPlanFile(session, source, target, notes);
        PlanReport AuditEdited(JsonObject edited)
        {
            var text = SourceText.Of(file.Text.File, edited.ToJsonString());
            return file.Auditor.Run(PlanReader.Read(text, file.Config.TurnoutSpeeds));
        }

        var before = file.AuditInFull(file.Original);
        var original = new Revision(PlanJson.Parse(file.Text), before, AuditEdited);
        var repair = Repair.Of(original, session.Settings.FailOn);

        var audit = file.Write(repair.Plan.Json);
        List<string> account = [.. FixAccount.Of(before, audit.Report, repair.Edits)];
        if (source.IsImported && repair.Edits.Count > 0)
        {
            var cells = new CellChanges(file.Text, file.Original.Notation).To(repair.Plan.Json);
            account.AddRange([
                "",
                $"To make the same changes in {source.Name}:",
                .. cells.Select(cell => "  " + cell),
                "",
            ]);
        }

        return new PlanRepair(audit, [.. account, $"wrote {target}"]);
    }
}
