namespace SignalAudit.Rules;

internal sealed class InterlockingEntry(Plan plan) : IRule
{
    private const string Section = "236.301";

    private ILookup<Leg, Route>? routesInBy;

    public static RuleDescriptor Descriptor { get; } =
        new("interlocking-entry", "A signal governs every move into an interlocking", Severity.Error, "49 CFR 236.301")
        {
            Regulation = Part236.Key,
            Sections = [Section],
            Manual = """
                It applies at each named interlocking of the kind `interlocking` or `automatic`, and at every diamond.
                Moves come up to a turnout by three legs, and to a diamond by four. Each needs a route from one of the
                interlocking's own signals, at any speed and against the current of traffic too. At a diamond that is in
                no such interlocking, a home signal, a dwarf or a signal with a row will do. So must each track that
                joins within the limits have one.

                The branch of a hand-throw switch may instead have an electric lock with approach or time locking, and a
                derail before the next turnout or signal. A stub behind a power turnout that is too short for any train
                needs no signal. A leg that reaches an open end within 500 ft is `outside`.

                The subject is the turnout or the diamond. The rule runs if the plan has `interlockings` or `diamonds`.
                """,
        };

    private ILookup<Leg, Route> RoutesInBy =>
        routesInBy ??= plan
            .Routes.SelectMany(Leg.EnteredBy, (route, leg) => (route, leg))
            .ToLookup(move => move.leg, move => move.route);

    public void Check(Audit audit)
    {
        if (plan.Interlockings.Count + plan.Diamonds.Count == 0)
        {
            audit.NotRun("interlockings");
            return;
        }

        var bound = Plant.In(plan).Where(plant => plant.Named is { Kind: not InterlockingKind.ControlPoint }).ToList();
        foreach (var plant in bound)
        {
            Check(audit, plant.Named, [.. plant.Turnouts.SelectMany(LegsOf), .. plant.Diamonds.SelectMany(Leg.AllOf)]);
        }

        var otherDiamonds = plan.Diamonds.Except(bound.SelectMany(plant => plant.Diamonds));
        Check(audit, null, [.. otherDiamonds.SelectMany(Leg.AllOf)]);
    }

    private static Leg[] LegsOf(Turnout turnout) => [Leg.Points(turnout), Leg.Normal(turnout), Leg.Branch(turnout)];

    private static bool IsWorkedBy(Interlocking? named, Signal signal) =>
        signal.CanShowStop
        && (
            named is null
                ? signal.Kind != SignalKind.Automatic || ControlledSignals.CanHoldTrains(signal)
                : signal.Interlockings.Contains(named)
        );

    /// <summary>The legs of a route's turnouts, within the limits, that it does not itself run over.</summary>
    private static IEnumerable<Leg> JoiningLegs(Route route)
    {
        var limits = InterlockingLimits.On(route);
        var within = route.Turnouts.Where(pass => pass.Distance <= limits);
        return within.Select(pass => pass.TakesBranch ? Leg.Normal(pass.Turnout) : Leg.Branch(pass.Turnout));
    }

    private static Finding? LockAndDerail(Leg leg, Audit audit)
    {
        if (leg is not { IsBranch: true, Owner: Turnout { Operation: TurnoutOperation.Hand, Locking: { } locking } })
        {
            return null;
        }

        var locked = Finding.Try(() => Part236.Holds(leg.Owner, locking));
        if (locked.Outcome == Outcome.Fail || leg.UpToNextTurnoutOrSignal().Derails is not [var derail, ..])
        {
            return null;
        }

        audit.LeaveUnchecked(Section, "that each derail stands at the clearance point, and is locked with its switch");
        return locked.Outcome == Outcome.Pass ? Finding.Pass($"a lock and derail {derail.Value} guard {leg}") : locked;
    }

    private void Check(Audit audit, Interlocking? named, List<Leg> legs)
    {
        var routes = legs.SelectMany(leg => RoutesInBy[leg]).Distinct().Where(route => IsWorkedBy(named, route.From));
        foreach (var same in legs.Union(routes.SelectMany(JoiningLegs)).GroupBy(leg => leg.Owner))
        {
            var ungoverned = same.Where(leg => !RoutesInBy[leg].Any(route => IsWorkedBy(named, route.From)));
            var governed = Finding.Pass($"a signal governs each move into {same.Key.ElementKind} {same.Key}");
            foreach (
                var finding in ungoverned
                    .Select(leg => LockAndDerail(leg, audit) ?? Check(leg, named))
                    .DefaultIfEmpty(governed)
            )
            {
                audit.Report(same.Key, null, finding);
            }
        }
    }

    private Finding Check(Leg leg, Interlocking? named)
    {
        var other = RoutesInBy[leg].FirstOrDefault()?.From;
        if (other is null && leg.LeavesPlanWithin(Leg.AtTheEdge))
        {
            return Finding.Outside($"the signal for {leg} lies beyond the plan");
        }

        var stub = leg.Outward.Ahead(plan.Trains.Min(train => train.Length));
        var isTrap = stub.End.IsAtBuffer && stub.Turnouts.All(met => met.Value == leg.Owner);
        if (isTrap && leg.Owner is Turnout { Operation: TurnoutOperation.Power })
        {
            return Finding.Pass($"{leg} is a stub too short for any train");
        }

        var why = other is null
            ? "no signal governs it"
            : $"{other}, which governs it, is no signal of the interlocking";
        var failure = Finding.Fail($"a move can come in by {leg}, and {why}") with { Stretch = leg.Near };
        if (named is not null && other is { Interlockings.Count: 0 } && ControlledSignals.CanHoldTrains(other))
        {
            return failure.Fix(() => [Remedy.AddToInterlocking(named, other)]);
        }

        var canBeLocked = leg is { IsBranch: true, Owner: Turnout { Operation: TurnoutOperation.Hand } };
        return failure
            .Fix(() => [leg.AddDwarf(plan, named) ?? Remedy.Advice("add a home signal or a dwarf for that move")])
            .Fix(() => [canBeLocked ? Remedy.Advice($"give {leg.Owner} an electric lock, and a derail") : null]);
    }
}
