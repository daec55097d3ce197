namespace SignalAudit.Reports;

/// <summary>The tables of evidence that scripts add.</summary>
internal static class ScriptTables
{
    public static IEnumerable<(RuleDescriptor Rule, Table Table)> Of(PlanReport report)
    {
        var all = report.Rules.SelectMany(
            run => run.Evidence.GroupBy(row => row.Table),
            (run, rows) => (run.Rule, rows)
        );
        foreach (var (index, (rule, rows)) in all.Index())
        {
            var columns = rows.SelectMany(row => row.Cells)
                .GroupBy(cell => cell.Column)
                .Select(cells => ColumnOf(cells, report.Plan!.Notation));
            var table = Table.Of(FormattableString.Invariant($"Script table {index + 1}"), rows, [.. columns]);
            yield return (
                rule,
                table with
                {
                    Subject = PlainText.OneLine(rows.Key),
                    Note = $"From the rule {rule.Id}.",
                }
            );
        }
    }

    // Figures of one kind are numbers, with their unit in the heading.
    private static Column<EvidenceRow> ColumnOf(IGrouping<string, EvidenceCell> cells, Notation notation)
    {
        EvidenceCell CellOf(EvidenceRow row) => row.Cells.FirstOrDefault(cell => cell.Column == cells.Key);
        var heading = PlainText.OneLine(cells.Key);
        var kinds = cells.Where(cell => cell.Text.Length > 0).Select(cell => cell.Figure?.Dimension).Distinct();
        if (kinds.ToList() is not [{ } dimension])
        {
            return new(heading, row => CellOf(row).Text);
        }

        var unit = dimension == Dimension.Number ? "" : $" ({notation.Unit(dimension)})";
        return new(heading + unit, row => Cell.Of(CellOf(row).Figure, notation)) { IsNumber = true };
    }
}
