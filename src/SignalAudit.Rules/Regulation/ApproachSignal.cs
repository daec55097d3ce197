namespace SignalAudit.Rules;

internal sealed class ApproachSignal(Plan plan) : IRule
{
    private const string Section = "236.310";

    // No approach signal stands farther off, and a ring has no end to stop at.
    private static readonly Length Farthest = Length.FromKilometres(50);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "approach-signal",
            "A home signal on main track has a signal that governs the approach to it",
            Severity.Error,
            "49 CFR 236.310"
        )
        {
            Regulation = Part236.Key,
            Sections = [Section],
            Manual = """
                Some route must lead into each home signal on main track. On every such route, the signal in rear must
                announce the home signal's Stop, or show Restricting or Stop before it. `from` is that signal.

                A dwarf that shows better than Restricting is a home signal too, and so is a signal of the kind
                `automatic` that clears over a power turnout. A track is main track unless its `use` says otherwise.

                Main track that joins one of those routes at a power turnout must have a signal too. A stub that is
                shorter than every train is passed over. Main track that joins at a hand-throw switch is named in the
                compliance table as left to check.

                The first signal out of a yard or station is exempt if it is approached at 20 mph or less: give it
                `"leavesYard": true`. The result is `outside` where the approach lies beyond the plan.
                """,
        };

    /// <summary>The home signals on main track. By 236.806 that is any signal at the entrance to a route.</summary>
    public static IEnumerable<Signal> HomeSignals(Plan plan) =>
        plan.Signals.Where(signal => signal.Track.Use == TrackUse.Main && IsHomeSignal(signal));

    /// <summary>Passes if the signal needs no approach signal; null if it does not leave a yard.</summary>
    public static Finding? YardExemption(Plan plan, Signal home) =>
        home.LeavesYard ? Part236.IsSlow(plan.Trains, train => home.ApproachLimitFor(train, Length.Zero)) : null;

    public void Check(Audit audit)
    {
        List<string> joinedByHand = [];
        foreach (var home in HomeSignals(plan))
        {
            if (home.RoutesIn.Count == 0)
            {
                audit.Check(home, () => UnlessExempt(home, Finding.Try(() => WithNoRouteIn(home))));
            }

            foreach (var route in home.RoutesIn)
            {
                audit.Check(home, route.From, () => WithRouteIn(home, route));
            }

            foreach (var pass in Part236.TrailedByOneLeg(home.RoutesIn.SelectMany(route => route.Turnouts)))
            {
                var joining = JoiningTrack(pass, home);
                if (joining is not null && pass.Turnout.Operation != TurnoutOperation.Hand)
                {
                    audit.Check(home, () => UnlessExempt(home, joining));
                }
                else if (joining is not null)
                {
                    joinedByHand.Add(pass.Turnout.Id);
                }
            }
        }

        Part236.Leave(audit, Section, "the approach from main track that joins at a hand-throw switch", joinedByHand);
    }

    private static bool IsHomeSignal(Signal signal) =>
        signal.Kind switch
        {
            SignalKind.Home => true,

            // One that shows only Restricting governs moves against the current of traffic, which the section
            // leaves out.
            SignalKind.Dwarf => signal.Routes.Any(route => route.IsSignalled),
            _ => ControlledSignals.ClearsOverPowerTurnout(signal),
        };

    private static Finding WithNoRouteIn(Signal home)
    {
        if (home.ApproachIsBeyondPlan)
        {
            return Finding.Outside($"the approach to {home} lies beyond the plan");
        }

        return Finding
            .Fail($"no signal governs the approach to home signal {home}")
            .Fix($"add an approach signal, stopping distance in rear of {home}");
    }

    private static Finding Governs(Way way, Signal home)
    {
        var (signal, aspect) = (way.Signal, way.Aspect);
        if (aspect.StopsAtNext || !aspect.IsSignalled)
        {
            return Finding.Pass($"{signal} governs the approach to {home}, and shows {aspect} before its Stop");
        }

        return Finding
            .Fail($"{signal} shows {aspect} before the Stop at home signal {home}, so it does not govern the approach")
            .Fix($"give {signal} an aspect that announces the Stop");
    }

    private Finding? WithRouteIn(Signal home, Route route)
    {
        var ways = Part236.BeforeEachStop(route, plan.Rulebook).ToList();
        if (ways.Count == 0)
        {
            // chart-coverage names the Stop that the chart does not answer.
            return null;
        }
        var worst = Finding.Worst(ways.Select(way => Governs(way, home) with { Way = way }));
        return UnlessExempt(home, worst) with { Way = worst.Way };
    }

    /// <summary>
    /// Of the track behind the leg that no route uses. Null if that track needs no signal, or has one.
    /// </summary>
    private Finding? JoiningTrack(TurnoutPass used, Signal home)
    {
        var turnout = used.Turnout;
        var otherLeg = used.TakesBranch ? turnout.Place : turnout.Branch;
        var behind = otherLeg.Ahead(Farthest).Reversed;
        var farEnd = behind.Start.Reversed;
        var isMain = behind.Segments.All(segment => segment.Track.Use == TrackUse.Main);
        var isStub = farEnd.IsAtBuffer && plan.Trains.All(train => train.Length > behind.Length);
        if (behind.Signals.Count > 0 || !isMain || isStub)
        {
            return null;
        }

        var track = behind.End.Track;
        var from = $"from track {track}, which joins at turnout {turnout}";
        if (farEnd.IsAtOpenEnd)
        {
            return Finding.Outside($"the approach to {home} {from}, lies beyond the plan");
        }

        return Finding
            .Fail($"no signal governs the approach to home signal {home} {from}")
            .Fix($"add a signal in rear of turnout {turnout}, or give track {track} a \"use\" if it is not main track");
    }

    private Finding UnlessExempt(Signal home, Finding finding)
    {
        if (finding.Outcome == Outcome.Pass)
        {
            return finding;
        }

        if (YardExemption(plan, home) is not { } exemption)
        {
            var advice = $"if {home} is the first signal out of a yard or station, give it \"leavesYard\": true";
            return finding.Fix(() => home.IsSlow ? [Remedy.Advice(advice)] : []);
        }

        var speed = exemption.Actual;
        if (exemption.Outcome == Outcome.Pass)
        {
            var why = $"it leaves a yard or station, and is approached at {speed}";
            return exemption with { Message = $"{home} needs no approach signal: {why}" };
        }

        if (finding.Outcome != Outcome.Fail)
        {
            return finding;
        }

        if (exemption.Outcome == Outcome.Unchecked)
        {
            return exemption;
        }

        var tooFast = exemption with
        {
            Message = $"{finding.Message}; it leaves a yard or station, but is approached at {speed}",
            Remedies = finding.Remedies,
        };
        return tooFast.Fix($"limit the approach to {Part236.Slow}");
    }
}
