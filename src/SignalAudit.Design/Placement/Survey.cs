namespace SignalAudit;

/// <summary>Works out the sites of a corridor, for signals that stand at most some distance in rear of the turnouts that they govern.</summary>
internal sealed class Survey
{
    private readonly Corridor corridor;
    private readonly Ground ground;
    private readonly Stopping stopping;
    private readonly Length lead;
    private readonly ILookup<Route, Timetable> timetables;
    private readonly TurnoutPass[][] slowing;
    private readonly Length[] kept;
    private readonly Dictionary<Length, Site> known = [];

    public Survey(Corridor corridor, Ground ground, Stopping stopping, IEnumerable<Service> services, Length lead)
    {
        (this.corridor, this.ground, this.stopping, this.lead) = (corridor, ground, stopping, lead);
        Timetables = [.. services.Select(service => new Timetable(service, lead))];
        timetables = Timetables
            .SelectMany(table => table.Routes.Select(route => (route, table)))
            .ToLookup(pair => pair.route, pair => pair.table);
        slowing =
        [
            .. corridor.Routes.Select(route =>
                route.Turnouts.Where(pass => Governing.NeedsSpeed(route, pass)).ToArray()
            ),
        ];
        kept = [.. corridor.Routes.Select(Governing.Kept)];
    }

    public IReadOnlyList<Timetable> Timetables { get; }

    /// <summary>The fixed sites, those on the grid, and those at which a tight layout's signals would stand.</summary>
    public List<Site> Sites(Func<Service, double> headway)
    {
        Site Timed(Length along)
        {
            var (site, i) = (SiteAt(along), corridor.RouteAt(along));
            var (route, from) = (corridor.Routes[i], along - corridor.Starts[i]);
            return i >= corridor.Distinct || from == route.Length || !timetables.Contains(route)
                ? site
                : site with
                {
                    Reach = site.At + timetables[route].Min(table => table.Clears(route, from, headway(table.Service))),
                    Time = timetables[route].First().Passes(route, from),
                };
        }

        List<Length> tight = [];
        for (var i = 0; i < corridor.Own; i++)
        {
            var (start, end) = (Timed(corridor.Starts[i]), corridor.Starts[i + 1].Metres);
            void Follow(double first, Func<Site, double> next, bool up)
            {
                for (
                    var (at, last) = (first, start.At);
                    at > last + Chain.ShortestBlock && at < end;
                    (at, last) = (next(Timed(tight[^1])), at)
                )
                {
                    tight.Add(ground.Whole(Length.FromMetres(at + (up ? -Chain.Hair : Chain.Hair)), up));
                }
            }

            // Blocks as long as the headway allows, and as short as the brakes allow.
            var block = start.Warns - start.At;
            Array.ForEach([start.Reach, start.Reach - block, (start.At + start.Reach) / 2], first =>
                Follow(first, site => site.Reach, up: false)
            );
            Array.ForEach([start.Warns, start.At + block / 2], first => Follow(first, site => site.Warns, up: true));
        }

        return
        [
            .. ground
                .Open(ground.Grid().Concat(ground.Edges).Concat(tight))
                .Concat(corridor.Starts)
                .Order()
                .Select(Timed),
        ];
    }

    /// <summary>The ways that a layout can begin, which depend on the signals in rear of the corridor.</summary>
    public IEnumerable<Layout> Starts(List<Site> sites, Prices prices)
    {
        const double Any = double.PositiveInfinity;
        var (first, signal) = (sites[0], sites[0].Signal!);
        yield return new Layout(first, new Chain(0, Any, Any, Any, false), null);

        List<Route> rear = [.. signal.RoutesIn];
        if (signal.IsAtEdge && !signal.IsSlow)
        {
            // Its Advance Approach is off the plan, and is taken to stand as far in rear as the next signal does ahead.
            yield return new Layout(
                first with
                {
                    IsFourAspect = true,
                },
                new Chain(prices.Doubt / 2, Any, Any, (first.At + first.Warns) / 2, true),
                null
            );
        }
        else if (
            rear.Count > 0
            && !rear.Exists(Governing.IsRunOnSight)
            && !corridor.IsRing
            && sites
                .Skip(1)
                .TakeWhile(site => site.At < first.Warns)
                .FirstOrDefault(site =>
                    rear.TrueForAll(route =>
                        Governing.HasRoom(route.Stretch.Then(corridor.Stretch.Part(Length.Zero, site.Along)), train =>
                            Governing.SpeedThrough(Governing.Slowing(route), train)
                        )
                    )
                )
                is { } nearest
        )
        {
            yield return new Layout(first, new Chain(0, Any, Any, nearest.At, false), null);
        }
    }

