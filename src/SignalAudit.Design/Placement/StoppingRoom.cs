namespace SignalAudit;

/// <summary>The room that the plan's trains need along a corridor, in metres from its start.</summary>
internal sealed class StoppingRoom
{
    private readonly Corridor corridor;
    private readonly Terrain terrain;
    private readonly AttainableSpeeds attainable;
    private readonly List<Length> junctions;
    private readonly Dictionary<Train, List<Along<Speed>>> rises;

    public StoppingRoom(Corridor corridor)
    {
        this.corridor = corridor;
        rises = corridor.Plan.Trains.ToDictionary(
            train => train,
            train => LimitRises.Along(corridor.Stretch, train).ToList()
        );
        junctions = [.. corridor.Stretch.TrailedTurnouts.Select(met => met.From)];
        attainable = new AttainableSpeeds(corridor.Plan);
        terrain = new Terrain(corridor.Stretch, corridor.Plan.Trains.Max(train => train.Length));
    }

    /// <summary>The nearest place for a Stop: stopping distance past the signal, for every train. Infinite if there is none.</summary>
    public double From(Length along, Place place, Func<Train, Speed?> signalled) =>
        along.Metres
        + corridor.Plan.Trains.Max(train =>
            RoomFrom(along, train, place.LimitFor(train), signalled(train) ?? train.TopSpeed)
        );

    /// <summary>The control that a train stop needs beyond it.</summary>
    public double PastTrainStop(Length along) =>
        corridor.Plan.Trains.Max(train =>
            Room(
                train,
                train.EmergencyBraking,
                along.Metres,
                Attainable(train, along),
                1 + corridor.Plan.Standard.TrainStopMarginPercent / 100
            )
        );

    // A limit earns no credit if the train could be clear of it within its stopping distance from the higher one beyond.
    private double RoomFrom(Length along, Train train, Speed limit, Speed signalled)
    {
        double RoomAt(Speed speed) => Room(train, train.Braking, along.Metres, Speed.Min(speed, signalled), 1);

        var room = RoomAt(limit);
        var lookAhead = train.Braking.Reach(train.TopSpeed) * 3;
        var ahead = rises[train].SkipWhile(rise => rise.From < along).TakeWhile(rise => rise.To - along < lookAhead);
        foreach (var rise in ahead.Where(rise => rise.Value > limit && signalled > limit))
        {
            var faster = RoomAt(rise.Value);
            room = (rise.To - along).Metres < faster ? Math.Max(room, faster) : room;
        }

        return room;
    }

    // More room takes in other grades and may need more still, so the search comes down from a length that is surely enough.
    private double Room(Train train, Braking braking, double from, Speed speed, double factor)
    {
        MissingDataException? missing = null;
        double Needs(Func<Length?> stoppingDistance)
        {
            try
            {
                return stoppingDistance()?.Metres * factor ?? double.PositiveInfinity;
            }
            catch (MissingDataException offTheTable)
            {
                missing = offTheTable;
                return double.PositiveInfinity;
            }
        }

        double Over(double room) => Needs(() => StoppingDistance(train, braking, from, room, speed));

        var level = Math.Max(1, braking.Reach(speed).Metres * factor);
        var high =
            Math.Min(Needs(() => braking.StoppingDistance(speed, Grade.FromPercent(terrain.Grades.Lowest))), 3 * level)
            + 1e-3;
        for (missing = null; Over(high) > high; high *= 1.5)
        {
            if (high > 30 * level)
            {
                return missing is null ? double.PositiveInfinity : throw missing;
            }
        }

        var stride = level / 24;
        while (high - stride > 0 && Over(high - stride) <= high - stride)
        {
            high -= stride;
        }

        var (tooShort, enough) = Bisection.Narrow(Math.Max(high - stride, 0), high, 1e-3, room => Over(room) > room);
        var needed = Over(tooShort);
        if (missing is not null && double.IsInfinity(needed))
        {
            throw missing;
        }

        // On a steady grade the sum itself is exact.
        return needed == Over(enough) ? needed : enough;
    }

    // Just past a junction the tail may be on another line, which the corridor's own grades do not show.
    private Length? StoppingDistance(Train train, Braking braking, double from, double room, Speed speed)
    {
        var (start, end) = (Length.FromMetres(from), Length.FromMetres(from + room));
        var isPastJunction = start < train.Length || junctions.Exists(at => at <= start && start - at < train.Length);
        if (isPastJunction && end <= corridor.Stretch.Length)
        {
            try
            {
                return braking.Over(corridor.Stretch.Part(start, end), speed, Speed.Zero).Distance;
            }
            catch (MissingDataException)
            {
                // The gap may be on a spur that no route takes. If not, the corridor's own grades or the audit will say.
            }
        }

        return braking.Over(terrain.Ground(from, from + room, train), speed, Speed.Zero).Distance;
    }

    // A hair over, so that the rule's own run over the finished block never comes out faster.
    private Speed Attainable(Train train, Length along)
    {
        var route = corridor.RouteAt(along - new Length(1));
        var speed = attainable.Along(corridor.Routes[route], along - corridor.Starts[route], train);
        return train.Capped(speed + Speed.FromMetresPerSecond(1e-3));
    }
}
