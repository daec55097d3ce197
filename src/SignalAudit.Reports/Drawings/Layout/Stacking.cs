namespace SignalAudit.Reports.Drawings;

/// <summary>Orders a district's roads from top to bottom: on the sides that their turnouts state, and with as few crossings as it can find.</summary>
internal sealed class Stacking
{
    private const double MissedDiamond = 30,
        WrongSide = 10,
        FalseCrossing = 1,
        TurningBack = 0.1,
        Crowding = 0.0001;

    // Trying every road in every place costs the cube of their number, or more.
    private const int MostToReview = 80;

    private readonly List<Road> stack = [];
    private readonly Dictionary<Road, Road> hangsFrom = [];
    private readonly List<Tie> all;
    private readonly ILookup<Road, Tie> ties;
    private readonly ILookup<Road, (Road From, Road Crossed, Road To)> leads;

    private readonly ILookup<Road, Crossing> onLeads;

    private Stacking(District district, Schematic schematic)
    {
        all =
        [
            .. district
                .Roads.SelectMany(road => road.Turnouts)
                .Where(schematic.IsMet)
                .Select(turnout => new Tie(
                    schematic.Host(turnout),
                    schematic.LeadsTo(turnout),
                    schematic.X(turnout),
                    schematic.Side(turnout),
                    IsBranch: false
                )),
        ];
        var crossings = district
            .Roads.SelectMany(schematic.CrossingsBy)
            .Where(over => !over.Crossed.IsCrossover)
            .ToList();
        all.AddRange(crossings.GroupBy(over => over.Runner).SelectMany(overs => TiesOver([.. overs], schematic)));
        onLeads = crossings.Where(over => over.Lead is not null).ToLookup(over => over.Runner);
        leads = (
            from over in crossings
            where over.Lead is not null
            let turnout = over.Lead!.Turnout!
            let lead = (From: schematic.Host(turnout), over.Crossed, To: schematic.LeadsTo(turnout))
            from road in new[] { lead.From, lead.Crossed, lead.To }
            select (road, lead)
        ).ToLookup(use => use.road, use => use.lead);
        ties = all.Concat(all.Select(tie => new Tie(tie.To, tie.From, tie.X, -tie.Side, IsBranch: true)))
            .ToLookup(tie => tie.From);
    }

    public static void Rank(District district, Schematic schematic)
    {
        var stacking = new Stacking(district, schematic);
        foreach (var root in district.Roads.Where(road => !road.IsCrossover && road.Rank < 0))
        {
            stacking.Grow(root);
        }

        for (var pass = 0; pass < 2 && stacking.stack.Count <= MostToReview; pass++)
        {
            stacking.stack.ToList().ForEach(stacking.Review);
        }
    }

    private static bool IsBetween(double rank, double a, double b) => (rank - a) * (rank - b) < 0;

    // A branch can be drawn over a diamond only if the road that it crosses lies between its turnout and its lane.
    private static bool Misses((Road From, Road Crossed, Road To) lead, Road moved, double rank)
    {
        double Rank(Road road) => road == moved ? rank : road.Rank;
        var areAllPlaced = new[] { lead.From, lead.Crossed, lead.To }.All(road => road == moved || road.Rank >= 0);
        return areAllPlaced && !IsBetween(Rank(lead.Crossed), Rank(lead.From), Rank(lead.To));
    }

    // A road that runs over diamonds should cross nothing else on its way to them, or from one to the next.
    private static IEnumerable<Tie> TiesOver(List<Crossing> crossings, Schematic schematic)
    {
        Crossing? before = null;
        foreach (var over in crossings.OrderBy(over => over.X))
        {
            if (!over.Runner.IsCrossover)
            {
                yield return new Tie(over.Crossed, over.Runner, over.X, 0, IsBranch: false);
            }

            if (over.Lead?.Turnout is { } turnout && schematic.Host(turnout) != over.Crossed)
            {
                yield return new Tie(schematic.Host(turnout), over.Crossed, over.X, 0, IsBranch: false);
            }

            if (before is not null && before.Crossed != over.Crossed && over.Runner.IsBareBetween(before.X, over.X))
            {
                yield return new Tie(before.Crossed, over.Crossed, over.X, 0, IsBranch: false);
            }

            before = over;
        }
    }

