namespace SignalAudit;

/// <summary>Lays out one corridor, or says what prevents it.</summary>
internal sealed class CorridorDesign
{
    private const double LongestHeadway = 86_400;

    private readonly Corridor corridor;
    private readonly Ground ground;
    private readonly List<Survey> surveys;
    private readonly bool allowsFour;

    /// <param name="corridor">The corridor.</param>
    /// <param name="services">All that are still to be provided for on any of its routes.</param>
    /// <param name="over">The plan's routes, by the turnouts that they pass.</param>
    /// <param name="step">The spacing of the places that are tried; null to suit the corridor.</param>
    public CorridorDesign(
        Corridor corridor,
        IReadOnlyList<Service> services,
        ILookup<Turnout, Route> over,
        Length? step
    )
    {
        this.corridor = corridor;
        var braking = corridor.Plan.Trains.Max(train =>
            train.Braking.Reach(
                corridor
                    .Stretch.Part(Length.Zero, corridor.Starts[corridor.Own])
                    .LimitsFor(train)
                    .Max(limit => limit.Value)
            )
        );
        Step = StepFor(braking, services.Max(service => service.Train.TopSpeed * service.Headway), step);
        ground = new Ground(corridor, Step, over);
        allowsFour = corridor.Plan.Rulebook.AdvanceApproach is not null;

        // The farther a turnout's signal stands from it, the sooner trains must slow; the nearer, the less freedom the layout has.
        var stopping = new Stopping(corridor);
        Length[] leads = corridor.Routes.Any(route =>
            route.Turnouts.Any(pass =>
                Governing.NeedsSpeed(route, pass)
                && (pass.Distance > Governing.Kept(route) || Governing.IsTakenOnSight(pass.Turnout))
            )
        )
            ?
            [
                Length.Max(braking / 8, Length.FromMetres(40) + Step),
                braking / 2,
                braking * 1.25,
                corridor.Stretch.Length,
            ]
            : [corridor.Stretch.Length];
        surveys = [.. leads.Select(lead => new Survey(corridor, ground, stopping, services, lead))];
    }

    public Length Step { get; }

    /// <summary>Every signal of the corridor, old and new. Throws <see cref="NoLayoutException"/>.</summary>
    public List<Site> Lay(Func<Service, double> headway)
    {
        var prices = Prices.Usual with { AllowsFour = allowsFour };
        (Layout Layout, List<Site> Sites, Survey Survey)? best = null;
        foreach (var survey in surveys)
        {
            var sites = survey.Sites(headway);
            best = Cheapest(survey, sites, prices, best?.Layout.Chain.Cost - 1 ?? long.MaxValue) is { } cheaper
                ? (cheaper, sites, survey)
                : best;
        }

        var (layout, among, chosen) = best ?? throw Blockage(headway);

        // As many signals will often do for a shorter headway, which leaves a margin.
        for (var (low, high) = (0.75, 1.0); high - low > 0.02 && layout.Chain.Cost % prices.Signal == 0;)
        {
            var share = (low + high) / 2;
            var sites = chosen.Sites(service => headway(service) * share);
            var closer = Search(chosen, sites, prices with { AllowsFour = false }, layout.Chain.Cost).Layout;
            (low, high, layout, among) = closer is null ? (share, high, layout, among) : (low, share, closer, sites);
        }

        return Evening.Of(layout, among, prices);
    }

    private Layout? Cheapest(Survey survey, List<Site> sites, Prices prices, long budget)
    {
        // Counting fourth aspects keeps many more layouts alive, so it is done only if they save a signal.
        var three = Search(survey, sites, prices with { AllowsFour = false }, budget).Layout;
        var fewest = allowsFour
            ? Search(survey, sites, prices with { FourthAspect = 0 }, three?.Chain.Cost - 1 ?? budget).Layout
            : null;
        return fewest is null
            ? three
            : Search(survey, sites, prices, Math.Min(budget, fewest.Chain.Cost + prices.Signal - 1)).Layout ?? three;
    }

    private (Layout? Layout, Layout Farthest) Search(
        Survey survey,
        List<Site> sites,
        Prices prices,
        long budget = long.MaxValue
    )
    {
        var search = new LayoutSearch(
            [.. sites],
            prices,
            mustCount: sites[^1].Signal is not null && !corridor.IsRing && corridor.Routes.Count == corridor.Own,
            budget
        );
        return (search.Run(survey.Starts(sites, prices)), search.Farthest!);
    }

