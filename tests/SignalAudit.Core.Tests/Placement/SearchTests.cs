using Laid = SignalAudit.Layout;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>The search, against a trial of every choice of sites. <see cref="ChainTests"/> holds what one step costs.</summary>
public sealed class SearchTests
{
    private const double Any = double.PositiveInfinity;

    private static readonly Signal Old = Corridors.Line().Read().Signals[0];
    private static readonly Chain Start = new(0, Any, Any, Any, false);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void It_finds_the_cheapest_layout_if_that_is_within_its_budget(bool endsAtBuffer, bool hasTrainStops)
    {
        var (random, outcomes) = (new Random(204), new HashSet<string>());
        for (var line = 0; line < 400; line++)
        {
            var (sites, prices) = (
                Sites(random, endsAtBuffer, hasTrainStops),
                Prices.Usual with
                {
                    AllowsFour = line % 4 > 0,
                }
            );
            var least = Least(sites, 0, Start, prices);

            Assert.Equal((line, least), (line, Search(sites, prices)?.Chain.Cost));
            if (least is { } cost)
            {
                Assert.Equal(
                    (line, least, null),
                    (line, Search(sites, prices, cost)?.Chain.Cost, Search(sites, prices, cost - 1)?.Chain.Cost)
                );
            }

            outcomes.Add(
                least is null ? "none"
                : least % prices.Signal > 0 ? "four"
                : "three"
            );
        }

        Assert.Equal(3, outcomes.Count);
    }

    // A signal warns from 1,000 m on. With three aspects its control takes two blocks, and with four it takes three.
    [Theory]
    [InlineData(false, "0 3000", 0, 1000, 1500, 3000)]
    [InlineData(true, "0 1000 3000", 0, 1000, 3000)]
    [InlineData(true, "none", 0, 3000)]
    [InlineData(true, "none", 0, 1000, 1500)]
    public void The_first_control_must_end_on_the_plan_if_there_is_no_other_to_measure(
        bool mustCount,
        string laid,
        params int[] places
    )
    {
        Site[] sites =
        [
            .. places.Select(at =>
                At(at, isFixed: at == 0 || at == places[^1]) with
                {
                    Warns = at + 1000,
                    NextBy = places[^1],
                }
            ),
        ];

        Assert.Equal(
            laid,
            new LayoutSearch(sites, Prices.Usual, mustCount, long.MaxValue).Run([new Laid(sites[0], Start, null)])
                is { } layout
                ? string.Join(' ', layout.Steps().Select(step => step.Site.At))
                : "none"
        );
    }

    [Fact]
    public void Where_there_is_no_layout_it_knows_how_far_it_got()
    {
        Site[] sites =
        [
            .. new[] { 0, 1000, 2000, 5000 }.Select(at =>
                At(at, isFixed: at % 5000 == 0) with
                {
                    Warns = at + 1000,
                    Reach = at + 2000,
                    NextBy = 5000,
                }
            ),
        ];
        var search = new LayoutSearch(sites, Prices.Usual, false, long.MaxValue);

        Assert.Equal((null, 2000), (search.Run([new Laid(sites[0], Start, null)]), search.Farthest.Site.At));
    }

    // Sites are every 100 m to 6,000, and a signal warns from 1,000 m on. Where a train is slow, it takes four times as long past 3,000 m.
    [Theory]
    [InlineData("0 1000 6000", "", "0 3000 6000")]
    [InlineData("0 5000 6000", "", "0 3000 6000")]
    [InlineData("0 1000 4000 6000", "", "0 2000 4000 6000")]
    [InlineData("0 1000 2000 6000", "fixed", "0 1000 3500 6000")]
    [InlineData("0 1000 6000", "slow", "0 4100 6000")] // half of 3,000 + 12,000 is passed at 4,125
    [InlineData("0 1000 6000", "steep", "0 2000 6000")]
    public void Blocks_are_evened_out_where_that_costs_nothing(string before, string line, string after)
    {
        List<Site> sites =
        [
            .. Enumerable
                .Range(0, 61)
                .Select(i => 100 * i)
                .Select(at =>
                    At(at, isFixed: at % 6000 == 0 || (line, at) is ("fixed", 1000)) with
                    {
                        Warns = line == "steep" && at > 2000 ? 6001 : at + 1000,
                        NextBy = 6000,
                        Time = line == "slow" ? at + 3 * Math.Max(0, at - 3000) : null,
                    }
                ),
        ];
        var layout = before
            .Split(' ')
            .Skip(1)
            .Select(at => sites[int.Parse(at, provider: null) / 100])
            .Aggregate(new Laid(sites[0], Start, null), (rear, site) =>
                new Laid(site, rear.Chain.Then(rear.Site, site, Prices.Usual).Value, rear)
            );

        Assert.Equal(after, string.Join(' ', BlockBalancer.Of(layout, sites, Prices.Usual).Select(site => site.At)));
    }

    private static Site At(int metres, bool isFixed) =>
        new(Length.FromMetres(metres)) { IsFixed = isFixed, Signal = isFixed ? Old : null };

    private static Laid Search(Site[] sites, Prices prices, long budget = long.MaxValue) =>
        new LayoutSearch(sites, prices, false, budget).Run([new Laid(sites[0], Start, null)]);

    private static long? Least(Site[] sites, int last, Chain chain, Prices prices) =>
        last == sites.Length - 1
            ? chain.Cost
            : Enumerable
                .Range(last + 1, sites.Length - last - 1)
                .Min(next =>
                    chain.Then(sites[last], sites[next], prices) is { } longer
                        ? Least(sites, next, longer, prices)
                        : null
                );

    // Round figures, so that many limits are met exactly. A service ends at a signal, so no headway binds the route to a buffer.
    private static Site[] Sites(Random random, bool endsAtBuffer, bool hasTrainStops)
    {
        int[] places =
        [
            0,
            .. Enumerable.Range(1, 49).OrderBy(_ => random.Next()).Take(13).Order().Select(i => 100 * i),
            5000,
        ];
        var (middle, reach, turnout) = (
            places[endsAtBuffer ? random.Next(8, 14) : random.Next(2) * random.Next(places.Length)],
            100 * random.Next(14, 30),
            random.Next(3) == 0 ? 100 * random.Next(50) + 50 : -1
        );
        return
        [
            .. places
                .Select(at => At(at, isFixed: at % 5000 == 0 || at == middle))
                .Select(site =>
                    site with
                    {
                        Signal = endsAtBuffer && site.At == 5000 ? null : site.Signal,
                        IsFourAspect = site.IsFixed && random.Next(3) == 0,
                        Warns = site.At + 100 * random.Next(7, 12),
                        Reach = endsAtBuffer && site.At >= middle ? Any : site.At + reach + 100 * random.Next(6),
                        NextBy = site.At < middle ? middle : 5000,
                        SlowsPast = site.At < turnout ? turnout : Any,
                        WarnsSlowed = site.At + 400,
                        Trip = hasTrainStops && (site.At < 5000 || !endsAtBuffer) ? 100 * random.Next(1, 3) : 0,
                        Overlap = hasTrainStops && site.IsFixed ? 100 * random.Next(4) : 0,
                    }
                ),
        ];
    }
}
