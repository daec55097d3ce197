namespace SignalAudit.Rules;

/// <summary>One of two trains that run toward each other.</summary>
/// <param name="Way">From the signal that it passes, to the Stop ahead.</param>
/// <param name="Opposing">The signal that the other train passes.</param>
/// <param name="Between">From the one signal to the other.</param>
internal sealed record OpposingMove(Way Way, Signal Opposing, Stretch Between);

/// <summary>Finds the signals that opposing trains can pass at the same moment, each toward a Stop.</summary>
internal sealed class OpposingPairs(Plan plan)
{
    private readonly Dictionary<Signal, List<OpposingMove>> moves = [];

    /// <summary>The nearest such signal, if there is one: the move toward it, and the move back from it.</summary>
    public (OpposingMove There, OpposingMove Back)? Of(Signal signal)
    {
        foreach (var there in MovesFrom(signal))
        {
            if (
                MovesFrom(there.Opposing)
                    .Find(back => back.Opposing == signal && back.Between.Length == there.Between.Length) is
                { } back
            )
            {
                return (there, back);
            }
        }

        return null;
    }

    // The routes of a block, which runs on through distant signals. Beyond a power turnout no pair is made, so one way is enough.
    private static List<Route> BlockOf(Signal? signal)
    {
        List<Route> block = [];
        HashSet<Signal> passed = [];
        while (signal is { Routes.Count: > 0 } && passed.Add(signal))
        {
            block.Add(signal.Routes.FirstOrDefault(route => route.IsSignalled) ?? signal.Routes[0]);
            signal = block[^1].To is { Kind: SignalKind.Distant } distant ? distant : null;
        }

        return block;
    }

    private List<OpposingMove> MovesFrom(Signal signal) =>
        moves.GetValueOrDefault(signal) ?? (moves[signal] = [.. Find(signal)]);

    private IEnumerable<OpposingMove> Find(Signal signal)
    {
        if (
            signal.Kind == SignalKind.Distant
            || BlockOf(signal) is not [.., var last] block
            || !block.TrueForAll(route => route.IsSignalled)
        )
        {
            yield break;
        }

        var way = Enumerable
            .Reverse(block)
            .Skip(1)
            .Aggregate(Way.Over(last, plan.Rulebook.Stop), (ahead, route) =>
                ahead.Behind.First(behind => behind.Route == route)
            );
        if (!way.Aspect.IsSignalled)
        {
            yield break;
        }

        // The next signal is at Stop only for a train within its own block and overlap.
        var ahead = BlockOf(last.To).Aggregate(way.Stretch, (stretch, route) => stretch.Then(route.Stretch));
        ahead = ahead.Then(ahead.End.Ahead(last.To?.Overlap ?? Length.Zero));
        foreach (
            var (opposing, distance) in Interlockings
                .Opposing(ahead)
                .Where(met => met.Signal.Kind != SignalKind.Distant)
        )
        {
            var between = ahead.Part(Length.Zero, distance);
            if (
                between.Turnouts.Any(met =>
                    met.Value.Operation == TurnoutOperation.Power && met.From > Length.Zero && met.From < distance
                )
                || (
                    distance <= way.Length && Interlockings.IsControlled(signal) && Interlockings.IsControlled(opposing)
                )
            )
            {
                yield break;
            }

            if (!IsHeld(way.Length + signal.Overlap - distance, opposing))
            {
                yield return new OpposingMove(way, opposing, between);
            }
        }
    }

    // A train that has run only moments in a signal's control has not yet put it to Stop in time to be seen.
    private bool IsHeld(Length controlBeyond, Signal opposing)
    {
        var moments = plan.Standard.EquipmentTime + plan.Standard.IdentificationTime;
        return plan.Trains.All(train =>
            controlBeyond > train.MaxSpeed * moments
            || (controlBeyond > Length.Zero && controlBeyond > opposing.Place.LimitBehindFor(train) * moments)
        );
    }
}
