namespace SignalAudit.Rules;

internal sealed class ConflictingRoutes(Plan plan) : IRule
{
    private const string AtInterlockings = "236.308";
    private const string AtControlPoints = "236.403";

    public static RuleDescriptor Descriptor { get; } =
        new(
            "route-conflicts",
            "Routes that conflict cannot be cleared together",
            Severity.Error,
            "49 CFR 236.308 and 236.403"
        )
        {
            Sections = [AtInterlockings, AtControlPoints],
            Manual = """
                Rows of two signals conflict if routes that they permit share a power turnout or a diamond, or pass any
                turnout in the same direction. They must then list one switch in opposite positions, or the subject's row
                must list the other row, or its signal, in `conflicts`. A spring turnout or a hand-throw derail in
                opposite positions locks nothing.

                The subject is a signal, and `from` the other. Each side is its own result, so a one-sided entry fails.
                Where opposing signals may show Restricting together, on a track used only for switching, record that
                with a waiver. The rule runs if the table has any row.
                """,
        };

    public void Check(Audit audit)
    {
        TableChecks.LeaveRoutesWithNoRow(audit, Descriptor);
        foreach (var signal in TableChecks.SignalsWithRows(audit))
        {
            var index = RowConflicts.In(plan);
            var unlocked = signal
                .Rows.SelectMany(index.Unlocked, (row, other) => new RowPair(row, other))
                .ToLookup(pair => pair.Other.Signal);
            var section = SectionFor(signal);
            foreach (var (row, other) in index.FirstConflicts(signal))
            {
                var finding = unlocked.Contains(other.Signal)
                    ? Failure(new([.. unlocked[other.Signal]]))
                    : new RowPair(row, other).Pass();
                audit.Report(signal, other.Signal, finding with { Section = section });
            }
        }
    }

    private static Finding Failure(UnlockedRows rows) => rows.Failure("does not list").Fix(() => [rows.ListThem()]);

    private static string? SectionFor(Signal signal) =>
        signal.Interlockings.Any(named => named.Kind != InterlockingKind.ControlPoint)
            ? AtInterlockings
            : Part236.SectionFor(signal.Track, AtControlPoints, AtInterlockings);
}
