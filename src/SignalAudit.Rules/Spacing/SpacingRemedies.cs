namespace SignalAudit.Rules;

/// <summary>The ways to mend a want of braking room. Each is tried against the same sum before it is offered.</summary>
internal static class SpacingRemedies
{
    private const int MostMoves = 40;

    public static IEnumerable<Remedy?> For(BrakingRoom room)
    {
        Remedy[] found = [.. new[] { MoveBack(room), LowerLimit(room), WarnEarlier(room) }.OfType<Remedy>()];
        return found.Length > 0
            ? found
            :
            [
                Remedy.Advice(
                    $"start the warning farther back than {room.Way.Signal}, or run trains with better brakes"
                ),
            ];
    }

    // A new place brings a new limit and a new grade, so the sum is redone until it holds.
    private static Remedy? MoveBack(BrakingRoom room)
    {
        var (way, notation, back) = (room.Way, room.Plan.Notation, Length.Zero);
        for (var move = 0; move < MostMoves; move++)
        {
            var added = way.Signal.Place.Behind(back);
            if (
                added.Length < back
                || added.Signals.Any(met => met.Value != way.Signal)
                || added.Turnouts.Any(met => met.From < back)
            )
            {
                return null;
            }

            var stretch = added.Then(way.Stretch);
            var finding = room.Check(stretch, stretch.Length);
            if (finding.Outcome != Outcome.Fail || finding.Braking?.Distance is not { } needed)
            {
                return finding.Outcome == Outcome.Pass ? Remedy.MoveBack(way.Signal, added.Start) : null;
            }

            back = Length.Max(notation.Up(needed - way.Length), back + notation.LengthOf(1));
        }

        return null;
    }

    private static Remedy? LowerLimit(BrakingRoom room)
    {
        var (way, stretch) = (room.Way, room.Way.Stretch);
        List<(string Class, Speed Speed)> limits =
        [
            .. room
                .Plan.Trains.Where(train =>
                    Finding.Try(() => room.Check(train, stretch, way.Length)).Outcome == Outcome.Fail
                )
                .GroupBy(train => train.Class)
                .OrderBy(same => same.Key, StringComparer.Ordinal)
                .Select(same =>
                    (
                        same.Key,
                        room.Plan.Notation.Down(
                            same.Min(train =>
                                train.Braking.SpeedFor(way.Length, stretch.GradeFor(train), room.Target(train))
                            )
                        )
                    )
                ),
        ];
        return limits.Count > 0 && limits.TrueForAll(limit => limit.Speed > Speed.Zero)
            ? Remedy.LimitSpeed(way.Signal.Place, way.Signal, limits)
            : null;
    }

    private static Remedy? WarnEarlier(BrakingRoom room)
    {
        var (way, demand) = (room.Way, room.Way.Last.Aspect.Next!);
        if (way.Aspect.Speed is not null || (way.Count > 1 && !demand.IsStop))
        {
            return null;
        }

        List<(Route, Aspect, Aspect)> changes = [];
        foreach (var behind in room.Behind)
        {
            Aspect? With(Func<AspectSpeed, bool> second) =>
                room.Plan.Rulebook.Find(aspect =>
                    aspect.Speed == behind.Aspect.Speed && aspect.Second is { } speed && second(speed)
                );
            var earlier = With(second => second == demand) ?? With(second => second.IsStop);
            if (
                earlier is null
                || behind.Signal == way.Last.Route.To
                || way.Steps.Any(step => step.Signal == behind.Signal)
                || room.Instead(behind).Check().Outcome != Outcome.Pass
            )
            {
                return null;
            }

            changes.Add((behind.Route, way.Aspect, earlier));
        }

        return changes.Count > 0 ? Remedy.Show(changes) : null;
    }
}
