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
            foreach (var pairs in RowPairs.Of(signal, RouteConflicts.In(plan).Conflicting, IsLocked))
            {
                audit.Report(signal, pairs.OtherSignal, Check(signal, pairs) with { Section = SectionFor(signal) });
            }
        }
    }

    private static bool? IsLocked(ControlRow row, ControlRow other) =>
        row.SwitchAgainst(other) is not null || row.Lists(other);

    private static string? SectionFor(Signal signal) =>
        signal.Interlockings.Any(named => named.Kind != InterlockingKind.ControlPoint)
            ? AtInterlockings
            : Part236.SectionFor(signal.Track, AtControlPoints, AtInterlockings);

    private static Finding Check(Signal signal, RowPairs pairs)
    {
        if (pairs.Unlocked.Count > 0)
        {
            return pairs.Failure("does not list").Fix(() => [pairs.ListEachOther()]);
        }

        var meeting = pairs.First.Meeting;
        var pass = TableChecks.Pass(
            signal,
            $"{signal} is locked against {pairs.OtherSignal}, which it meets {meeting}"
        );
        return pass with { Meeting = meeting, Stretch = meeting.Run };
    }
}