    // The finest round figure that keeps the search quick, and tries 25 places at least in a braking distance.
    private Length StepFor(Length braking, Length reach, Length? asked)
    {
        var (notation, length, d) = (
            corridor.Plan.Notation,
            corridor.Stretch.Length.Metres,
            Math.Min(braking.Metres, corridor.Stretch.Length.Metres)
        );
        var finest = Math.Max(
            Math.Min(Math.Cbrt(length * d * d / 2e6), d / 25),
            Math.Max(length / 50_000, Math.Sqrt(length * Math.Min(length, reach.Metres) / 2e7))
        );
        if (asked is { } step)
        {
            return step.Metres * 5 >= finest
                ? step
                : throw new InputException([
                    corridor
                        .Services[0]
                        .Fault(
                            $"a step of {step} is too fine for its path; give {Length.FromMetres(finest / 5) + notation.LengthOf(0.1)} or more"
                        ),
                ]);
        }

        var number = Math.Max(1, notation.Number(Length.FromMetres(finest)));
        var power = Math.Pow(10, Math.Floor(Math.Log10(number)));
        return notation.LengthOf(
            power
                * (number / power) switch
                {
                    < 1.5 => 1,
                    < 3.5 => 2,
                    < 7.5 => 5,
                    _ => 10,
                }
        );
    }

    private NoLayoutException Blockage(Func<Service, double> headway)
    {
        var prices = Prices.Free with { AllowsFour = allowsFour };
        Layout? stuck = null;
        bool Works(double seconds)
        {
            var tried = surveys
                .Select(survey => Search(survey, survey.Sites(service => Math.Max(seconds, headway(service))), prices))
                .TakeWhile(result => result.Layout is null)
                .ToList();
            stuck = tried.Count < surveys.Count ? stuck : tried.MaxBy(result => result.Farthest.Site.At).Farthest;
            return tried.Count < surveys.Count;
        }

        var services = surveys[0].Timetables.Select(table => table.Service).ToList();
        var (low, high) = (0.0, Math.Max(1, Math.Floor(services.Min(headway))));
        for (; !Works(high); (low, high) = (high, Math.Min(LongestHeadway, Math.Ceiling(high * 1.5))))
        {
            if (high >= LongestHeadway)
            {
                return new(
                    $"no layout gives {Names(corridor.Services)} stopping distance and a block to measure, at any headway",
                    Describe(stuck!)
                );
            }
        }

        while (high - low > 1)
        {
            var middle = Math.Floor((low + high) / 2);
            (low, high) = Works(middle) ? (low, middle) : (middle, high);
        }

        var unmet = services.FindAll(service => headway(service) < high);
        return new(
            $"no layout meets the headway of {string.Join(", or of ", unmet.Select(service => $"{service.Headway} for {service.Label}"))}",
            Describe(stuck!),
            $"the best headway that can be had is {Duration.FromSeconds(high)}, with places tried every {Step}"
        );
    }

    private static string Names(IEnumerable<Service> services) =>
        string.Join(" and ", services.Select(service => service.Label));

    private string Describe(Layout stuck)
    {
        var last = stuck.Site;

        // It starts at the signal whose reach has run out, which after a short block is two in rear.
        var from = ((stuck.Chain.Bound < stuck.Chain.RearReach ? stuck.Before?.Before : null) ?? stuck.Before ?? stuck)
            .Site
            .Along;
        var to = Length.FromMetres(
            Math.Min(corridor.Stretch.Length.Metres, Math.Max(last.At + Step.Metres, last.Warns))
        );
        var bars = ground.Barred.Where(bar => bar.From <= to && bar.To > from).ToList();
        to = ground.Whole(bars.Select(bar => bar.To).Append(to).Max(), up: false);

        // A bar that begins at a join lies on the track beyond it.
        var (start, end) = (corridor.PlaceAt(from), corridor.PlaceAt(to));
        string Bar(Place first, Place last) =>
            $"the barred stretch from {first} to {last}{(start.Track == end.Track && last.Track == end.Track ? "" : $" on {last.Track}")}";

        var reached = corridor.Stretch.Part(
            from,
            Length.Min(corridor.Stretch.Length, to + corridor.Services.Max(service => service.Train.Length))
        );
        List<string> holds =
        [
            .. surveys[0]
                .Timetables.SelectMany(table =>
                    table
                        .Service.Stops.Where(stop =>
                            reached.Segments.Any(segment =>
                                segment.Track == stop.Track && segment.Low <= stop.At && stop.At <= segment.High
                            )
                        )
                        .Select(stop => $"the stop at {table.Journey.Stops.NameOf(stop)}")
                )
                .Distinct(),
            .. bars.Select(bar =>
                Bar(corridor.PlaceAt(bar.From + new Length(1)), corridor.PlaceAt(bar.To - new Length(1)))
            ),
            .. corridor.Stretch.Part(from, to).Turnouts.Select(met => met.Value.Label),
            .. corridor.Stretch.Part(from, to).Signals.Select(met => met.Value.Label),
        ];
        return $"the stretch that prevents it runs from {start}{(start.Track == end.Track ? "" : $" on {start.Track}")} to {end} on {end.Track}"
            + (holds.Count == 0 ? "" : $", and holds {string.Join(", ", holds)}");
    }
}
