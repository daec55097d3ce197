namespace SignalAudit;

/// <summary>Moves the new signals of a layout, at no cost, so that trains take like times through neighbouring blocks.</summary>
internal static class Evening
{
    private const int MostSweeps = 300;

    // A signal's place bears on the three that follow it.
    private const int Bearing = 4;

    public static List<Site> Of(Layout layout, List<Site> sites, Prices prices)
    {
        var steps = layout.Steps();
        var index = sites.Select((site, i) => (site.Along, i)).ToDictionary();
        List<Site> laid = [.. steps.Select(step => step.Site)];
        long? CostFrom(Chain? chain, int first)
        {
            for (var i = first; i < Math.Min(first + Bearing + 1, laid.Count); i++)
            {
                chain = chain?.Then(laid[i - 1], laid[i], prices);
            }

            return chain?.Cost;
        }

        for (var (sweep, moved) = (0, true); moved && sweep < MostSweeps; sweep++)
        {
            var chain = steps[0].Chain;
            moved = false;
            for (var i = 1; i < laid.Count - 1; chain = chain.Then(laid[i - 1], laid[i], prices)!.Value, i++)
            {
                var (site, cost) = (laid[i], CostFrom(chain, i));
                if (site.IsFixed)
                {
                    continue;
                }

                var (rear, ahead) = (laid[i - 1], laid[i + 1]);
                double Unevenness(Site middle) =>
                    Math.Abs((rear.Time + ahead.Time - 2 * middle.Time) ?? rear.At + ahead.At - 2 * middle.At);
                var (at, first) = (index[site.Along], index[rear.Along] + 1);
                var best = Enumerable.Range(first, index[ahead.Along] - first).MinBy(other => Unevenness(sites[other]));
                for (var by = best - at; by != 0 && ReferenceEquals(laid[i], site); by /= 2)
                {
                    laid[i] = sites[at + by];
                    laid[i] = Unevenness(laid[i]) < Unevenness(site) && CostFrom(chain, i) <= cost ? laid[i] : site;
                }

                moved |= !ReferenceEquals(laid[i], site);
            }
        }

        return laid;
    }
}