    private Site SiteAt(Length along) => known.TryGetValue(along, out var site) ? site : known[along] = Measure(along);

    private Site Measure(Length along)
    {
        var i = corridor.RouteAt(along);
        var (route, from, book) = (corridor.Routes[i], along - corridor.Starts[i], corridor.Plan.Rulebook);
        var signal =
            from == Length.Zero ? route.From
            : from == route.Length ? route.To
            : null;
        var trip =
            along > Length.Zero && (signal?.HasTrainStop ?? (corridor.Plan.Standard.TrainStops && from < route.Length))
                ? stopping.PastTrainStop(along)
                : 0;
        var site = new Site(along)
        {
            Signal = signal,
            IsFixed = signal is not null || from == route.Length,
            IsDistant = signal is { CanShowStop: false },
            Overlap = signal?.Overlap.Metres ?? 0,
            Trip = trip is 0 or double.PositiveInfinity
                ? trip
                : corridor
                    .Plan.Notation.LengthOf(Math.Ceiling(corridor.Plan.Notation.Number(Length.FromMetres(trip)) - 1e-6))
                    .Metres,
        };
        if (from == route.Length)
        {
            return site;
        }

        var shown =
            signal is null || (from == Length.Zero && kept[i] == Length.Zero && slowing[i].Length > 0)
                ? null
                : route.Chart.Before(book.Stop);
        var turnout = Array.FindIndex(slowing[i], pass => pass.Distance >= from) is >= 0 and var found
            ? slowing[i][found]
            : (TurnoutPass?)null;
        var (place, slowsPast) = (
            corridor.PlaceAt(along),
            shown?.Speed is not null ? along : corridor.Starts[i] + turnout?.Distance
        );
        double Warns(Func<Train, Speed?> speed)
        {
            try
            {
                return shown is { IsSignalled: false }
                    ? double.NegativeInfinity
                    : stopping.From(along, signal?.Place ?? place, speed);
            }
            catch (MissingDataException) when (i >= corridor.Own)
            {
                return double.PositiveInfinity;
            }
        }

        var approach = book.Find(aspect => aspect is { Speed: null, StopsAtNext: true });
        var isOnSight = turnout is { } slow && Governing.IsTakenOnSight(slow.Turnout);
        var nextBy =
            turnout is not { Distance: var distance } ? route.Length
            : distance - from > lead && distance > kept[i] ? distance
            : isOnSight ? Length.Min(route.Length, Length.Max(distance, kept[i]) + lead)
            : route.Length;
        return site with
        {
            IsFourAspect =
                signal is not null
                && approach is not null
                && route.Chart.KnownBefore(approach) != route.Chart.KnownBefore(book.Clear),
            Warns = Warns(_ => null),
            SlowsPast = slowsPast?.Metres ?? double.PositiveInfinity,
            WarnsSlowed =
                slowsPast is null || isOnSight
                    ? double.NegativeInfinity
                    : Warns(train =>
                        shown?.Speed?.For(train, route)
                        ?? Governing.SpeedThrough(turnout is { } pass ? [pass.Turnout] : [], train)
                    ),
            JoinedOnSight = ground.JoinOnSight(along)?.Metres ?? double.PositiveInfinity,
            NextBy = (corridor.Starts[i] + nextBy).Metres,
        };
    }
}
