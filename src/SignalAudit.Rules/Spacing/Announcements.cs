namespace SignalAudit.Rules;

/// <summary>What an aspect says of the next signal, held against what that signal shows.</summary>
internal static class Announcements
{
    /// <summary>Whether <paramref name="told"/> brings the train down to <paramref name="demand"/>.</summary>
    public static bool Covers(AspectSpeed? told, AspectSpeed demand, Train train, Route? beyond)
    {
        if (told is { IsStop: true } || told == demand)
        {
            return true;
        }

        return demand.For(train, beyond) is not { } speed || told?.For(train, beyond) <= speed;
    }

    /// <summary>The least restrictive aspect that keeps the way's own speed, and announces the next signal's.</summary>
    public static Aspect? Matching(Way way, Plan plan)
    {
        var demand = way.NextAspect.Speed!;
        bool CoversEveryTrain(Aspect aspect) =>
            plan.Trains.All(train => way.RoutesBeyond.All(beyond => Covers(aspect.Next, demand, train, beyond)));
        double Pace(Aspect aspect) => plan.Trains.Min(train => aspect.Next!.For(train)?.Kmh ?? double.PositiveInfinity);

        var announcing = plan
            .Rulebook.Aspects.Where(aspect => aspect is { IsSignalled: true, Next: not null })
            .Where(aspect => aspect.Speed == way.Aspect.Speed)
            .ToList();
        return announcing.Find(aspect => aspect.Next == demand) ?? announcing.Where(CoversEveryTrain).MaxBy(Pace);
    }
}
