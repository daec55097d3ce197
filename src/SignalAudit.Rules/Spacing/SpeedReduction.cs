namespace SignalAudit.Rules;

internal sealed class SpeedReduction(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "speed-reduction",
            "An aspect that announces a speed gives room to reach it",
            Severity.Error,
            "49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                An aspect such as Approach Medium demands a speed at the next signal. Every train must be able to come down to
                it from its entry speed. The reduction starts one signal earlier if the aspect has no speed of its own and the
                aspect behind demands that speed or less, a stop included, at the second signal.

                The subject is the next signal, and `from` is the signal where braking starts. A braking table with no `delay`
                takes the whole stopping distance for any reduction.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(route => route.To is not null && route.Aspects.Any(AnnouncesSpeed)))
        {
            foreach (
                var ways in route
                    .NextAspects.Select(next => Way.Over(route, next))
                    .Where(way => AnnouncesSpeed(way.Aspect))
                    .GroupBy(way => way.Aspect)
            )
            {
                audit.Check(route.To!, route.From, () => Check(audit, [.. ways]));
            }
        }
    }

    private static bool AnnouncesSpeed(Aspect aspect) => aspect is { IsSignalled: true, Next.IsStop: false };

    private Finding? Check(Audit audit, Way[] ways)
    {
        var demand = ways[0].Aspect.Next!;
        Speed Target(Train train) =>
            ways.SelectMany(Announcements.RoutesBeyond).Min(beyond => demand.For(train, beyond)) ?? train.MaxSpeed;
        bool Lengthens(Way longer) =>
            longer is { Count: 2, NextAspect.Speed: null, Aspect.Second: { } second }
            && (second.IsStop || second == demand || plan.Trains.All(train => second.For(train) <= Target(train)));

        foreach (
            var room in BrakingRoom.Along(
                plan,
                ways[0].TraceBack(Lengthens),
                Target,
                $"the distance to come down to {demand}"
            )
        )
        {
            audit.Check(room.Way.Last.Route.Target, room.Way.Signal, () =>
                room.Check().Fix(() => SpacingRemedies.For(room))
            );
        }

        return null;
    }
}
