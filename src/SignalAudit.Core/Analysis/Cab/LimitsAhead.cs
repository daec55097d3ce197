namespace SignalAudit;

/// <summary>A limit, and the track that leads up to it.</summary>
public readonly record struct LimitAhead(Stretch Approach, Speed Limit);

/// <summary>Finds the lower limits that a train may have to brake for.</summary>
public static class LimitsAhead
{
    // In stopping distances on level track. The search goes farther where the grade needs it.
    private const double FirstLook = 3;
    private const double Growth = 1.5;

    private static readonly Length Nearest = Length.FromMetres(10);
    private static readonly Length Farthest = Length.FromKilometres(50);

    /// <summary>
    /// Each limit below a speed, on every way ahead, at least as far as the train needs to stop.
    /// Unchecked if a limit or a grade is unknown within that distance.
    /// </summary>
    public static IReadOnlyList<LimitAhead> LowerLimitsAhead(
        this Place place,
        Train train,
        Braking braking,
        Speed speed
    )
    {
        var level = Length.Max(braking.Reach(speed), Nearest);
        bool StopsOn(Stretch way) => StopsWithin(way, braking, speed, level);

        var look = level * FirstLook;
        var ways = place.EveryWayAhead(look);
        while (look < Farthest && ways.Any(way => way.Length == look && !StopsOn(way)))
        {
            look *= 2;
            ways = place.EveryWayAhead(look);
        }

        List<LimitAhead> lower = [];
        foreach (var way in ways)
        {
            foreach (var (limit, from, _) in way.KnownLimitsFor(train))
            {
                if (limit is null && !StopsOn(way.Part(Length.Zero, from)))
                {
                    way.RequireLimitsFor(train);
                }

                if (limit < speed)
                {
                    lower.Add(new LimitAhead(way.Part(Length.Zero, from), limit.Value));
                }
            }
        }

        return lower;
    }

    // Short lengths come first, so that no grade is asked for beyond where the train stands.
    private static bool StopsWithin(Stretch way, Braking braking, Speed speed, Length level)
    {
        for (var length = level; ; length *= Growth)
        {
            var part = way.Part(Length.Zero, Length.Min(length, way.Length));
            var stops = braking.Over(part, speed, Speed.Zero).Distance <= part.Length;
            if (stops || length >= way.Length)
            {
                return stops;
            }
        }
    }
}
