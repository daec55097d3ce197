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
            var back = MovesFrom(there.Opposing)
                .Find(move => move.Opposing == signal && move.Between.Length == there.Between.Length);
            if (back is not null)
            {
                return (there, back);
            }
        }

        return null;
    }

    private static Way? BackToStartOf(SignalBlock block, Way overLastRoute)
    {
        var way = overLastRoute;
        foreach (var route in block.Routes.Reverse().Skip(1))
        {
            way = way?.Behind.FirstOrDefault(behind => behind.Route == route);
        }

        return way;
    }

    /// <summary>
    /// As far as a train puts the way's last signal to Stop: through that signal's block and overlap.
    /// </summary>
    private static Stretch ThroughNextBlock(Way way) =>
        way.Last.Route.To is { } next ? way.Stretch.Then(SignalBlock.Ahead(next).Control) : way.Stretch;

    /// <summary>Whether an interlocking keeps the two signals from clearing together.</summary>
    private static bool AreInterlocked(Way way, Signal opposing, Stretch between)
    {
        var hasPowerTurnout = between.Turnouts.Any(met =>
            met.Value.Operation == TurnoutOperation.Power && met.From > Length.Zero && met.From < between.Length
        );
        var shareABlock = between.Length <= way.Length;
        return hasPowerTurnout
            || (shareABlock && ControlledSignals.IsControlled(way.Signal) && ControlledSignals.IsControlled(opposing));
    }

    private List<OpposingMove> MovesFrom(Signal signal)
    {
        if (!moves.TryGetValue(signal, out var found))
        {
            found = moves[signal] = [.. FindMoves(signal)];
        }

        return found;
    }

    private IEnumerable<OpposingMove> FindMoves(Signal signal)
    {
        if (WayTowardStop(signal) is not { } way)
        {
            yield break;
        }

        var ahead = ThroughNextBlock(way);
        foreach (var met in OpposedSignals.On(ahead).Where(met => met.Value.CanShowStop))
        {
            var (opposing, between) = (met.Value, ahead.Part(Length.Zero, met.From));
            if (AreInterlocked(way, opposing, between))
            {
                yield break;
            }

            var controlBeyond = way.Length + signal.Overlap - between.Length;
            if (!IsHeldInTime(controlBeyond, opposing))
            {
                yield return new OpposingMove(way, opposing, between);
            }
        }
    }

    /// <summary>
    /// Through the signal's block to a Stop; null unless the signal then shows better than Restricting.
    /// </summary>
    private Way? WayTowardStop(Signal signal)
    {
        // Beyond a power turnout no pair is made, so one route from each signal is enough.
        var block = SignalBlock.Ahead(signal);
        if (!signal.CanShowStop || block.Routes.Any(route => !route.IsSignalled))
        {
            return null;
        }

        return Part236
            .BeforeEachStop(block.Routes[^1], plan.Rulebook)
            .Select(way => BackToStartOf(block, way))
            .FirstOrDefault(way => way is { Aspect.IsSignalled: true });
    }

    // A train that has run only moments in a signal's control has not yet put it to Stop in time to be seen.
    private bool IsHeldInTime(Length controlBeyond, Signal opposing)
    {
        if (controlBeyond <= Length.Zero)
        {
            return false;
        }

        // A train's own maximum may settle it, where the track's limit is unknown.
        var moments = plan.Standard.EquipmentTime + plan.Standard.IdentificationTime;
        return plan.Trains.All(train =>
            controlBeyond > train.KnownMaxSpeed * moments
            || controlBeyond > opposing.Place.LimitBehindFor(train) * moments
        );
    }
}
