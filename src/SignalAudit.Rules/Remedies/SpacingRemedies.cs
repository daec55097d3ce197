namespace SignalAudit.Rules;

/// <summary>The ways to mend a want of braking room. Each is tried against the same sum before it is offered.</summary>
internal static class SpacingRemedies
{
    public static IEnumerable<Remedy?> For(BrakingRoom room)
    {
        Remedy?[] remedies = [MoveBack(room), LowerLimit(room), WarnEarlier(room)];
        if (Array.Exists(remedies, remedy => remedy is not null))
        {
            return remedies;
        }

        return
        [
            Remedy.Advice($"start the warning farther back than {room.Way.Signal}, or run trains with better brakes"),
        ];
    }

    private static Remedy? MoveBack(BrakingRoom room)
    {
        var signal = room.Way.Signal;
        Finding? MovedBack(Length back)
        {
            var added = signal.Place.Behind(back);
            var stretch = added.Then(room.Way.Stretch);
            return added.Length < back ? null : room.Check(stretch, stretch.Length);
        }

        var enough = LengthSearch.Enough(room.Plan.Notation, Length.Zero, MovedBack);
        if (enough is null || SignalSites.Behind(signal, enough.Value) is not { } toSite)
        {
            return null;
        }

        var stillPasses = toSite == enough || MovedBack(toSite)?.Outcome == Outcome.Pass;
        return stillPasses ? Remedy.MoveBack(signal, signal.Place.Behind(toSite).Start) : null;
    }

    private static Remedy? LowerLimit(BrakingRoom room)
    {
        var signal = room.Way.Signal;
        var failing = room.Plain.OtherTrains.Prepend(room.Plain).Where(finding => finding.Outcome == Outcome.Fail);
        var byClass = failing.Select(finding => finding.Train!).GroupBy(train => train.Class);
        List<(string Class, Speed Speed)> limits =
        [
            .. byClass
                .Select(trains => (trains.Key, trains.Min(train => HighestThatPasses(room, train))))
                .OrderBy(limit => limit.Key, StringComparer.Ordinal),
        ];
        var canRun = limits.Count > 0 && limits.TrueForAll(limit => limit.Speed > Speed.Zero);
        return canRun ? Remedy.LimitSpeed(signal.Place, signal, limits) : null;
    }

    // A whole speed, by halving between a stand and the present limit, which fails.
    private static Speed HighestThatPasses(BrakingRoom room, Train train)
    {
        var (notation, stretch) = (room.Plan.Notation, room.Way.Stretch);
        var passes = 0;
        var fails = (int)Math.Ceiling(notation.Number(room.Way.Signal.LimitFor(train)));
        while (fails - passes > 1)
        {
            var middle = (passes + fails) / 2;
            if (room.Check(train, stretch, stretch.Length, notation.SpeedOf(middle)).Outcome == Outcome.Pass)
            {
                passes = middle;
            }
            else
            {
                fails = middle;
            }
        }

        return notation.SpeedOf(passes);
    }

    private static Remedy? WarnEarlier(BrakingRoom room)
    {
        var (way, told) = (room.Way, room.Way.Last.Aspect.Next!);
        if (way.Aspect.Speed is not null || (way.Count > 1 && !told.IsStop))
        {
            return null;
        }

        List<(Route, Aspect, Aspect)> changes = [];
        foreach (var behind in room.Warning.Behind)
        {
            var earlier = TellingOfSecond(room.Plan.Rulebook, behind.Aspect.Speed, told);
            var isOnTheWay = behind.Signal == way.Last.Route.To || way.Steps.Any(step => step.Signal == behind.Signal);
            if (earlier is null || isOnTheWay || room.Along(behind).Plain.Outcome != Outcome.Pass)
            {
                return null;
            }

            changes.Add((behind.Route, way.Aspect, earlier));
        }

        return changes.Count > 0 ? Remedy.Show(changes) : null;
    }

    private static Aspect? TellingOfSecond(Rulebook rulebook, AspectSpeed? ownSpeed, AspectSpeed second) =>
        rulebook.Find(aspect => aspect.Speed == ownSpeed && aspect.Second == second)
        ?? rulebook.Find(aspect => aspect.Speed == ownSpeed && aspect.StopsAtSecond);
}
