namespace SignalAudit.Rules;

internal sealed class UnsignalledEntry(Plan plan) : IRule
{
    // A leg that leaves the plan this soon has its signal off the plan.
    private static readonly Length AtTheEdge = Length.FromFeet(500);

    // A leg is followed no farther than this.
    private static readonly Length FarthestLook = Length.FromMiles(50);

    private static readonly string[] GuardKinds = ["derail", "derailer", "shunting-signal", "shunt-signal"];

    public static RuleDescriptor Descriptor { get; } =
        new(
            "unsignalled-entry",
            "No train can come in over a power turnout without passing a signal",
            Severity.Error,
            "SignalAudit"
        )
        {
            IsSupporting = true,
            Manual = """
                Only routes are checked, and a route starts at a signal. So where a route that clears trails through a power
                turnout, some route must trail through its other leg too. Otherwise a train can come in that no rule has
                followed, and the result is `unchecked`; or `outside`, if that leg reaches an open end within 500 ft. The same
                is asked of the turnouts on that other route, even if it never clears.

                A feature of the kind `derail` or `shunting-signal` on that leg will do, if it comes before the next turnout or
                signal. The subject is the turnout.

                A train that comes out by a hand-throw turnout has stopped to throw it, and is taken to go on on sight. But where
                only the branch of one is signalled, a train on its normal leg has no warning of the next signal. Unless that
                signal is slow, this is `unchecked` too; or `outside`, if the leg runs off the plan.
                """,
        };

    public void Check(Audit audit)
    {
        var trailing = plan
            .Routes.SelectMany(route => route.Turnouts.Where(pass => !pass.IsFacing).Select(pass => (route, pass)))
            .ToLookup(move => move.pass.Turnout);
        // A route that never clears may be all that covers a leg. Then no other track may join it unsignalled either.
        var cleared = trailing.Where(moves => moves.Any(move => move.route.Clears));
        var reliedOn = cleared.SelectMany(moves => moves.Select(move => move.route)).ToHashSet();
        foreach (var moves in trailing.Where(moves => moves.Any(move => reliedOn.Contains(move.route))))
        {
            audit.Check(moves.Key, () => Check(moves.Key, [.. moves]));
        }
    }

    private static Finding? Check(Turnout turnout, List<(Route Route, TurnoutPass Pass)> moves)
    {
        var hasBranch = moves.Exists(move => move.Pass.TakesBranch);
        var hasNormal = moves.Exists(move => !move.Pass.TakesBranch);
        if (turnout.Operation == TurnoutOperation.Power)
        {
            return hasBranch && hasNormal
                ? Finding.Pass($"a signal governs each leg into turnout {turnout}")
                : CheckLeg(turnout, isBranch: hasNormal, AtTheEdge);
        }

        // A train stops to throw its way out of a branch, and goes on on sight. On the normal leg nothing stops it.
        var runsUpToASignal = moves.Exists(move => move.Route.To is { } next && next.KnownIsSlow != true);
        return !hasNormal && runsUpToASignal ? CheckLeg(turnout, isBranch: false, FarthestLook) : null;
    }

    private static Finding CheckLeg(Turnout turnout, bool isBranch, Length edge)
    {
        var name = $"the {(isBranch ? "branch" : "normal leg")} of turnout {turnout}";
        var leg = (isBranch ? turnout.Branch : turnout.Place).Ahead(FarthestLook);
        if (GuardOn(leg, turnout) is { } guard)
        {
            return Finding.Pass($"{guard.Kind} {guard} guards {name}");
        }

        var near = leg.Part(Length.Zero, Length.Min(leg.Length, AtTheEdge));
        var finding =
            leg.Length <= edge && leg.End.IsAtOpenEnd
                ? Finding.Outside($"the signal for {name} lies beyond the plan")
                : Finding.Unchecked(
                    $"a train can come in by {name}, on {leg.Start.Track}, and no signal governs it: add that signal to "
                        + "\"signals\", or a \"derail\" or \"shunting-signal\" to \"features\""
                );
        return finding with { Stretch = near };
    }

    private static Feature? GuardOn(Stretch leg, Turnout turnout)
    {
        var turnouts = leg.Turnouts.Where(met => met.Value != turnout).Select(met => met.From);
        var signals = leg.Signals.Select(met => met.From);
        var next = turnouts.Concat(signals).Append(leg.Length).Min();
        return leg.Features.FirstOrDefault(met => met.From <= next && Array.Exists(GuardKinds, met.Value.Is)).Value;
    }
}
