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
        [.. plan.Signals.SelectMany(signal => OfSignal(signal, plan)), .. OfTurnouts(plan)]
    );

    public IReadOnlyList<Locked> All => all.Value;

    /// <summary>Whether the signal shows better than Restricting over a power turnout.</summary>
    public static bool GovernsPowerTurnout(Signal signal) =>
        signal.Routes.Any(route =>
            route.IsSignalled && route.Turnouts.Any(pass => pass.Turnout.Operation == TurnoutOperation.Power)
        );

    private static IEnumerable<Locked> OfSignal(Signal signal, Plan plan)
    {
        var isControlled =
            signal.Kind is SignalKind.Home or SignalKind.Dwarf && signal.Locking?.Type != LockingType.None;
        if (isControlled || (signal.Kind != SignalKind.Distant && GovernsPowerTurnout(signal)))
        {
            yield return signal.Locking is { } locking
                ? Behind(signal, locking, signal, signal.Place.Ahead(Length.Zero), plan)
                : new Locked(
                    signal,
                    null,
                    [],
                    Finding.Unchecked(
                        $"the locking of signal {signal} is not stated: add \"locking\" to it, with \"type\" and \"release\""
                    )
                );
        }
    }

    private static IEnumerable<Locked> OfTurnouts(Plan plan)
    {
        static bool IsLocked(Turnout turnout) => turnout.Locking is { Type: not LockingType.None };
        var over = plan
            .Routes.SelectMany(route =>
                route.Turnouts.Where(pass => !pass.TakesBranch && IsLocked(pass.Turnout)).Select(pass => (route, pass))
            )
            .ToLookup(found => found.pass.Turnout);
        foreach (var turnout in plan.Turnouts.Where(IsLocked))
        {
            var locking = turnout.Locking!;
            Locked Unchecked(string why) =>
                new(
                    turnout,
                    locking.Type,
                    [],
                    Finding.Unchecked($"{why}: add a signal that can show Stop in rear of it")
                );
            if (!over[turnout].Any())
            {
                yield return Unchecked(
                    $"no route runs over the normal leg of turnout {turnout}, so no signal protects its lock"
                );
            }

            // Routes that part only beyond the turnout come to it the same way.
            foreach (
                var (route, pass) in over[turnout]
                    .DistinctBy(found =>
                        (
                            found.route.From,
                            string.Join(
                                ' ',
                                found
                                    .route.Turnouts.TakeWhile(other => other != found.pass)
                                    .Select(other => other.TakesBranch)
                            )
                        )
                    )
            )
            {
                yield return route.From.Kind == SignalKind.Distant
                    ? Unchecked(
                        $"turnout {turnout} lies behind {route.From}, a distant signal, which cannot protect its lock"
                    )
                    : Behind(turnout, locking, route.From, route.Stretch.Part(Length.Zero, pass.Distance), plan);
            }
        }
    }

    private static Locked Behind(Element subject, Locking locking, Signal signal, Stretch beyond, Plan plan)
    {
        var edge = Finding.Try(() =>
            signal.ApproachIsBeyondPlan
                ? Finding.Outside($"the approach to {signal} lies beyond the plan")
                : Finding.Pass("")
        );
        if (edge.Outcome != Outcome.Pass)
        {
            return new Locked(subject, locking.Type, [], edge);
        }

        var ways = signal.RoutesIn.SelectMany(route => WaysBack(Way.Over(route, plan.Rulebook.Stop))).DefaultIfEmpty();
        return new Locked(
            subject,
            locking.Type,
            [.. ways.Select(way => new Approach(subject, locking, signal, beyond, way.Warned, way.FirstClear))]
        );
    }

    private static IEnumerable<(Way? Warned, Way? FirstClear)> WaysBack(Way nearest)
    {
        if (!IsApproachSignal(nearest))
        {
            return [(null, nearest)];
        }

        // A route that would pass a signal twice, as on a ring, leads to no first Clear signal.
        static bool IsNew(Way behind) =>
            behind.Signal != behind.Last.Route.To && behind.Ahead!.Steps.All(step => step.Signal != behind.Signal);
        return nearest
            .TraceBack(IsApproachSignal)
            .SelectMany(back =>
                back.Behind.Select(behind => IsNew(behind) ? behind : null)
                    .Distinct()
                    .DefaultIfEmpty()
                    .Select(clear => ((Way?)back.Way, clear))
            );
    }

    private static bool IsApproachSignal(Way way) =>
        way.Aspect.Announces || (!way.Aspect.IsSignalled && way.Route.Aspects.Count > 1);
}
