namespace SignalAudit.Rules;

internal sealed class NeedlessConflict(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new("needless-conflict", "No listed conflict holds trains for nothing", Severity.Note, "SignalAudit")
        {
            IsSupporting = true,
            Manual = """
                An entry in a row's `conflicts` is needless if no route that the row permits conflicts with, or opposes,
                a route of the signal or row that it names. Such moves could be made at the same time.

                The entry may be there for flank protection or an overlap, which are not checked. If so, keep it, and
                waive the note. The subject is the row's signal, and `from` the other. The rule runs if the table has
                any row.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in TableChecks.SignalsWithRows(audit))
        {
            // A row that permits no route fails route-table, and nothing is known of what it should list.
            var entries =
                from row in signal.Rows
                where row.Routes.Count > 0
                from other in row.Conflicts
                where SignalOf(other) != signal && other is not ControlRow { Routes.Count: 0 }
                select (Row: row, Other: other);
            foreach (var same in entries.GroupBy(entry => SignalOf(entry.Other)))
            {
                audit.Report(signal, same.Key, Check(signal, same.Key, [.. same.Where(IsNeedless)]));
            }
        }
    }

    private static Signal SignalOf(Element listed) => (listed as ControlRow)?.Signal ?? (Signal)listed;

    private static Finding Check(Signal signal, Signal other, List<(ControlRow Row, Element Other)> needless)
    {
        if (needless is not [var first, ..])
        {
            return TableChecks.Pass(signal, $"each entry for {other} in the rows of {signal} keeps two moves apart");
        }

        var failure = Finding.Fail($"row {first.Row} lists {first.Other}, but their routes never meet") with
        {
            Stretch = first.Row.Routes[0].Stretch,
            Working = TableChecks.FirstFew(needless, entry => $"row {entry.Row} need not list {entry.Other}"),
        };
        return failure.Fix(() => [Remedy.DropConflicts(needless)]);
    }

    private bool IsNeedless((ControlRow Row, Element Other) entry)
    {
        var (row, index) = (entry.Row, RowConflicts.In(plan));
        if (entry.Other is ControlRow listed)
        {
            return !index.Meet(row, listed);
        }

        // A signal stands for all its routes, and the index has only those with a row.
        var signal = (Signal)entry.Other;
        var withNoRow = signal.Routes.Where(route => route.Clears && route.Rows.Count == 0);
        return !signal.Rows.Any(other => index.Meet(row, other))
            && !withNoRow.Any(other => row.Routes.Any(route => RouteMeeting.Of(route, other) is not null));
    }
}
