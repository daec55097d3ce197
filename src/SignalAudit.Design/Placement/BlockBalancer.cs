namespace SignalAudit;

/// <summary>Moves the new signals of a layout, at no cost, so that trains take like times through neighbouring blocks.</summary>
internal sealed class BlockBalancer
{
    private const int MostSweeps = 300;

    // A signal's place bears on the three that follow it.
    private const int Bearing = 4;

    private readonly List<Site> sites;
    private readonly Prices prices;
    private readonly Dictionary<Length, int> indexes;
    private readonly List<Site> laid;

    private BlockBalancer(List<Site> laid, List<Site> sites, Prices prices)
    {
        (this.laid, this.sites, this.prices) = (laid, sites, prices);
        indexes = sites.Select((site, i) => (site.Along, i)).ToDictionary();
    }

    public static List<Site> Of(Layout layout, List<Site> sites, Prices prices)
    {
        var steps = layout.Steps();
        var balancer = new BlockBalancer([.. steps.Select(step => step.Site)], sites, prices);
        var hasMoved = true;
        for (var sweep = 0; hasMoved && sweep < MostSweeps; sweep++)
        {
            hasMoved = balancer.Sweep(steps[0].Chain);
        }

        return balancer.laid;
    }

    private bool Sweep(Chain chain)
    {
        var hasMoved = false;
        for (var i = 1; i < laid.Count - 1; i++)
        {
            hasMoved |= !laid[i].IsFixed && MoveTowardMiddle(i, chain);
            chain = chain.Then(laid[i - 1], laid[i], prices)!.Value;
        }

        return hasMoved;
    }

    // All the way if that costs nothing, or else half as far, and so on.
    private bool MoveTowardMiddle(int i, Chain before)
    {
        var (rear, present, ahead) = (laid[i - 1], laid[i], laid[i + 1]);
        double Imbalance(Site middle) =>
            Math.Abs((rear.Time + ahead.Time - 2 * middle.Time) ?? rear.At + ahead.At - 2 * middle.At);

        var cost = CostFrom(before, i);
        var (at, first) = (indexes[present.Along], indexes[rear.Along] + 1);
        var best = Enumerable.Range(first, indexes[ahead.Along] - first).MinBy(other => Imbalance(sites[other]));
        for (var by = best - at; by != 0; by /= 2)
        {
            laid[i] = sites[at + by];
            if (Imbalance(laid[i]) < Imbalance(present) && CostFrom(before, i) <= cost)
            {
                return true;
            }
        }

        laid[i] = present;
        return false;
    }

    // Null if the layout breaks a rule there.
    private long? CostFrom(Chain? chain, int first)
    {
        for (var i = first; i < Math.Min(first + Bearing + 1, laid.Count); i++)
        {
            chain = chain?.Then(laid[i - 1], laid[i], prices);
        }

        return chain?.Cost;
    }
}
