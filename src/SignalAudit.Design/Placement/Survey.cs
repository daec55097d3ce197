namespace SignalAudit;

/// <summary>Works out the sites of a corridor, for signals that stand at most some distance in rear of the turnouts that they govern.</summary>
internal sealed class Survey
{
    private readonly Corridor corridor;
    private readonly PlacesForSignals places;
    private readonly StoppingRoom stopping;
    private readonly Length lead;
    private readonly ILookup<Route, Timetable> timetables;
    private readonly TurnoutPass[][] slowing;
    private readonly Length[] kept;
    private readonly Dictionary<Length, Site> known = [];

    public Survey(
        Corridor corridor,
        PlacesForSignals places,
        StoppingRoom stopping,
        IEnumerable<Service> services,
        Length lead
    )
    {
        (this.corridor, this.places, this.stopping, this.lead) = (corridor, places, stopping, lead);
        Timetables = [.. services.Select(service => new Timetable(service, lead))];
        timetables = Timetables
            .SelectMany(table => table.Routes.Select(route => (route, table)))
            .ToLookup(pair => pair.route, pair => pair.table);
        slowing =
        [
            .. corridor.Routes.Select(route =>
                route.Turnouts.Where(pass => TurnoutSignalling.NeedsSpeed(route, pass)).ToArray()
            ),
        ];
        kept = [.. corridor.Routes.Select(TurnoutSignalling.Kept)];
    }

    public IReadOnlyList<Timetable> Timetables { get; }

    /// <summary>The fixed sites, those on the grid, and those at which a tight layout's signals would stand.</summary>
    public List<Site> Sites(Func<Service, double> headway)
    {
        Site Timed(Length along) => WithTimes(SiteAt(along), headway);

        var tight = Enumerable.Range(0, corridor.Own).SelectMany(route => TightPlaces(route, Timed));
        var open = places.Open(places.Grid().Concat(places.Edges).Concat(tight));
        return [.. open.Concat(corridor.Starts).Order().Select(Timed)];
    }

    /// <summary>The ways that a layout can begin, which depend on the signals in rear of the corridor.</summary>
    public IEnumerable<Layout> Starts(List<Site> sites, Prices prices)
    {
        const double Any = double.PositiveInfinity;
        var (first, signal) = (sites[0], sites[0].Signal!);
        yield return new Layout(first, new Chain(0, Any, Any, Any, false), null);

        if (signal.IsAtEdge && !signal.IsSlow)
        {
            // Its Advance Approach is off the plan, and is taken to stand as far in rear as the next signal does ahead.
            var halfBlock = new Chain(prices.Doubt / 2, Any, Any, (first.At + first.Warns) / 2, true);
            yield return new Layout(first with { IsFourAspect = true }, halfBlock, null);
        }
        else if (NearestWarnedFromRear(sites) is { } nearest)
        {
            yield return new Layout(first, new Chain(0, Any, Any, nearest.At, false), null);
        }
    }

    // The nearest site short of stopping distance that every signal in rear of the corridor could warn of.
    private Site? NearestWarnedFromRear(List<Site> sites)
    {
        var rear = sites[0].Signal!.RoutesIn;
        if (rear.Count == 0 || rear.Any(TurnoutSignalling.IsRunOnSight) || corridor.IsRing)
        {
            return null;
        }

        bool HasRoom(Route route, Site site) =>
            TurnoutSignalling.HasRoom(route.Stretch.Then(corridor.Stretch.Part(Length.Zero, site.Along)), train =>
                TurnoutSignalling.SpeedThrough(TurnoutSignalling.Slowing(route), train)
            );

        var tooNear = sites.Skip(1).TakeWhile(site => site.At < sites[0].Warns);
        return tooNear.FirstOrDefault(site => rear.All(route => HasRoom(route, site)));
    }

    // Where signals would stand with blocks as long as the headway allows, and as short as the brakes allow.
    private IEnumerable<Length> TightPlaces(int route, Func<Length, Site> siteAt)
    {
        var (start, end) = (siteAt(corridor.Starts[route]), corridor.Starts[route + 1].Metres);
        IEnumerable<Length> Series(double at, Func<Site, double> next, bool roundsUp)
        {
            var last = start.At;
            while (at > last + Chain.ShortestBlock && at < end)
            {
                var place = places.ToWholeUnit(Length.FromMetres(at + (roundsUp ? -Chain.Hair : Chain.Hair)), roundsUp);
                yield return place;
                (last, at) = (at, next(siteAt(place)));
            }
        }

        var block = start.Warns - start.At;
        double[] longest = [start.Reach, start.Reach - block, (start.At + start.Reach) / 2];
        double[] shortest = [start.Warns, start.At + block / 2];
        return longest
            .SelectMany(first => Series(first, site => site.Reach, roundsUp: false))
            .Concat(shortest.SelectMany(first => Series(first, site => site.Warns, roundsUp: true)));
    }

