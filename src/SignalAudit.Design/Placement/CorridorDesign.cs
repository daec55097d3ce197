namespace SignalAudit;

/// <summary>Lays out one corridor, or says what prevents it.</summary>
internal sealed class CorridorDesign
{
    private const double LongestHeadway = 86_400;

    private readonly Corridor corridor;
    private readonly PlacesForSignals places;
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
        var own = corridor.Stretch.Part(Length.Zero, corridor.Starts[corridor.Own]);
        var braking = corridor.Plan.Trains.Max(train =>
            train.Braking.Reach(own.LimitsFor(train).Max(limit => limit.Value))
        );
        Step = GridStep.For(corridor, braking, services.Max(service => service.Train.TopSpeed * service.Headway), step);
        places = new PlacesForSignals(corridor, Step, over);
        allowsFour = corridor.Plan.Rulebook.AdvanceApproach is not null;

        var stopping = new StoppingRoom(corridor);
        surveys = [.. LeadsToTry(braking).Select(lead => new Survey(corridor, places, stopping, services, lead))];
    }

    public Length Step { get; }

    /// <summary>Every signal of the corridor, old and new. Throws <see cref="NoLayoutException"/>.</summary>
    public List<Site> Lay(Func<Service, double> headway)
    {
        var prices = Prices.Usual with { AllowsFour = allowsFour };
        Choice? best = null;
        foreach (var survey in surveys)
        {
            var sites = survey.Sites(headway);
            if (Cheapest(survey, sites, prices, best?.Layout.Chain.Cost - 1 ?? long.MaxValue) is { } cheaper)
            {
                best = new Choice(cheaper, sites, survey);
            }
        }

        var chosen = WithMargin(best ?? throw Blockage(headway), headway, prices);
        return BlockBalancer.Of(chosen.Layout, chosen.Sites, prices);
    }

    // The farther a turnout's signal stands from it, the sooner trains must slow; the nearer, the less freedom the layout has.
    private Length[] LeadsToTry(Length braking)
    {
        static bool MayGetNewSignal(Route route, TurnoutPass pass) =>
            TurnoutSignalling.NeedsSpeed(route, pass)
            && (pass.Distance > TurnoutSignalling.Kept(route) || TurnoutSignalling.IsTakenOnSight(pass.Turnout));

        var anywhere = corridor.Stretch.Length;
        if (!corridor.Routes.Any(route => route.Turnouts.Any(pass => MayGetNewSignal(route, pass))))
        {
            return [anywhere];
        }

        return [Length.Max(braking / 8, Length.FromMetres(40) + Step), braking / 2, braking * 1.25, anywhere];
    }

    // With three aspects throughout, as many signals will often do for a shorter headway, which leaves a margin.
    private Choice WithMargin(Choice choice, Func<Service, double> headway, Prices prices)
    {
        bool IsTooTight(double share)
        {
            var sites = choice.Survey.Sites(service => headway(service) * share);
            var closer = Search(
                choice.Survey,
                sites,
                prices with
                {
                    AllowsFour = false,
                },
                choice.Layout.Chain.Cost
            ).Layout;
            choice = closer is null ? choice : new Choice(closer, sites, choice.Survey);
            return closer is null;
        }

        if (choice.Layout.Chain.Cost % prices.Signal == 0)
        {
            Bisection.Narrow(0.75, 1, 0.02, IsTooTight);
        }

        return choice;
    }

    private Layout? Cheapest(Survey survey, List<Site> sites, Prices prices, long budget)
    {
        // Counting fourth aspects keeps many more layouts alive, so it is done only if they save a signal.
        var three = Search(survey, sites, prices with { AllowsFour = false }, budget).Layout;
        if (!allowsFour)
        {
            return three;
        }

        if (
            Search(survey, sites, prices with { FourthAspect = 0 }, three?.Chain.Cost - 1 ?? budget).Layout
            is not { } fewest
        )
        {
            return three;
        }

        return Search(survey, sites, prices, Math.Min(budget, fewest.Chain.Cost + prices.Signal - 1)).Layout ?? three;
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

    private NoLayoutException Blockage(Func<Service, double> headway)
    {
        var prices = Prices.Free with { AllowsFour = allowsFour };
        Layout? stuck = null;
        bool Works(double seconds)
        {
            List<Layout> farthest = [];
            foreach (var survey in surveys)
            {
                var found = Search(survey, survey.Sites(service => Math.Max(seconds, headway(service))), prices);
                if (found.Layout is not null)
                {
                    return true;
                }

                farthest.Add(found.Farthest);
            }

            stuck = farthest.MaxBy(layout => layout.Site.At);
            return false;
        }

        var services = surveys[0].Timetables.Select(table => table.Service).ToList();
        var best = LeastWholeSeconds(Math.Max(1, Math.Floor(services.Min(headway))), Works);
        var where = new StuckStretch(corridor, places, surveys[0].Timetables).Describe(stuck!, Step);
        if (best is not { } seconds)
        {
            var names = string.Join(" and ", corridor.Services.Select(service => service.Label));
            return new($"no layout gives {names} stopping distance and a block to measure, at any headway", where);
        }

        var unmet = services
            .Where(service => headway(service) < seconds)
            .Select(service => $"{service.Headway} for {service.Label}");
        return new(
            $"no layout meets the headway of {string.Join(", or of ", unmet)}",
            where,
            $"the best headway that can be had is {Duration.FromSeconds(seconds)}, with places tried every {Step}"
        );
    }

    // Null if not even a day will do.
    private static double? LeastWholeSeconds(double first, Func<double, bool> works)
    {
        var (tooShort, enough) = (0.0, first);
        while (!works(enough))
        {
            if (enough >= LongestHeadway)
            {
                return null;
            }

            (tooShort, enough) = (enough, Math.Min(LongestHeadway, Math.Ceiling(enough * 1.5)));
        }

        while (enough - tooShort > 1)
        {
            var middle = Math.Floor((tooShort + enough) / 2);
            (tooShort, enough) = works(middle) ? (tooShort, middle) : (middle, enough);
        }

        return enough;
    }

    /// <summary>A layout, with the sites and the survey that it was found among.</summary>
    private sealed record Choice(Layout Layout, List<Site> Sites, Survey Survey);
}
