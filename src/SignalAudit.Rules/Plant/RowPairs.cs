namespace SignalAudit.Rules;

/// <summary>Two rows whose trains would meet.</summary>
internal readonly record struct RowPair(ControlRow Row, ControlRow Other)
{
    public RouteMeeting Meeting => RouteMeeting.Of(Row, Other)!;

    public Finding Pass()
    {
        var meeting = Meeting;
        var message = $"{Row.Signal} is locked against {Other.Signal}, which it meets {meeting}";
        return TableChecks.Pass(Row.Signal, message) with { Meeting = meeting, Stretch = meeting.Run };
    }
}

/// <summary>The rows of one signal that are not locked against rows of another, which they meet.</summary>
internal sealed class UnlockedRows(IReadOnlyList<RowPair> pairs)
{
    // Past this many rows of one signal, a remedy names the signal.
    private const int MostRowsNamed = 8;

    public IReadOnlyList<RowPair> Pairs => pairs;
    public Signal OtherSignal => pairs[0].Other.Signal;

    /// <summary>A failure that names the first entry that is missing, and where its two routes meet.</summary>
    public Finding Failure(string lacks)
    {
        var (row, other) = pairs[0];
        var meeting = pairs[0].Meeting;
        return Finding.Fail($"{meeting.Route} meets {meeting.Other} {meeting}, and row {row} {lacks} row {other}") with
        {
            Meeting = meeting,
            Stretch = meeting.Run,
            Working = TableChecks.FirstFew(pairs, pair =>
                $"row {pair.Row} is not locked against row {pair.Other}, which it meets {pair.Meeting}"
            ),
        };
    }

    public Remedy ListThem()
    {
        var byRow = pairs.GroupBy(pair => pair.Row, pair => pair.Other);
        return Remedy.ListConflicts([.. byRow.SelectMany(NamesFor, (others, name) => (others.Key, name))]);
    }

    private IEnumerable<Element> NamesFor(IEnumerable<ControlRow> rows)
    {
        var others = rows.ToList();
        var namesRows = others.Count < OtherSignal.Rows.Count && others.Count <= MostRowsNamed;
        return namesRows && others.TrueForAll(other => other.HasOwnId) ? others : [OtherSignal];
    }
}