    private Site WithTimes(Site site, Func<Service, double> headway)
    {
        var index = corridor.RouteAt(site.Along);
        var (route, from) = (corridor.Routes[index], site.Along - corridor.Starts[index]);
        if (index >= corridor.Distinct || from == route.Length || !timetables.Contains(route))
        {
            return site;
        }

        var reach = timetables[route].Min(table => table.Clears(route, from, headway(table.Service)));
        return site with { Reach = site.At + reach, Time = timetables[route].First().Passes(route, from) };
    }

    private Site SiteAt(Length along) => known.TryGetValue(along, out var site) ? site : known[along] = Measure(along);

    private Site Measure(Length along)
    {
        var index = corridor.RouteAt(along);
        var (route, from) = (corridor.Routes[index], along - corridor.Starts[index]);
        var isLast = from == route.Length;
        var standing = isLast ? route.To : null;
        var signal = from == Length.Zero ? route.From : standing;
        var hasTrainStop = signal?.HasTrainStop ?? (corridor.Plan.Standard.TrainStops && !isLast);
        var site = new Site(along)
        {
            Signal = signal,
            IsFixed = signal is not null || isLast,
            IsDistant = signal is { CanShowStop: false },
            Overlap = signal?.Overlap.Metres ?? 0,
            Trip = hasTrainStop && along > Length.Zero ? RoundedUp(stopping.PastTrainStop(along)) : 0,
        };
        return isLast ? site : WithBlockAhead(site, index, from);
    }

    private double RoundedUp(double metres)
    {
        if (metres is 0 or double.PositiveInfinity)
        {
            return metres;
        }

        var notation = corridor.Plan.Notation;
        return notation.LengthOf(Math.Ceiling(notation.Number(Length.FromMetres(metres)) - 1e-6)).Metres;
    }

    private Site WithBlockAhead(Site site, int index, Length from)
    {
        var (route, start, book) = (corridor.Routes[index], corridor.Starts[index], corridor.Plan.Rulebook);

        // A signal that may hand its turnouts to a new one does not keep its present aspect.
        var keepsAspect = site.Signal is not null && (kept[index] > Length.Zero || slowing[index].Length == 0);
        var shown = keepsAspect ? route.Chart.Before(book.Stop) : null;
        var turnout = slowing[index].Cast<TurnoutPass?>().FirstOrDefault(pass => pass!.Value.Distance >= from);
        var isOnSight = turnout is { } slow && TurnoutSignalling.IsTakenOnSight(slow.Turnout);
        var slowsPast = shown?.Speed is not null ? site.Along : start + turnout?.Distance;
        Speed? Slowed(Train train) =>
            shown?.Speed?.For(train, route)
            ?? TurnoutSignalling.SpeedThrough(turnout is { } pass ? [pass.Turnout] : [], train);
        double Warns(Func<Train, Speed?> speed) =>
            shown is { IsSignalled: false } ? double.NegativeInfinity : NearestStop(site, index, speed);

        return site with
        {
            IsFourAspect =
                site.Signal is not null
                && book.Approach is { } approach
                && route.Chart.KnownBefore(approach) != route.Chart.KnownBefore(book.Clear),
            Warns = Warns(_ => null),
            SlowsPast = slowsPast?.Metres ?? double.PositiveInfinity,
            WarnsSlowed = slowsPast is null || isOnSight ? double.NegativeInfinity : Warns(Slowed),
            JoinedOnSight = places.JoinOnSight(site.Along)?.Metres ?? double.PositiveInfinity,
            NextBy = (start + NextSignalBy(index, from, turnout?.Distance, isOnSight)).Metres,
        };
    }

    // Beyond the services' own routes, missing data only rules a site out.
    private double NearestStop(Site site, int index, Func<Train, Speed?> speed)
    {
        try
        {
            return stopping.From(site.Along, site.Signal?.Place ?? corridor.PlaceAt(site.Along), speed);
        }
        catch (MissingDataException) when (index >= corridor.Own)
        {
            return double.PositiveInfinity;
        }
    }

    // From the start of the route. A turnout that needs a speed must have a signal within the lead of it.
    private Length NextSignalBy(int index, Length from, Length? turnout, bool isOnSight)
    {
        var end = corridor.Routes[index].Length;
        if (turnout is not { } at)
        {
            return end;
        }

        if (at - from > lead && at > kept[index])
        {
            return at;
        }

        return isOnSight ? Length.Min(end, Length.Max(at, kept[index]) + lead) : end;
    }
}
