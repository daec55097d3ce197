namespace SignalAudit.Rules;

internal sealed class UnsignalledEntry(Plan plan) : IRule
{
    private static readonly string[] GuardKinds = ["derail", "derailer", "shunting-signal", "shunt-signal"];

    public static RuleDescriptor Descriptor { get; } =
        new(
            "unsignalled-entry",
            "No train can come in over a power turnout or a diamond without passing a signal",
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

                A spring turnout counts as a power one, unless trains pass over it at 20 mph or less. Where such a route crosses
                a diamond, some route must likewise pass over the other track.

                One of `derails` on that leg will do, or a feature of the kind `derail` or `shunting-signal`, if it comes before
                the next turnout or signal, and not inside a stated `clearance`. A diamond needs one on each side. The subject is
                the turnout or the diamond.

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

        var crossing = plan.Routes.SelectMany(route => route.Diamonds, (route, pass) => (route, pass));
        foreach (var moves in crossing.GroupBy(move => move.pass.Diamond))
        {
            if (moves.Any(move => move.route.Clears))
            {
                audit.Report(
                    moves.Key,
                    null,
                    Check(moves.Key, [.. moves.Select(move => move.pass.Crossed).Distinct()])
                );
            }
        }
    }

    private static Finding Check(Diamond diamond, List<Place> crossed) =>
        crossed is [var withNoRoute]
            ? Finding.Worst(Leg.Across(diamond, withNoRoute).Select(leg => Check(leg, Leg.AtTheEdge)))
            : Finding.Pass($"a signal governs each track over diamond {diamond}");

    private static Finding Check(Leg leg, Length edge)
    {
        if (GuardOn(leg.UpToNextTurnoutOrSignal(), Clearances.Stated(leg.Owner) ?? Length.Zero) is { } guard)
        {
            return Finding.Pass($"{guard} guards {leg}");
        }

        var pastClearance = Clearances.Stated(leg.Owner) is { } clearance ? $", at least {clearance} out" : "";
        var onTrack = leg.Owner is Turnout ? $", on {leg.Outward.Track}" : "";
        var finding = leg.LeavesPlanWithin(edge)
            ? Finding.Outside($"the signal for {leg} lies beyond the plan")
            : Finding.Unchecked(
                $"a train can come in by {leg}{onTrack}, and no signal governs it: add that signal to "
                    + $"\"signals\", a derail to \"derails\", or a \"shunting-signal\" to \"features\"{pastClearance}"
            );
        return finding with { Stretch = leg.Near };
    }

    // A car that reaches a derail inside the clearance point is foul of the other track already.
    private static string? GuardOn(Stretch leg, Length clearance)
    {
        if (leg.Derails.FirstOrDefault(met => met.From >= clearance).Value is { } derail)
        {
            return $"derail {derail}";
        }

        var feature = leg
            .Features.FirstOrDefault(met => met.From >= clearance && Array.Exists(GuardKinds, met.Value.Is))
            .Value;
        return feature is null ? null : $"{feature.Kind} {feature}";
    }

    private Finding? Check(Turnout turnout, List<(Route Route, TurnoutPass Pass)> moves)
    {
        var hasBranch = moves.Exists(move => move.Pass.TakesBranch);
        var hasNormal = moves.Exists(move => !move.Pass.TakesBranch);
        if (CanBeTrailedAtSpeed(turnout))
        {
            return hasBranch && hasNormal
                ? Finding.Pass($"a signal governs each leg into turnout {turnout}")
                : Check(hasNormal ? Leg.Branch(turnout) : Leg.Normal(turnout), Leg.AtTheEdge);
        }

        // A train stops to throw its way out of a branch, and goes on on sight. On the normal leg nothing stops it.
        var runsUpToASignal = moves.Exists(move => move.Route.To is { } next && next.KnownIsSlow != true);
        return !hasNormal && runsUpToASignal ? Check(Leg.Normal(turnout), Leg.FarthestLook) : null;
    }

    private bool CanBeTrailedAtSpeed(Turnout turnout) =>
        turnout.Operation switch
        {
            TurnoutOperation.Spring => Part236.IsSlowOver(plan.Trains, turnout).Outcome != Outcome.Pass,
            var operation => operation == TurnoutOperation.Power,
        };
}
