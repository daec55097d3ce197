namespace SignalAudit.Rules;

/// <summary>Something that needs locking, with its ways back; or with the reason why it cannot be checked.</summary>
internal sealed record Locked(
    Element Subject,
    LockingType? Type,
    IReadOnlyList<Approach> Approaches,
    Finding? Instead = null
);

/// <summary>Finds what the locking rules apply to, and the approach signals of each.</summary>
internal sealed class Approaches(Plan plan) : IAnalysis
{
    private readonly Lazy<List<Locked>> all = new(() =>
        [.. plan.Signals.Where(signal => signal.NeedsLocking).Select(OfSignal), .. OfTurnouts(plan)]
    );

    public IReadOnlyList<Locked> All => all.Value;

    private static Locked OfSignal(Signal signal)
    {
        if (signal.Locking is { } locking)
        {
            return Behind(signal, locking, signal, signal.Place.Ahead(Length.Zero));
        }

        var gap = $"the locking of signal {signal} is not stated: add \"locking\" to it, with \"type\" and \"release\"";
        return new Locked(signal, null, [], Finding.Unchecked(gap));
    }

    private static IEnumerable<Locked> OfTurnouts(Plan plan)
    {
        var overNormalLeg = plan
            .Routes.SelectMany(route => route.Turnouts.Select(pass => (Route: route, Pass: pass)))
            .Where(move => !move.Pass.TakesBranch && IsLocked(move.Pass.Turnout))
            .ToLookup(move => move.Pass.Turnout);
        return plan.Turnouts.Where(IsLocked).SelectMany(turnout => OfTurnout(turnout, overNormalLeg[turnout]));
    }

    private static bool IsLocked(Turnout turnout) => turnout.Locking is { Type: not LockingType.None };

    private static IEnumerable<Locked> OfTurnout(Turnout turnout, IEnumerable<(Route Route, TurnoutPass Pass)> moves)
    {
        if (!moves.Any())
        {
            yield return Unprotected(
                turnout,
                $"no route runs over the normal leg of turnout {turnout}, so no signal protects its lock"
            );
        }

        // Routes that part only beyond the turnout come to it the same way.
        foreach (var (route, pass) in moves.DistinctBy(move => (move.Route.From, LegsBefore(move.Route, move.Pass))))
        {
            yield return route.From.CanShowStop
                ? Behind(turnout, turnout.Locking!, route.From, route.Stretch.Part(Length.Zero, pass.Distance))
                : Unprotected(
                    turnout,
                    $"turnout {turnout} lies behind {route.From}, a distant signal, which cannot protect its lock"
                );
        }
    }

    private static string LegsBefore(Route route, TurnoutPass pass) =>
        string.Join(' ', route.Turnouts.TakeWhile(other => other != pass).Select(other => other.TakesBranch));

    private static Locked Unprotected(Turnout turnout, string why) =>
        new(
            turnout,
            turnout.Locking!.Type,
            [],
            Finding.Unchecked($"{why}: add a signal that can show Stop in rear of it")
        );

    private static Locked Behind(Element subject, Locking locking, Signal signal, Stretch beyond)
    {
        var atEdge = Finding.TryOrNull(() =>
            signal.ApproachIsBeyondPlan ? Finding.Outside($"the approach to {signal} lies beyond the plan") : null
        );
        if (atEdge is not null)
        {
            return new Locked(subject, locking.Type, [], atEdge);
        }

        var approaches = SignalApproach.To(signal).Select(way => new Approach(subject, locking, way, beyond));
        return new Locked(subject, locking.Type, [.. approaches]);
    }
}
