namespace SignalAudit.Rules;

internal sealed class HandThrowLock : IRule
{
    private const string InAutomaticBlock = "236.207";
    private const string AtInterlockings = "236.314";
    private const string InTrafficControl = "236.410";

    private readonly Plan plan;
    private readonly ILookup<Turnout, MoveOverSwitch> movesOver;
    private readonly HashSet<Turnout> withinInterlockings;
    private readonly SwitchLockExemptions exemptions;

    public HandThrowLock(Plan plan)
    {
        this.plan = plan;
        var moves = plan.Routes.Where(route => route.Clears).SelectMany(MovesOn).ToList();
        movesOver = moves.ToLookup(move => move.Pass.Turnout);
        withinInterlockings = [.. moves.GroupBy(move => move.Route.From).SelectMany(WithinInterlocking)];
        exemptions = new SwitchLockExemptions(plan, movesOver);
    }

    public static RuleDescriptor Descriptor { get; } =
        new(
            "hand-throw-lock",
            "A hand-throw switch has a lock with approach or time locking, unless it is exempt",
            Severity.Error,
            "49 CFR 236.207, 236.314 and 236.410"
        )
        {
            Regulation = Part236.Key,
            Sections = [InAutomaticBlock, AtInterlockings, InTrafficControl],
            Manual = """
                A hand-throw switch needs a lock within interlocking limits (236.314), and on main track or a signalled
                siding in traffic control (236.410). It is exempt where no train's limit over it, either way, is above
                20 mph. Outside interlocking limits it is also exempt:

                - where trains may not clear the main track: give it `"noClearing": true`;
                - where a signal governs every way out of its branch. The signal must stand on that auxiliary track, and
                  have approach or time locking itself (236.410(c)). It does not count if a train fits between it and the
                  clearance point, which is taken as 1,000 ft from a switch that states none;
                - on a siding (`"use": "siding"`) of 30 mph or less with no intermediate signal.

                In automatic block territory 236.207 demands no lock, but one that is there must have approach or time
                locking, at any speed. A turnout with no `locking` has no lock. The type `none` is a lock with neither
                kind of locking. A spring switch is thrown by hand, and counts as a hand-throw one.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var turnout in plan.Turnouts.Where(turnout => turnout.Operation != TurnoutOperation.Power))
        {
            var section = withinInterlockings.Contains(turnout)
                ? AtInterlockings
                : Part236.SectionFor(turnout.Track, InTrafficControl, InAutomaticBlock);
            var finding = section switch
            {
                AtInterlockings => LockedOrExempt(turnout, "within interlocking limits", []),
                InTrafficControl => CheckInTrafficControl(turnout),
                InAutomaticBlock => CheckInAutomaticBlock(turnout),
                _ => CheckInEitherTerritory(turnout),
            };
            if (finding is not null)
            {
                audit.Report(turnout, null, finding with { Section = section });
            }
        }
    }

    private static IEnumerable<MoveOverSwitch> MovesOn(Route route) =>
        route
            .Turnouts.Where(pass => pass.Turnout.Operation != TurnoutOperation.Power)
            .Select(pass => new MoveOverSwitch(route, pass));

    private static IEnumerable<Turnout> WithinInterlocking(IGrouping<Signal, MoveOverSwitch> movesFromSignal)
    {
        if (!ControlledSignals.IsControlled(movesFromSignal.Key))
        {
            return [];
        }

        return movesFromSignal
            .Where(move => move.Pass.Distance <= InterlockingLimits.On(move.Route))
            .Select(move => move.Pass.Turnout);
    }

    private static Finding IsLocked(Turnout turnout) =>
        turnout.Locking is { } locking
            ? Finding.Try(() => Part236.Holds(turnout, locking))
            : Finding.Fail($"hand-throw switch {turnout} has no lock");

    private static string GiveALock(Turnout turnout) =>
        $"give {turnout} an electric lock with approach or time locking";

    // 236.207 has no exemption, and binds under Restricting too.
    private Finding? CheckInAutomaticBlock(Turnout turnout)
    {
        var isSignalled = turnout.Track.Use == TrackUse.Main || movesOver.Contains(turnout);
        if (!isSignalled || turnout.Locking is null)
        {
            return null;
        }

        return IsLocked(turnout).Fix(GiveALock(turnout)).Fix("if it has no lock at all, leave out its \"locking\"");
    }

    private Finding? CheckInTrafficControl(Turnout turnout)
    {
        var isSignalled = turnout.Track.Use == TrackUse.Main || movesOver[turnout].Any(move => move.Route.IsSignalled);
        if (!isSignalled)
        {
            return null;
        }

        return LockedOrExempt(turnout, "in traffic control", exemptions.For(turnout))
            .Fix("put a signal with approach or time locking on the way out of its branch")
            .Fix("forbid trains to clear the main track there (\"noClearing\": true)");
    }

    // The territory is asked for only where the two kinds would differ.
    private Finding? CheckInEitherTerritory(Turnout turnout)
    {
        var (inBlock, inTraffic) = (CheckInAutomaticBlock(turnout), CheckInTrafficControl(turnout));
        var (failsInBlock, failsInTraffic) = (inBlock?.Outcome == Outcome.Fail, inTraffic?.Outcome == Outcome.Fail);
        if (failsInBlock != failsInTraffic)
        {
            return Part236.AskForTerritory(turnout.Track);
        }

        return inBlock ?? inTraffic;
    }

    private Finding LockedOrExempt(Turnout turnout, string where, IEnumerable<Finding> otherExemptions)
    {
        var locked = IsLocked(turnout);
        if (locked.Outcome == Outcome.Pass)
        {
            return locked;
        }

        var slow = Part236.IsSlowOver(plan.Trains, turnout);
        if (slow.Outcome == Outcome.Pass)
        {
            return slow with { Message = $"{turnout} needs no lock: trains pass over it at {slow.Actual} or less" };
        }

        var others = otherExemptions.ToList();
        if (others.Find(exemption => exemption.Outcome == Outcome.Pass) is { } exempt)
        {
            return exempt;
        }

        Finding[] all = [locked, slow, .. others];
        if (Array.Find(all, finding => finding.Outcome == Outcome.Unchecked) is { } unknown)
        {
            return unknown;
        }

        var failure = slow with
        {
            Message = $"{locked.Message}, {where} where trains pass at {slow.Actual}",
            Working = [.. others.Select(exemption => exemption.Message!)],
            Remedies = [.. others.SelectMany(exemption => exemption.Remedies)],
        };
        return failure.Fix(GiveALock(turnout)).Fix($"limit trains to {Part236.Slow} over it");
    }
}
