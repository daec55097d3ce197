namespace SignalAudit.Reports;

/// <summary>A diff as tables, for the formats that also have a chart.</summary>
internal sealed class DiffTables(PlanDiff diff, ChangeChart chart)
{
    public string Title => $"Comparison: {PlainText.OneLine(diff.New.Plan!.Id)}";

    /// <summary>The two plans, what became of the findings, and the changes.</summary>
    public IReadOnlyList<Table> BeforeChart =>
        [Plans, .. diff.Listed.GroupBy(finding => finding.Status).Select(Findings), Changes];

    public IReadOnlyList<Table> AfterChart => [.. SettlingTable.Of(diff.New).Select(RowsToAdd), Notices];

    private Table Plans =>
        Table.Of<(string Side, PlanReport Audit)>(
            "Plans",
            [("Old", diff.Old), ("New", diff.New)],
            new("Plan", plan => plan.Side),
            new("File", plan => DiffWords.Title(plan.Audit)),
            new("Verdict", plan =>
                Cell.Toned(PlanTables.VerdictWord(plan.Audit), PlanTables.ToneOf(plan.Audit.Verdict))
            ),
            new("Results", plan => DiffWords.OwnCounts(plan.Audit)),
            new("SHA-256", plan => plan.Audit.Plan!.Source.Sha256) { IsDetail = true }
        ) with
        {
            Note =
                "The verdict of a comparison is on the change alone. The new plan may still fail as the old one did.",
        };

    private Table Changes =>
        Table.Of(
            "Changes",
            diff.Changes,
            new("Change", change => change.Type.Word()),
            new("Element", change => DiffWords.Element(change)) { IsHeadline = true },
            new("Key", change => change.Key),
            new("Value", change => DiffWords.Values(change)),
            new("Marked on", change => chart.SheetsOf(change))
        ) with
        {
            WhenEmpty = DiffWords.NoChanges(diff),
        };

    private Table Notices =>
        Table.Of(
            "Notices",
            diff.Faults.Select(fault => $"fault: {fault}").Concat(DiffWords.Notices(diff)),
            new Column<string>("Notice", notice => notice)
        );

    private static Table RowsToAdd(SettlingTable rows) =>
        Table.Of(
            $"Rows to add to {rows.Name}",
            rows.Rows,
            [.. rows.Headers.Select((header, index) => new Column<string[]>(header, row => row[index]))]
        ) with
        {
            Note = rows.Advice,
        };

    private static string?[] Describe(Result? result) =>
        result is null ? [] : [$"{ResultText.Label(result)}: {result.Message}", DiffWords.Figures(result)];

    private Table Findings(IGrouping<FindingStatus, FindingChange> findings) =>
        Table.Of(
            DiffWords.Heading(findings.Key),
            findings,
            new("Rule", finding => finding.Latest.Rule.Id),
            new("Subject", finding => finding.Latest.Subject.Label) { IsHeadline = true },
            new("From", finding => finding.Latest.From?.Id),
            new("Was", finding => finding.Old is null ? "no result" : Cell.Lines(Describe(finding.Old))),
            new("Now", finding => Cell.Lines([.. Describe(finding.New), finding.Why, DiffWords.Advice(finding)])),
            new("Where", finding => DiffWords.Where(diff, finding)) { IsDetail = true }
        );
}
