using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SignalAudit;

/// <summary>
/// Finds the rows of the plan's control table whose trains would meet, as <see cref="RouteConflicts"/> does for routes.
/// It works on whole sets of rows, since a terminal has millions of pairs. A signal's own rows are left out.
/// </summary>
public sealed class RowConflicts
{
    private static readonly ConditionalWeakTable<Plan, Lazy<RowConflicts>> OfPlans = [];

    // A row is known by its index in the table.
    private readonly IReadOnlyList<ControlRow> rows;
    private readonly MoveIndex index;
    private readonly Dictionary<Signal, NumberSet> rowsOf = [];
    private readonly SwitchIndex switches = new();
    private readonly NumberSet?[] conflicting;
    private readonly NumberSet?[] opposing;

    private RowConflicts(Plan plan)
    {
        rows = plan.ControlTable;
        index = new MoveIndex([.. rows.Select(row => row.Routes)]);
        conflicting = new NumberSet[rows.Count];
        opposing = new NumberSet[rows.Count];
        foreach (var row in rows)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(rowsOf, row.Signal, out _) ??= new()).Add(row.Index);
            foreach (var (element, position) in row.Locked)
            {
                switches.Add(row.Index, element, position);
            }
        }
    }

    /// <summary>One is made for each plan, and may be used by several threads.</summary>
    public static RowConflicts In(Plan plan) => OfPlans.GetValue(plan, key => new(() => new(key))).Value;

    /// <summary>For each other signal whose rows conflict with this one's, the first two rows that do.</summary>
    public IReadOnlyList<(ControlRow Row, ControlRow Other)> FirstConflicts(Signal signal)
    {
        List<(ControlRow, ControlRow)> firsts = [];
        HashSet<Signal> met = [];
        NumberSet rowsOfThoseMet = new();
        foreach (var row in signal.Rows)
        {
            var others = Conflicting(row).Copy();
            others.ExceptWith(rowsOfThoseMet);
            foreach (var other in RowsIn(others).Where(other => met.Add(other.Signal)))
            {
                firsts.Add((row, other));
                rowsOfThoseMet.UnionWith(rowsOf[other.Signal]);
            }
        }

        return firsts;
    }

    /// <summary>Those that conflict with a row, where no switch keeps the two apart and the row does not list them.</summary>
    public IReadOnlyList<ControlRow> Unlocked(ControlRow row)
    {
        var others = Conflicting(row).Copy();
        switches.RemoveAgainst(row.Locked, others);
        foreach (var listed in row.Conflicts.OfType<Signal>().Where(rowsOf.ContainsKey))
        {
            others.ExceptWith(rowsOf[listed]);
        }

        return [.. RowsIn(others).Where(other => !row.Lists(other))];
    }

    /// <summary>Those that do not conflict with a row, but lead trains head-on into its trains.</summary>
    public IReadOnlyList<ControlRow> Opposing(ControlRow row) => [.. RowsIn(OpposingSet(row))];

    /// <summary>Whether two rows conflict or oppose.</summary>
    public bool Meet(ControlRow row, ControlRow other) =>
        Conflicting(row).Contains(other.Index) || OpposingSet(row).Contains(other.Index);

    private IEnumerable<ControlRow> RowsIn(NumberSet set) => set.Numbers.Select(number => rows[number]);

    private NumberSet Conflicting(ControlRow row) =>
        conflicting[row.Index] ??= Less(index.Conflicting(row.Routes), rowsOf[row.Signal]);

    private NumberSet OpposingSet(ControlRow row) =>
        opposing[row.Index] ??= Less(Less(index.HeadOn(row.Routes), rowsOf[row.Signal]), Conflicting(row));

    private static NumberSet Less(NumberSet found, NumberSet unwanted)
    {
        found.ExceptWith(unwanted);
        return found;
    }
}
