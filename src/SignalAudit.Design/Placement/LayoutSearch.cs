namespace SignalAudit;

/// <summary>
/// Finds the cheapest layout on a list of sites, by dynamic programming. At each site it keeps every layout that no other
/// beats both in cost and in what it leaves open, so the result is the one that an exhaustive search would give.
/// </summary>
/// <param name="sites">In running order; the first and the last are fixed.</param>
/// <param name="prices">What counts.</param>
/// <param name="mustCount">Whether the first signal's control must end by the last site, as the headway has nothing to measure otherwise.</param>
/// <param name="budget">Layouts that must come to more than this are dropped early.</param>
internal sealed class LayoutSearch(Site[] sites, Prices prices, bool mustCount, long budget)
{
    // Those whose last block is stopping distance differ only in cost and reach; the others also in where their warning starts.
    private readonly List<Layout>?[] plain = new List<Layout>?[sites.Length];
    private readonly List<Layout>?[] others = new List<Layout>?[sites.Length];
    private readonly double[] places = [.. sites.Select(site => site.At)];
    private readonly int[] hops = new int[sites.Length];

    /// <summary>The layout that got farthest.</summary>
    public Layout? Farthest { get; private set; }

    public Layout? Run(IEnumerable<Layout> starts)
    {
        CountHops();
        others[0] = [.. starts];

        // A control that ends at a buffer is not measured, which spares a signal of each of the two series.
        var spare = sites.Count(site => site.IsFixed) - 1 + (sites[^1].Signal is null ? 2 : 0);
        for (var i = 0; i < sites.Length; i++)
        {
            spare -= sites[i].IsFixed ? 1 : 0;
            var here = others[i] ?? [];
            here.AddRange(plain[i] ?? []);
            here.RemoveAll(layout =>
                layout.Chain.Cost
                    + prices.Signal * Math.Max(0, hops[i] + HopsFrom(layout.Chain.Bound) - Math.Max(spare, 0))
                > budget
            );
            (plain[i], others[i]) = (null, null);
            if (here.Count > 0)
            {
                Layout[] all = [.. here.OrderBy(layout => (layout.Chain.Cost, -layout.Chain.RearReach))];
                Farthest = all[0];
                Extend(i, all);
            }
        }

        return ReferenceEquals(Farthest?.Site, sites[^1]) ? Farthest : null;
    }

    private static bool Counts(Layout layout, Chain whole) =>
        layout.Before is { } before
        && (before.Before is not null || (double.IsNegativeInfinity(whole.RearWarns) && !layout.Chain.RearIsFour));

    private static void Keep(List<Layout> kept, Site site, Chain chain, Layout before)
    {
        for (var i = kept.Count - 1; i >= 0; i--)
        {
            var other = kept[i].Chain;
            if (other.Cost <= chain.Cost && other.Bound >= chain.Bound)
            {
                return;
            }

            if (other.Cost >= chain.Cost && other.Bound <= chain.Bound)
            {
                kept.RemoveAt(i);
            }
        }

        kept.Add(new Layout(site, chain, before));
    }

    // Over a full block, only cost and bound tell two layouts apart. They come by rising cost.
    private static List<Layout> Front(Layout[] all)
    {
        List<Layout> front = [];
        var bound = double.NegativeInfinity;
        foreach (var layout in all)
        {
            if (layout.Chain.RearIsFour)
            {
                front.Add(layout);
            }
            else if (layout.Chain.Bound > bound)
            {
                bound = layout.Chain.Bound;
                front.Add(layout);
            }
        }

        return front;
    }

    // Every second signal stands within the reach of the one two in rear, so the signals still to come are at least the hops of two such series.
    private void CountHops()
    {
        var reach = new double[sites.Length];
        for (var i = 0; i < sites.Length; i++)
        {
            reach[i] = Math.Max(sites[i].Reach, i == 0 ? 0 : reach[i - 1]);
        }

        for (var i = sites.Length - 1; i >= 0; i--)
        {
            hops[i] = HopsFrom(reach[i]);
        }
    }

    private int HopsFrom(double reach)
    {
        var found = Array.BinarySearch(places, reach + Chain.Hair);
        var site = Math.Max(0, found < 0 ? ~found - 1 : found);
        return site == sites.Length - 1 ? 0 : 1 + hops[site];
    }

    private void Extend(int from, Layout[] all)
    {
        var last = sites[from];

        var front = Front(all);

        var (farthest, warns) = (
            Math.Min(last.Reach, all.Max(layout => layout.Chain.Bound)) + Chain.Hair,
            last.Warns - 2 * Chain.Hair
        );
        var opens = new (double From, double To, double Reach)[all.Length];
        for (var i = 0; i < all.Length; i++)
        {
            var chain = all[i].Chain;
            opens[i] = (
                chain.RearWarns - 2 * Chain.Hair,
                chain.Bound + Chain.Hair,
                Math.Min(chain.RearReach, last.Reach)
            );
        }

        for (var to = from + 1; to < sites.Length && places[to] <= last.NextBy; to++)
        {
            var (next, at) = (sites[to], places[to]);
            if (next.IsFixed)
            {
                Array.ForEach(all, layout => Join(layout, to));
            }
            else if (at > farthest)
            {
                to = sites[^1].Signal is null && last.NextBy >= places[^1] ? sites.Length - 2 : sites.Length;
            }
            else if (at + (next.Trip > 0 ? Math.Max(next.Trip, last.Overlap) : 0) >= warns || at > last.SlowsPast)
            {
                JoinFull(front, last, to);
            }
            else if (prices.AllowsFour)
            {
                JoinShort(all, opens, last, to);
            }
        }
    }

    // Once one is bound only by the last signal's own reach, no dearer one can be better.
    private void JoinFull(List<Layout> front, Site last, int to)
    {
        foreach (var layout in front)
        {
            if (Join(layout, to) >= last.Reach)
            {
                return;
            }
        }
    }

    // This loop is most of the search, so it passes over by plain figures what cannot be better.
    private void JoinShort(Layout[] all, (double From, double To, double Reach)[] opens, Site last, int to)
    {
        var (at, trip, best) = (
            places[to],
            sites[to].Trip > 0 ? Math.Max(sites[to].Trip, last.Overlap) : 0,
            double.NegativeInfinity
        );
        for (var i = 0; i < opens.Length; i++)
        {
            if (opens[i].Reach > best && opens[i].From <= at + trip && at <= opens[i].To)
            {
                best = Join(all[i], to) ?? best;
            }
        }
    }

    // Gives the longer layout's bound, or null if there is none.
    private double? Join(Layout layout, int to)
    {
        var next = sites[to];
        if (
            layout.Chain.Then(layout.Site, next, prices) is not { } chain
            || (to == sites.Length - 1 && mustCount && !Counts(layout, chain))
        )
        {
            return null;
        }

        if (double.IsNegativeInfinity(chain.RearWarns) && !chain.RearIsFour && chain.Bound == chain.RearReach)
        {
            Keep(plain[to] ??= [], next, chain, layout);
        }
        else
        {
            (others[to] ??= []).Add(new Layout(next, chain, layout));
        }

        return chain.Bound;
    }
}