    // A branch is not in its own lane until it is past the diamonds on its lead.
    private bool Covers(Road road, double x) =>
        road.Left < x
        && x < road.Right
        && onLeads[road].All(over => over.Lead == road.LeftEnd ? x >= over.X : x <= over.X);

    // Longer roads go in first, and each goes next to one that it meets, so a short siding nests inside a long one.
    private void Grow(Road root)
    {
        PriorityQueue<Road, (double, int)> waiting = new([(root, default)]);
        HashSet<Road> seen = [root];
        while (waiting.TryDequeue(out var road, out _))
        {
            var hosts = ties[road].Select(tie => tie.To).Where(host => host.Rank >= 0).Distinct().Take(4).ToList();
            Insert(
                road,
                hosts
                    .SelectMany(host => new[] { host.Rank + 1, host.Rank })
                    .Append(stack.Count)
                    .Append(0)
                    .MinBy(CostOf(road))
            );
            hangsFrom[road] = hosts.FirstOrDefault(road);
            waiting.EnqueueRange(
                ties[road].Select(tie => tie.To).Where(seen.Add).Select(next => (next, (-next.Length, seen.Count)))
            );
        }
    }

    private void Review(Road road)
    {
        var (now, cost) = (road.Rank, CostOf(road));
        var best = Enumerable.Range(0, stack.Count + 1).MinBy(cost);
        if (cost(best) < cost(now) - FalseCrossing / 2)
        {
            stack.RemoveAt(now);
            Insert(road, best > now ? best - 1 : best);
        }
    }

    private void Insert(Road road, int rank)
    {
        stack.Insert(rank, road);
        for (var i = 0; i < stack.Count; i++)
        {
            stack[i].Rank = i;
        }
    }

    // Of putting a road just above the one that now has a given rank.
    private Func<int, double> CostOf(Road road)
    {
        List<Tie> own = [.. ties[road].Where(tie => tie.To.Rank >= 0)];
        var beside = stack.FindAll(other => other != road && other.Left < road.Right && road.Left < other.Right);
        var across = all.FindAll(tie =>
            tie.From != road && tie.To != road && tie.From.Rank >= 0 && tie.To.Rank >= 0 && Covers(road, tie.X)
        );
        return above =>
            MissedDiamond * leads[road].Count(lead => Misses(lead, road, above - 0.5))
            + FalseCrossing * across.Count(tie => IsBetween(above - 0.5, tie.From.Rank, tie.To.Rank))
            + own.Sum(tie =>
            {
                var side = tie.To.Rank >= above ? 1 : -1;

                // A ladder's tracks all lie on the side away from the main.
                var turnsBack = tie.IsBranch && Math.Sign(hangsFrom[tie.To].Rank - tie.To.Rank) == -side;
                return (tie.Side == -side ? WrongSide : 0)
                    + (turnsBack ? TurningBack / own.Count : 0)
                    + beside.Sum(other =>
                        (IsBetween(other.Rank, above - 0.5, tie.To.Rank) && Covers(other, tie.X) ? FalseCrossing : 0)
                        + (Math.Sign(tie.To.Rank - other.Rank) == side ? Crowding / own.Count : 0)
                    );
            });
    }

    /// <summary>A connection between two lanes.</summary>
    /// <param name="From">One lane.</param>
    /// <param name="To">The other.</param>
    /// <param name="X">Of the turnout.</param>
    /// <param name="Side">+1 if the other should lie below, -1 if above, and 0 if either will do.</param>
    /// <param name="IsBranch">Whether the turnout is on the other.</param>
    private readonly record struct Tie(Road From, Road To, double X, int Side, bool IsBranch);
}
