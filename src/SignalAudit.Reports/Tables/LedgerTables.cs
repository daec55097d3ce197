namespace SignalAudit.Reports;

/// <summary>
/// What became of each part of the files that a plan was made from, and the rows that would settle the rest.
/// </summary>
internal static class LedgerTables
{
    /// <summary>None for a plan with no ledger.</summary>
    public static IEnumerable<Table> Of(PlanReport report) =>
        report.Ledger.Count == 0 ? [] : [Entries(report), .. SettlingTable.Of(report).Select(RowsToAdd)];

    /// <summary>For a reader of the verdict alone; null if all was read and nothing is warned of.</summary>
    public static string? Caution(PlanReport report)
    {
        var counts = report
            .Ledger.Where(entry => entry.State != LedgerState.Used)
            .OrderBy(Urgency)
            .CountBy(entry => entry.State)
            .Select(state => FormattableString.Invariant($"{state.Value:N0} {Label(state.Key, state.Value)}"))
            .ToList();
        return counts.Count == 0 ? null : $"See the input ledger: {string.Join(", ", counts)}";
    }

    private static Table Entries(PlanReport report) =>
        Table.Of(
            "Input ledger",
            report.Ledger.OrderBy(Urgency).GroupBy(RowOf).Select(same => same.ToList()),
            new("State", same => Cell.Toned(Label(same[0].State, 1), ToneOf(same[0]))),
            new("Input", Names),
            new("Key that it fed, or why it fed none", same => Account(same[0])),
            new("Where", same => same[0].Location.In(Path.GetFileName(same[0].File)))
        ) with
        {
            Note =
                "Each part of the files that the plan was made from. What is unread or in doubt keeps it from passing.",
        };

    // A railML file has hundreds of kinds, so those that fared alike share a row.
    private static object RowOf(LedgerEntry entry) =>
        entry is { IsOpen: false, Part.IsRailml: true } ? (entry.State, Account(entry)) : entry;

    private static Cell Names(List<LedgerEntry> same) =>
        same[0].Part switch
        {
            { Kind: InputKind.Note } => "note",
            { IsRailml: true } => string.Join(", ", same.Select(entry => entry.Part.Name)),
            var part => part.ToString(),
        };

    private static string? Account(LedgerEntry entry) =>
        entry.Part.Kind == InputKind.Note ? entry.Description : entry.Key ?? entry.Why;

    private static Table RowsToAdd(SettlingTable table)
    {
        var columns = table.Headers.Select((header, index) => new Column<string[]>(header, row => row[index]));

        // A title is a worksheet's name and an anchor, so no text from the plan becomes one.
        var title = table.Name == "Plan" ? "Plan rows to add" : "Columns rows to add";
        return Table.Of(title, table.Rows, [.. columns]) with { Note = table.Advice };
    }

    private static string Label(LedgerState state, int count) =>
        state switch
        {
            LedgerState.SetAside => "set aside",
            LedgerState.Doubt => "in doubt",
            LedgerState.Warning when count > 1 => "warnings",
            _ => state.Word(),
        };

    private static Tone ToneOf(LedgerEntry entry) =>
        entry.State switch
        {
            LedgerState.Used => Tone.None,
            LedgerState.SetAside => Tone.Quiet,
            _ => Tone.Doubt,
        };

    private static int Urgency(LedgerEntry entry) =>
        entry.State switch
        {
            LedgerState.Unread => 0,
            LedgerState.Doubt => 1,
            LedgerState.Warning => 2,
            LedgerState.SetAside => 3,
            _ => 4,
        };
}
