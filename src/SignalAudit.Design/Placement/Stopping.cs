namespace SignalAudit;

/// <summary>The room that the plan's trains need along a corridor, in metres from its start.</summary>
internal sealed class Stopping
{
    private readonly Corridor corridor;
    private readonly Terrain terrain;
    private readonly AttainableSpeeds attainable;

    public Stopping(Corridor corridor)
    {
        this.corridor = corridor;
        attainable = new AttainableSpeeds(corridor.Plan);
        terrain = new Terrain(corridor.Stretch, corridor.Plan.Trains.Max(train => train.Length));
    }

    /// <summary>The place from which on a Stop is stopping distance from a signal, for every train; infinite if there is none.</summary>
    public double From(Length along, Place place, Func<Train, Speed?> signalled) =>
        along.Metres
        + corridor.Plan.Trains.Max(train =>
            Room(
                train,
                train.Braking,
                along.Metres,
                Speed.Min(place.LimitFor(train), signalled(train) ?? train.MaxSpeed),
                1
            )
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

    // More room takes in other grades and may need more still, so the search comes down from a length that is surely enough.
    private double Room(Train train, Braking braking, double from, Speed speed, double factor)
    {
        MissingDataException? missing = null;
        double Needs(Grade grade)
        {
            try
            {
                return braking.StoppingDistance(speed, grade)?.Metres * factor ?? double.PositiveInfinity;
            }
            catch (MissingDataException offTheTable)
            {
                missing = offTheTable;
                return double.PositiveInfinity;
            }
        }

        double Over(double room) => Needs(terrain.Grades.ForBraking(from, from + room, train.Length.Metres));

        var level = Math.Max(1, braking.Reach(speed).Metres * factor);
        var high = Math.Min(Needs(Grade.FromPercent(terrain.Grades.Lowest)), 3 * level) + 1e-3;
        for (missing = null; Over(high) > high; high *= 1.5)
        {
            if (high > 30 * level)
            {
                return missing is null ? double.PositiveInfinity : throw missing;
            }
        }

        var low = high;
        while ((low = high - level / 24) > 0 && Over(low) <= low)
        {
            high = low;
        }

        for (low = Math.Max(low, 0); high - low > 1e-3;)
        {
            var middle = (low + high) / 2;
            (low, high) = Over(middle) <= middle ? (low, middle) : (middle, high);
        }

        return missing is not null && double.IsInfinity(Over(low)) ? throw missing
            : Over(high) is var exact && exact == Over(low) ? exact
            : high;
    }

    // A hair over, so that the rule's own run over the finished block never comes out faster.
    private Speed Attainable(Train train, Length along)
    {
        var route = corridor.RouteAt(along - new Length(1));
        var speed = attainable.Along(corridor.Routes[route], along - corridor.Starts[route], train);
        return train.Capped(speed + Speed.FromMetresPerSecond(1e-3));
    }
}
