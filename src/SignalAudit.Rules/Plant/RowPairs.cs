namespace SignalAudit.Rules;

/// <summary>Two rows, and a route of each on which their trains would meet.</summary>
internal readonly record struct RowPair(ControlRow Row, Route Route, ControlRow Other, Route OtherRoute)
{
    public RouteMeeting Meeting => RouteMeeting.Of(Route, OtherRoute)!;
}

/// <summary>The rows of one signal that meet rows of another, and which of them are not locked against those.</summary>
internal sealed class RowPairs(RowPair first)
{
    // Past this many rows of one signal, a remedy names the signal.
    private const int MostRowsNamed = 8;

    public RowPair First => first;
    public Signal OtherSignal => first.Other.Signal;
    public List<RowPair> Unlocked { get; } = [];

    /// <summary>One for each other signal that this one's rows meet.</summary>
    /// <param name="signal">The subject.</param>
    /// <param name="routesMet">The routes that a route meets.</param>
    /// <param name="isLocked">Whether one row is locked against another; null to pass over the pair.</param>
    public static IEnumerable<RowPairs> Of(
        Signal signal,
        Func<Route, IReadOnlyList<Route>> routesMet,
        Func<ControlRow, ControlRow, bool?> isLocked
    )
    {
        OrderedDictionary<Signal, RowPairs> bySignal = [];
        RowPairs? pairs = null;
        foreach (var pair in signal.Rows.SelectMany(row => PairsOf(row, routesMet)))
        {
            if (isLocked(pair.Row, pair.Other) is not { } locked)
            {
                continue;
            }

            // Routes come signal by signal, so most pairs go where the last one went.
            if (pairs?.OtherSignal != pair.Other.Signal && !bySignal.TryGetValue(pair.Other.Signal, out pairs))
            {
                pairs = bySignal[pair.Other.Signal] = new RowPairs(pair);
            }

            if (!locked)
            {
                pairs.Unlocked.Add(pair);
            }
        }

        return bySignal.Values;
    }

    /// <summary>A failure that names the first entry that is missing, and where its two routes meet.</summary>
    public Finding Failure(string lacks)
    {
        var (row, route, other, otherRoute) = Unlocked[0];
        var meeting = Unlocked[0].Meeting;
        var message = $"{route} meets {otherRoute} {meeting}, and row {row} {lacks} row {other}";
        return Finding.Fail(message) with
        {
            Meeting = meeting,
            Stretch = meeting.Run,
            Working = TableChecks.FirstFew([.. Unlocked.DistinctBy(pair => (pair.Row, pair.Other))], pair =>
                $"row {pair.Row} is not locked against row {pair.Other}, which it meets {pair.Meeting}"
            ),
        };
    }

    public Remedy ListEachOther()
    {
        var byRow = Unlocked.GroupBy(pair => pair.Row, pair => pair.Other);
        return Remedy.ListConflicts([.. byRow.SelectMany(NamesFor, (others, name) => (others.Key, name))]);
    }

    private static IEnumerable<RowPair> PairsOf(ControlRow row, Func<Route, IReadOnlyList<Route>> routesMet)
    {
        foreach (var route in row.Routes)
        {
            foreach (var otherRoute in routesMet(route))
            {
                // By index, since a terminal has millions of pairs.
                for (var index = 0; index < otherRoute.Rows.Count; index++)
                {
                    yield return new RowPair(row, route, otherRoute.Rows[index], otherRoute);
                }
            }
        }
    }

    private IEnumerable<Element> NamesFor(IEnumerable<ControlRow> rows)
    {
        var others = rows.Distinct().ToList();
        var namesRows = others.Count < OtherSignal.Rows.Count && others.Count <= MostRowsNamed;
        return namesRows && others.TrueForAll(other => other.HasOwnId) ? others : [OtherSignal];
    }
}
