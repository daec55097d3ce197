namespace SignalAudit.Rules;

internal sealed class TrafficLocking(Plan plan) : IRule
{
    private readonly bool tableHasTraffic = plan.ControlTable.Any(row => row.Traffic is not null);

    public static RuleDescriptor Descriptor { get; } =
        new("traffic-locking", "Routes that lead head-on cannot be cleared together", Severity.Error, "49 CFR 236.404")
        {
            Sections = ["236.404"],
            Manual = """
                Rows that do not conflict oppose each other if their routes, run on through signals that are not
                controlled, meet head-on over a length of track. They must then share a `traffic`, or the subject's row
                must list the other in `conflicts`. The subject is a signal, and `from` the other.

                Rows that do neither fail, if any row of the table has a `traffic` or both signals are in one named
                interlocking. Otherwise traffic may be locked in a way that the table leaves out, and the subject is
                `unchecked`, once. The rule runs if the table has any row.
                """,
        };

    public void Check(Audit audit)
    {
        TableChecks.LeaveRoutesWithNoRow(audit, Descriptor);
        foreach (var signal in TableChecks.SignalsWithRows(audit))
        {
            List<UnlockedRows> undecided = [];
            var opposed = signal.Rows.SelectMany(RowConflicts.In(plan).Opposing, (row, other) =>
                new RowPair(row, other)
            );
            foreach (var pairs in opposed.GroupBy(pair => pair.Other.Signal))
            {
                var (other, unlocked) = (pairs.Key, new UnlockedRows([.. pairs.Where(pair => !IsLocked(pair))]));
                if (unlocked.Pairs.Count == 0)
                {
                    audit.Report(signal, other, pairs.First().Pass());
                }
                else if (tableHasTraffic || signal.Interlockings.Intersect(other.Interlockings).Any())
                {
                    var failure = unlocked.Failure("neither shares a traffic with, nor lists,");
                    audit.Report(signal, other, failure.Fix(() => [ShareTraffic([unlocked]), unlocked.ListThem()]));
                }
                else
                {
                    undecided.Add(unlocked);
                }
            }

            audit.Check(signal, () => undecided.Count == 0 ? null : NotStated(signal, undecided));
        }
    }

    private static bool IsLocked(RowPair pair) =>
        (pair.Row.Traffic is { } traffic && traffic == pair.Other.Traffic) || pair.Row.Lists(pair.Other);

    private static Finding NotStated(Signal signal, List<UnlockedRows> undecided)
    {
        var meeting = undecided[0].Pairs[0].Meeting;
        var message =
            $"{meeting.Route} meets {meeting.Other} {meeting}, and the table says nothing of traffic: "
            + "give their rows one \"traffic\"";
        return Finding.Unchecked(message) with
        {
            Meeting = meeting,
            Stretch = meeting.Run,
            Working = TableChecks.FirstFew(undecided, pairs => $"{signal} is not locked against {pairs.OtherSignal}"),
            Remedies = [ShareTraffic(undecided)!],
        };
    }

    // A row has one traffic, so to change it would unlock that row from others.
    private static Remedy? ShareTraffic(List<UnlockedRows> opposed)
    {
        var unlocked = opposed.SelectMany(rows => rows.Pairs);
        var rows = unlocked.SelectMany(pair => new[] { pair.Row, pair.Other }).Distinct().ToList();
        var names = rows.Select(row => row.Traffic).OfType<string>().Distinct().ToList();
        if (names.Count > 1)
        {
            return null;
        }

        var signals = rows.Take(2).Select(row => row.Signal.Id).Order(StringComparer.Ordinal);
        var traffic = names.FirstOrDefault() ?? string.Join('-', signals);
        return Remedy.ShareTraffic(rows.FindAll(row => row.Traffic is null), traffic);
    }
}
