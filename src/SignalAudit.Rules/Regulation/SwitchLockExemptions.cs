namespace SignalAudit.Rules;

/// <summary>A route that clears over a hand-throw switch.</summary>
internal sealed record MoveOverSwitch(Route Route, TurnoutPass Pass)
{
    public IEnumerable<TurnoutPass> TurnoutsBefore => Route.Turnouts.TakeWhile(other => other != Pass);
}

/// <summary>When a hand-throw switch in traffic control needs no lock above 20 mph: 236.410(a)(2) to (4).</summary>
internal sealed class SwitchLockExemptions(Plan plan, ILookup<Turnout, MoveOverSwitch> movesOver)
{
    private static readonly Speed SidingSpeed = Speed.FromMph(30);

    private readonly Dictionary<Track, Finding> sidings = [];

    /// <summary>A finding for each exemption that could apply. One pass is enough.</summary>
    public IEnumerable<Finding> For(Turnout turnout)
    {
        if (turnout.NoClearing)
        {
            yield return Finding.Pass($"{turnout} needs no lock: trains may not clear the main track there");
        }

        var waysOut = movesOver[turnout].Where(move => move.Pass.TakesBranch).ToList();
        var isOnSiding = turnout.Track.Use == TrackUse.Siding;
        if (waysOut.Count > 0 || !isOnSiding)
        {
            yield return LeavingSignals(turnout, waysOut);
        }

        if (isOnSiding)
        {
            yield return SlowSiding(turnout);
        }
    }

    private static bool StandsOnAuxiliaryTrack(MoveOverSwitch wayOut)
    {
        var (track, turnout) = (wayOut.Route.From.Track, wayOut.Pass.Turnout);
        if (track == turnout.Branch.Track)
        {
            return true;
        }

        // A signal that first turns a train off its own track leads into the auxiliary track, and not out of it.
        var leadsIn = track.Use != TrackUse.Yard && wayOut.TurnoutsBefore.Any(pass => pass.IsFacing);
        return track != turnout.Track && !leadsIn;
    }

    private static bool IsIntermediate(Signal signal) =>
        signal is { Track.Use: TrackUse.Siding, Kind: SignalKind.Automatic or SignalKind.Distant }
        && !ControlledSignals.IsControlled(signal);

    // 236.410(a)(3), and (c) for the signal's own locking.
    private Finding LeavingSignals(Turnout turnout, List<MoveOverSwitch> waysOut)
    {
        if (UngovernedWayOut(turnout, waysOut) is { } ungoverned)
        {
            return Finding.Fail($"trains may clear the main track there, and {ungoverned}");
        }

        var signals = waysOut.Select(move => move.Route.From).Distinct().ToList();
        var locked = Finding.Worst(signals.Select(signal => Finding.Try(() => Part236.IsLocked(signal))));
        var governs = $"{string.Join(" or ", signals)} governs the way out of {turnout.Branch.Track}";
        if (locked.Outcome == Outcome.Pass)
        {
            return Finding.Pass($"{turnout} needs no lock: {governs}") with { Working = [locked.Message!] };
        }

        var unlocked = locked with { Message = $"{governs} in place of a lock, but {locked.Message}" };
        return unlocked.Fix($"give {string.Join(" and ", signals)} approach or time locking, as 236.410(c) asks");
    }

    /// <summary>
    /// How a train can come out of the auxiliary track without passing a signal on it; null if none can.
    /// </summary>
    private string? UngovernedWayOut(Turnout turnout, List<MoveOverSwitch> waysOut)
    {
        var auxiliary = turnout.Branch.Track;
        if (waysOut.Count == 0 || waysOut.Exists(move => !move.Route.From.CanShowStop))
        {
            return $"no signal governs the way out of {auxiliary}";
        }

        foreach (var move in waysOut)
        {
            var (signal, distance) = (move.Route.From, move.Pass.Distance);
            if (!StandsOnAuxiliaryTrack(move))
            {
                return $"{signal} governs the way into {auxiliary}, not the way out";
            }

            var inTheClear = distance - (turnout.Clearance ?? Clearances.Farthest);
            if (plan.Trains.FirstOrDefault(train => train.Length < inTheClear) is { } train)
            {
                return $"{signal} is {distance} from the switch, so {train} can stand in the clear beyond it";
            }
        }

        var joins = Part236.TrailedByOneLeg(waysOut.SelectMany(move => move.TurnoutsBefore));
        return joins
            .Select(pass => $"no signal governs the track that joins at turnout {pass.Turnout}")
            .FirstOrDefault();
    }

    // 236.410(a)(4). A siding may be made of several tracks, so those on the routes over the switch count too.
    private Finding SlowSiding(Turnout turnout)
    {
        var tracks = movesOver[turnout]
            .Where(move => !move.Pass.TakesBranch)
            .SelectMany(move => move.Route.Stretch.Segments, (_, segment) => segment.Track)
            .Prepend(turnout.Track)
            .Where(track => track.Use == TrackUse.Siding)
            .Distinct();
        var worst = Finding.Worst(tracks.Select(SidingTrack));
        if (worst.Outcome != Outcome.Pass)
        {
            return worst;
        }

        var why = $"it is on a siding of {worst.Actual} with no intermediate signal";
        return worst with { Message = $"{turnout} needs no lock: {why}" };
    }

    private Finding SidingTrack(Track track)
    {
        if (!sidings.TryGetValue(track, out var finding))
        {
            finding = sidings[track] = IsSlowWithNoIntermediate(track);
        }

        return finding;
    }

    private Finding IsSlowWithNoIntermediate(Track track)
    {
        Stretch[] bothWays = [track.Running(Direction.Up), track.Running(Direction.Down)];
        var signals = bothWays.SelectMany(way => way.Signals, (_, met) => met.Value);
        if (signals.FirstOrDefault(IsIntermediate) is { } intermediate)
        {
            return Finding.Fail($"the siding has an intermediate signal, {intermediate}");
        }

        var speed = Finding.Worst(plan.Trains, train =>
        {
            var highest = bothWays.Max(way => Part236.HighestLimit(way, train));
            return Finding.AtMost(highest, SidingSpeed, "the speed of an exempt siding");
        });
        if (speed.Outcome != Outcome.Fail)
        {
            return speed;
        }

        var tooFast = $"the siding is good for {speed.Actual}, and is exempt only at {SidingSpeed} or less";
        return speed with { Message = tooFast };
    }
}
