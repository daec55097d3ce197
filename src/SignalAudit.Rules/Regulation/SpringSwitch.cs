namespace SignalAudit.Rules;

internal sealed class SpringSwitch(Plan plan) : IRule
{
    private const string WhereRequired = "236.12";

    public static RuleDescriptor Descriptor { get; } =
        new(
            "spring-switch",
            "Signals protect the moves through a spring switch",
            Severity.Error,
            "49 CFR 236.12 and 236.14"
        )
        {
            Regulation = Part236.Key,
            Sections = [WhereRequired, "236.14"],
            IsSupporting = true,
            Manual = """
                A spring switch that some route passes needs signal protection if it lies within interlocking limits, or
                if any train's limit over it is above 20 mph. Where a route trails through it by either leg, a signal that
                can show Stop must govern the way out of its branch.

                A move on the main track that no route makes is taken to be against the current of traffic, which needs
                no signal, and the compliance table names it as left to check. So it does what 236.14 asks of the
                signal's control circuits, which a plan does not show. The subject is the turnout.
                """,
        };

    public void Check(Audit audit)
    {
        var moves = plan
            .Routes.SelectMany(
                route => route.Turnouts.Where(IsOverSpring),
                (route, pass) => new MoveOverSwitch(route, pass)
            )
            .GroupBy(move => move.Pass.Turnout);
        var inNamedLimits = plan.Interlockings.SelectMany(named => named.Turnouts).ToHashSet();
        List<string> againstTheCurrent = [];
        foreach (var over in moves)
        {
            var turnout = over.Key;
            var isInLimits = inNamedLimits.Contains(turnout) || over.Any(IsWithinLimits);
            var governed = over.Where(IsProtected).Select(move => Leg.Entered(move.Pass)).ToHashSet();
            var protection = Protection(turnout, governed, isTrailed: over.Any(move => !move.Pass.IsFacing));
            audit.Report(turnout, null, isInLimits ? protection : UnlessSlow(turnout, protection));

            Leg[] onMainTrack = [Leg.Points(turnout), Leg.Normal(turnout)];
            againstTheCurrent.AddRange(onMainTrack.Except(governed).Select(leg => leg.ToString()));
        }

        Part236.Leave(
            audit,
            WhereRequired,
            "that moves with no signal are against the current of traffic",
            againstTheCurrent
        );
    }

    private static bool IsOverSpring(TurnoutPass pass) => pass.Turnout.Operation == TurnoutOperation.Spring;

    private static bool IsWithinLimits(MoveOverSwitch move) =>
        ControlledSignals.IsControlled(move.Route.From) && move.Pass.Distance <= InterlockingLimits.On(move.Route);

    // A block runs on through a distant signal, so the signal behind it protects.
    private static bool IsProtected(MoveOverSwitch move) =>
        move.Route.From is { CanShowStop: true } or { RoutesIn.Count: > 0 };

    private Finding Protection(Turnout turnout, HashSet<Leg> governed, bool isTrailed)
    {
        var branch = Leg.Branch(turnout);
        if (!isTrailed || governed.Contains(branch))
        {
            return Finding.Pass($"signals protect the signalled moves through spring switch {turnout}");
        }

        if (branch.LeavesPlanWithin(Leg.AtTheEdge))
        {
            return Finding.Outside($"the signal for {branch} lies beyond the plan");
        }

        var failure = Finding.Fail($"no signal governs trailing moves from the branch of spring switch {turnout}") with
        {
            Stretch = branch.Near,
            Section = WhereRequired,
        };
        return failure.Fix(() => [branch.AddDwarf(plan, null) ?? Remedy.Advice("add a signal on its branch")]);
    }

    private Finding UnlessSlow(Turnout turnout, Finding protection)
    {
        if (protection.Outcome == Outcome.Pass)
        {
            return protection;
        }

        var slow = Part236.IsSlowOver(plan.Trains, turnout);
        return slow.Outcome switch
        {
            Outcome.Pass => slow with
            {
                Message = $"{turnout} needs no signals: trains pass over it at {slow.Actual} or less",
                Section = WhereRequired,
            },
            Outcome.Unchecked => slow,
            _ => protection,
        };
    }
}
